package org.meniscus.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.meniscus.engine.StepReport;

/** What a run has written and measured so far, as plain numbers and text. */
final class Ledger {
    private final List<Double> snapshotTimes = new ArrayList<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final List<Swap.Made> swaps = new ArrayList<>();
    private double largestDrift;
    private double largestCorrection;
    private double steppingSeconds;
    private Schedule.Origin origin = Schedule.Origin.START;

    static Ledger from(JsonObject json) {
        Ledger ledger = new Ledger();
        json.list("snapshot_times", Number.class).forEach(time -> ledger.addSnapshot(time.doubleValue()));
        json.list("warnings", JsonObject.class)
                .forEach(warning -> ledger.addWarning(warning.text("topic"), warning.text("text")));
        json.list("swaps", JsonObject.class).forEach(swap -> ledger.swaps.add(Swap.Made.from(swap)));
        ledger.largestDrift = json.number("max_volume_drift");
        ledger.largestCorrection = json.number("max_correction");
        ledger.steppingSeconds = json.number("stepping_seconds");
        ledger.origin = new Schedule.Origin(json.integer("origin_step"), json.number("origin_time"));
        return ledger;
    }

    /** Returns the ledger as a checkpoint holds it. */
    synchronized Map<String, Object> asMap() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("snapshot_times", snapshotTimes);
        values.put(
                "warnings",
                warnings.entrySet().stream()
                        .map(warning -> new TreeMap<>(Map.of("topic", warning.getKey(), "text", warning.getValue())))
                        .toList());
        values.put("swaps", swaps.stream().map(Swap.Made::asMap).toList());
        values.put("max_volume_drift", largestDrift);
        values.put("max_correction", largestCorrection);
        values.put("stepping_seconds", steppingSeconds);
        values.put("origin_step", origin.step());
        values.put("origin_time", origin.time());
        return values;
    }

    /** Puts an earlier ledger in front of this one, which holds only warnings so far. */
    synchronized void continueFrom(Ledger earlier, Schedule.Origin newOrigin) {
        Map<String, String> later = new LinkedHashMap<>(warnings);
        warnings.clear();
        warnings.putAll(earlier.warnings);
        later.forEach(warnings::putIfAbsent);
        snapshotTimes.addAll(earlier.snapshotTimes);
        swaps.addAll(earlier.swaps);
        largestDrift = earlier.largestDrift;
        largestCorrection = earlier.largestCorrection;
        steppingSeconds = earlier.steppingSeconds;
        origin = newOrigin;
    }

    Schedule.Origin origin() {
        return origin;
    }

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

    boolean isLatestSnapshot(double time) {
        return snapshotTimes.get(snapshotTimes.size() - 1) == time;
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
