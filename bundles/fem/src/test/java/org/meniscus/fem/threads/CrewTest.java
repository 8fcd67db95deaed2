package org.meniscus.fem.threads;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class CrewTest {
    private static final long MILLISECOND = 1_000_000;

    private long now;
    private long queued;
    private boolean isTaken;
    private final Crew crew = new Crew(2, 0, new Crew.Demand() {
        @Override
        public long waitedNanos() {
            return queued;
        }

        @Override
        public boolean isEveryCoreTaken() {
            return isTaken;
        }
    });

    /** Returns the share of a second's loops that both threads take part in, if the first waits for its core for some part of those. */
    private double shareOfBoth(long loop, double waiting) {
        long both = 0;
        for (long end = now + 1000 * MILLISECOND; now < end; now += loop) {
            if (crew.size(now) == 2) {
                both += loop;
                queued += (long) (waiting * loop);
            }
        }
        return both / (1000.0 * MILLISECOND);
    }

    @Test
    void shortLoopsGoToOneThreadWhileTheCoresAreBusy() {
        assertEquals(1, shareOfBoth(50_000, 0.02));
        shareOfBoth(50_000, 0.33);
        assertTrue(shareOfBoth(50_000, 0.33) < 0.1);
        shareOfBoth(50_000, 0);
        assertEquals(1, shareOfBoth(50_000, 0));
    }

    @Test
    void noTrialIsMadeWhileEveryCoreIsTaken() {
        isTaken = true;
        shareOfBoth(50_000, 0.33);
        assertEquals(0, shareOfBoth(50_000, 0.33));
    }

    @Test
    void aSystemThatAlwaysCallsItsCoresTakenGetsThemBack() {
        isTaken = true;
        shareOfBoth(50_000, 0.33);
        shareOfBoth(50_000, 0);
        shareOfBoth(50_000, 0);
        assertEquals(1, shareOfBoth(50_000, 0));
    }

    @Test
    void longLoopsGainFromAnyShareOfACore() {
        assertEquals(1, shareOfBoth(5 * MILLISECOND, 0.33));
    }
}
