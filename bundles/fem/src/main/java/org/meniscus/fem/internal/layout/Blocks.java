package org.meniscus.fem.internal.layout;

import org.meniscus.api.space.Discretization;

/** Loops over the numbers below a count on all threads, in blocks of a size that start at its multiples. */
public final class Blocks {
    /** Work on the numbers from one up to another. */
    @FunctionalInterface
    public interface Work {
        void on(int from, int to);
    }

    private Blocks() {}

    public static void forEach(Discretization threads, int count, int size, Work work) {
        threads.inParallel(
                (count + size - 1) / size, block -> work.on(block * size, Math.min(count, (block + 1) * size)));
    }
}
