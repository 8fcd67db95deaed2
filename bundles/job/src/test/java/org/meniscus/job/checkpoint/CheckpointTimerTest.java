package org.meniscus.job.checkpoint;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class CheckpointTimerTest {
    private static final long SECOND = 1_000_000_000;

    @Test
    void theClockGivesOneAMinuteAndFewerIfTheyAreSlow() {
        CheckpointTimer timer = new CheckpointTimer(Optional.empty(), 0);
        assertFalse(timer.isDue(100, 59 * SECOND));
        assertTrue(timer.isDue(101, 60 * SECOND));
        timer.written(60 * SECOND, 70 * SECOND);
        assertFalse(timer.isDue(102, 569 * SECOND));
        assertTrue(timer.isDue(103, 570 * SECOND));
    }
}
