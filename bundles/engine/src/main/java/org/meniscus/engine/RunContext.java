package org.meniscus.engine;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.meniscus.api.RunException;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Heaviside;

/** The context that all workers of a simulation share. */
final class RunContext implements Context {
    private static final Pattern COLUMN = Pattern.compile("[a-z][a-z0-9_]{0,63}");

    private final Discretization discretization;
    private final Map<String, Double> figures = new TreeMap<>();
    private final Heaviside heaviside;
    private final double[] initialPhi;
    private final boolean isBanded;
    private final boolean keepsDistance;
    private final BiConsumer<String, String> warnings;
    private final Set<String> topics = ConcurrentHashMap.newKeySet();
    private final Map<String, String> details = new TreeMap<>();
    private final Map<Work, Integer> counts = new EnumMap<>(Work.class);

    RunContext(
            Discretization discretization,
            Heaviside heaviside,
            double[] initialPhi,
            boolean isBanded,
            boolean keepsDistance,
            BiConsumer<String, String> warnings) {
        this.isBanded = isBanded;
        this.keepsDistance = keepsDistance;
        this.discretization = discretization;
        this.heaviside = heaviside;
        this.initialPhi = initialPhi;
        this.warnings = warnings;
        resetFigures();
    }

    @Override
    public Discretization discretization() {
        return discretization;
    }

    @Override
    public Heaviside heaviside() {
        return heaviside;
    }

    @Override
    public double[] initialPhi() {
        return initialPhi;
    }

    @Override
    public synchronized void count(Work work, int amount) {
        counts.merge(work, amount, Integer::sum);
    }

    @Override
    public synchronized void report(String key, String value) {
        details.put(key, value);
    }

    synchronized Map<String, String> details() {
        return new TreeMap<>(details);
    }

    @Override
    public void warn(String topic, String message) {
        if (topics.add(topic)) {
            warnings.accept(topic, message);
        }
    }

    @Override
    public synchronized void record(String column, double value) {
        if (!COLUMN.matcher(column).matches()) {
            throw new IllegalArgumentException("\"" + column + "\" is no name for a column: use a-z, 0-9 and _");
        } else if (!Double.isFinite(value)) {
            throw new RunException("the figure " + column + " is " + value);
        }
        figures.put(column, value);
    }

    @Override
    public boolean isBanded() {
        return isBanded;
    }

    @Override
    public boolean keepsDistance() {
        return keepsDistance;
    }

    void silence(String topic) {
        topics.add(topic);
    }

    synchronized Map<String, Double> figures() {
        return new TreeMap<>(figures);
    }

    synchronized void resetFigures() {
        figures.clear();
        for (Work work : Work.values()) {
            counts.put(work, 0);
        }
    }

    synchronized Map<Work, Integer> counts() {
        return new EnumMap<>(counts);
    }
}
