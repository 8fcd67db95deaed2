package org.meniscus.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meniscus.engine.StepReport;

/** What a run has written and measured so far, as plain numbers and text. */
final class Ledger {
    private final List<Double> snapshotTimes = new ArrayList<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final List<Swap.Made> swaps = new ArrayList<>();
    private double largestDrift;
    private double largestCorrection;
    private double steppingSeconds;

    void addStep(StepReport report, double seconds) {
        largestDrift = Math.max(largestDrift, Math.abs(report.drift()));
        largestCorrection = Math.max(largestCorrection, Math.abs(report.correction()));
        steppingSeconds += seconds;
    }

    void addSwap(int afterStep, double time, Swap swap) {
        swaps.add(new Swap.Made(
                afterStep, time, swap.kind().section() + " " + swap.choice().words()));
    }

    List<Swap.Made> swaps() {
        return List.copyOf(swaps);
    }

    void addSnapshot(double time) {
        snapshotTimes.add(time);
    }

    /** Returns whether the topic is new. */
    synchronized boolean addWarning(String topic, String message) {
        return warnings.putIfAbsent(topic, message) == null;
    }

    List<Double> snapshotTimes() {
        return Collections.unmodifiableList(snapshotTimes);
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    double largestDrift() {
        return largestDrift;
    }

    double largestCorrection() {
        return largestCorrection;
    }

    double steppingSeconds() {
        return steppingSeconds;
    }
}
