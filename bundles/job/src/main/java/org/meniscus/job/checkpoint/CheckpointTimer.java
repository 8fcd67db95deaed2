package org.meniscus.job.checkpoint;

import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Says when a checkpoint is due: every so many steps, or else by the clock. */
final class CheckpointTimer {
    private static final long INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

    /** A run goes on for this many times as long as a checkpoint took, so that they cost 2 % of it at most. */
    private static final int WORK_PER_CHECKPOINT = 50;

    private final Optional<Integer> every;
    private long dueNanos;

    CheckpointTimer(Optional<Integer> every, long nanos) {
        this.every = every;
        dueNanos = nanos + INTERVAL_NANOS;
    }

    boolean isDue(int step, long nanos) {
        return every.isPresent() ? step % every.get() == 0 : nanos - dueNanos >= 0;
    }

    void written(long startedNanos, long endedNanos) {
        dueNanos = endedNanos + Math.max(INTERVAL_NANOS, WORK_PER_CHECKPOINT * (endedNanos - startedNanos));
    }
}
