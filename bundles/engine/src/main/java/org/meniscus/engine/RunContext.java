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

/**
 * What all workers of a simulation share, as one of them sees it.
 *
 * @param recorder the kind of service that has this view; the columns that it records are its alone
 */
record RunContext(
        Discretization discretization,
        Heaviside heaviside,
        double[] initialPhi,
        boolean isBanded,
        boolean keepsDistance,
        Notes notes,
        Kind<?> recorder)
        implements Context {
    private static final Pattern COLUMN = Pattern.compile("[a-z][a-z0-9_]{0,63}");

    /** What the workers have said. */
    static final class Notes {
        private final BiConsumer<String, String> warnings;
        private final Set<String> topics = ConcurrentHashMap.newKeySet();
        private final Map<String, String> details = new ConcurrentHashMap<>();
        private final Map<String, Double> figures = new ConcurrentHashMap<>();
        private final Map<String, Kind<?>> recorders = new ConcurrentHashMap<>();
        private final Map<Work, Integer> counts = new EnumMap<>(Work.class);

        Notes(BiConsumer<String, String> warnings) {
            this.warnings = warnings;
            resetFigures();
        }

        synchronized void resetFigures() {
            figures.clear();
            for (Work work : Work.values()) {
                counts.put(work, 0);
            }
        }
    }

    RunContext of(Kind<?> kind) {
        return new RunContext(discretization, heaviside, initialPhi, isBanded, keepsDistance, notes, kind);
    }

    @Override
    public void count(Work work, int amount) {
        synchronized (notes) {
            notes.counts.merge(work, amount, Integer::sum);
        }
    }

    @Override
    public void report(String key, String value) {
        notes.details.put(key, value);
    }

    @Override
    public void warn(String topic, String message) {
        if (notes.topics.add(topic)) {
            notes.warnings.accept(topic, message);
        }
    }

    @Override
    public void record(String column, double value) {
        if (recorder.equals(Kind.OBSERVER)) {
            throw new IllegalStateException(
                    "an observer cannot record \"" + column + "\", since it sees a step after its row is written");
        } else if (!COLUMN.matcher(column).matches()) {
            throw new IllegalArgumentException("\"" + column + "\" is no name for a column: use a-z, 0-9 and _");
        } else if (!Double.isFinite(value)) {
            throw new RunException("the figure " + column + " is " + value);
        }
        Kind<?> first = notes.recorders.computeIfAbsent(column, name -> recorder);
        if (!first.equals(recorder)) {
            throw new RunException("the " + first.noun() + " and the " + recorder.noun() + " both record \"" + column
                    + "\"; rename one");
        }
        notes.figures.put(column, value);
    }

    void silence(String topic) {
        notes.topics.add(topic);
    }

    Map<String, String> details() {
        return new TreeMap<>(notes.details);
    }

    Map<String, Double> figures() {
        return new TreeMap<>(notes.figures);
    }

    Map<Work, Integer> counts() {
        synchronized (notes) {
            return new EnumMap<>(notes.counts);
        }
    }
}
