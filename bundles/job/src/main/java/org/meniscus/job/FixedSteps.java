package org.meniscus.job;

import java.util.Optional;

/** Steps of one size, but for the last. A snapshot never changes a step: it is the first state at or after its time. */
record FixedSteps(double end, double size, Optional<Double> every) implements Schedule {
    @Override
    public double next(int steps, double time) {
        return steps + 1 >= count() ? end : (steps + 1) * size;
    }

    @Override
    public boolean isSnapshot(int step, double from, double to) {
        if (every.isEmpty()) {
            return step % Math.max(1, Math.round(count() / DEFAULT_SNAPSHOTS)) == 0;
        }
        double interval = every.get();
        return interval > 0
                && (interval <= size || Schedule.intervals(to, interval) > Schedule.intervals(from, interval));
    }

    private double count() {
        return Math.ceil(end / size - SLIVER);
    }
}
