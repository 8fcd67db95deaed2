package org.meniscus.fem.threads;

/**
 * How many threads take part in the loops. One that loses its core keeps all others waiting, so beside other work fewer threads are faster, if the
 * loops are short. No result depends on their number.
 */
final class Crew {
    private static final long SPAN_NANOS = 20_000_000;

    /** The crew shrinks after a span of which this part went in waiting, and in which the mean loop was no longer than this. */
    private static final double MOST_WAITING = 0.25;

    private static final long SHORT_LOOP_NANOS = 150_000;

    /** A wait at the end of a loop counts if it is longer than this, and than the waiter's own work in it. */
    private static final long STALL_NANOS = 300_000;

    /** Rests are short, since the JVM's compilers take a core in bursts. */
    private static final long SHORTEST_REST_NANOS = 20_000_000;

    private static final long LONGEST_REST_NANOS = 300_000_000;

    /** While every core is taken, a trial only costs time. One is made this often, in case the system's word is wrong. */
    private static final long REST_WITHOUT_CORE_NANOS = 2_000_000_000;

    /** The demand for the machine's cores. */
    interface Demand {
        /** Returns the time for which the calling thread has so far waited for a core. */
        long waitedNanos();

        boolean isEveryCoreTaken();
    }

    private final int full;
    private final Demand demand;
    private int size;
    private long rest = SHORTEST_REST_NANOS;
    private long shrunk;

    // The span under way.
    private long since;
    private long queuedBefore;
    private long stalled;
    private int loops;

    Crew(int full, long now, Demand demand) {
        this.full = full;
        this.demand = demand;
        size = full;
        since = now;
        queuedBefore = demand.waitedNanos();
    }

    /** Returns the number of threads for a loop that starts now. */
    int size(long now) {
        loops++;
        long span = now - since;
        if (full > 1 && span > SPAN_NANOS) {
            long queuedNow = demand.waitedNanos();
            long waited = stalled + queuedNow - queuedBefore;
            if (size > 1 && waited > MOST_WAITING * span && span - waited < loops * SHORT_LOOP_NANOS) {
                size -= (size + 3) / 4;
                shrunk = now;
            } else if (size == full) {
                rest = Math.max(rest / 2, SHORTEST_REST_NANOS);
            } else if (now - shrunk > rest && (now - shrunk > REST_WITHOUT_CORE_NANOS || !demand.isEveryCoreTaken())) {
                size = full;
                rest = Math.min(2 * rest, LONGEST_REST_NANOS);
            }
            since = now;
            queuedBefore = queuedNow;
            stalled = 0;
            loops = 0;
        }
        return size;
    }

    /** Takes the times at which the first thread started a loop, ran out of items, and saw the last one done. */
    void record(long started, long idle, long ended) {
        stalled += ended - idle > Math.max(STALL_NANOS, idle - started) ? ended - idle : 0;
    }
}
