package org.meniscus.job.schedule;

import java.util.Optional;

/** Steps of one size, but for the last. A snapshot never changes a step: it is the first state at or after its time. */
record FixedSteps(double start, double end, double size, Optional<Double> every, Schedule.Origin origin)
        implements Schedule {
    @Override
    public double next(int steps, double time) {
        return steps + 1 - origin.step() >= count(end - origin.time()) ? end : origin.timeOf(steps + 1, size);
    }

    @Override
    public boolean isSnapshot(int step, double from, double to) {
        if (every.isEmpty()) {
            return (step - origin.step()) % Math.max(1, Math.round(count(end - start) / DEFAULT_SNAPSHOTS)) == 0;
        }
        double interval = every.get();
        return interval > 0
                && (interval <= size
                        || Schedule.intervals(to, start, interval) > Schedule.intervals(from, start, interval));
    }

    private double count(double span) {
        return Math.ceil(span / size - SLIVER);
    }
}
