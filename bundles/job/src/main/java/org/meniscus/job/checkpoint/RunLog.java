package org.meniscus.job.checkpoint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.meniscus.engine.StepReport;
import org.meniscus.engine.check.SelfCheck;
import org.meniscus.job.schedule.Schedule;
import org.meniscus.job.selection.Swap;
import org.meniscus.tables.JsonObject;

/** What a run has written and measured so far, as plain numbers and text. */
public final class RunLog {
    private final List<Double> snapshotTimes = new ArrayList<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final List<Swap.Made> swaps = new ArrayList<>();
    private double largestDrift;
    private double largestCorrection;
    private double steppingSeconds;
    private Schedule.Origin origin = Schedule.Origin.START;

    static RunLog from(JsonObject json) {
        RunLog log = new RunLog();
        json.list("snapshot_times", Number.class).forEach(time -> log.addSnapshot(time.doubleValue()));
        json.list("warnings", JsonObject.class)
                .forEach(warning -> log.addWarning(warning.text("topic"), warning.text("text")));
        json.list("swaps", JsonObject.class).forEach(swap -> log.swaps.add(Swap.Made.from(swap)));
        log.largestDrift = json.number("max_volume_drift");
        log.largestCorrection = json.number("max_correction");
        log.steppingSeconds = json.number("stepping_seconds");
        log.origin = new Schedule.Origin(json.integer("origin_step"), json.number("origin_time"));
        return log;
    }

    /** Returns the log as a checkpoint holds it. */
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

    /** Puts an earlier log in front of this one, which holds only warnings so far. */
    synchronized void continueFrom(RunLog earlier, Schedule.Origin newOrigin) {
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

    /** Drops what was said of an earlier end, so that a run which goes on is judged anew. */
    public synchronized void dropVerdicts() {
        warnings.entrySet().removeIf(warning -> SelfCheck.isVerdict(warning.getKey(), warning.getValue()));
    }

    public void countFrom(Schedule.Origin first) {
        origin = first;
    }

    public Schedule.Origin origin() {
        return origin;
    }

    public void addStep(StepReport report, double seconds) {
        largestDrift = Math.max(largestDrift, Math.abs(report.drift()));
        largestCorrection = Math.max(largestCorrection, Math.abs(report.correction()));
        steppingSeconds += seconds;
    }

    public void addSwap(int afterStep, double time, Swap swap) {
        swaps.add(new Swap.Made(
                afterStep, time, swap.kind().section() + " " + swap.choice().words()));
    }

    public List<Swap.Made> swaps() {
        return List.copyOf(swaps);
    }

    public void addSnapshot(double time) {
        snapshotTimes.add(time);
    }

    public boolean isLatestSnapshot(double time) {
        return snapshotTimes.get(snapshotTimes.size() - 1) == time;
    }

    /** Returns what takes the topic and the text of warnings, notes them, and passes on the first of each topic. */
    public BiConsumer<String, String> passingOn(Consumer<String> user) {
        return (topic, message) -> {
            if (addWarning(topic, message)) {
                user.accept(message);
            }
        };
    }

    /** Returns whether the topic is new. */
    synchronized boolean addWarning(String topic, String message) {
        return warnings.putIfAbsent(topic, message) == null;
    }

    public List<Double> snapshotTimes() {
        return Collections.unmodifiableList(snapshotTimes);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    public double largestDrift() {
        return largestDrift;
    }

    public double largestCorrection() {
        return largestCorrection;
    }

    public double steppingSeconds() {
        return steppingSeconds;
    }
}
