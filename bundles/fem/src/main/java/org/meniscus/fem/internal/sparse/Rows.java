package org.meniscus.fem.internal.sparse;

import org.meniscus.api.space.Communicator;
import org.meniscus.fem.backend.Threads;

/** Loops over the entries of fields, in fixed blocks, so that sums have the same bits on any number of threads. */
public final class Rows {
    private static final int BLOCK = 1024;
    /** Below this many blocks, waking the other threads costs more than they save. */
    private static final int FEWEST_IN_PARALLEL = 3;

    /** Work on a block of rows. */
    @FunctionalInterface
    public interface Work {
        void on(int from, int to);
    }

    /** Work on a block of rows that also gives two sums over it. */
    @FunctionalInterface
    interface Summing {
        Sums on(int from, int to);
    }

    record Sums(double first, double second) {}

    private final int count;
    private final Threads threads;
    private final Communicator communicator;
    private final int blocks;
    private final double[] partialSums;

    public Rows(int count, Threads threads, Communicator communicator) {
        this.count = count;
        this.threads = threads;
        this.communicator = communicator;
        blocks = (count + BLOCK - 1) / BLOCK;
        partialSums = new double[2 * blocks];
    }

    int count() {
        return count;
    }

    public void forEach(Work work) {
        Threads.Task task = (block, thread) -> work.on(block * BLOCK, Math.min(count, (block + 1) * BLOCK));
        if (blocks >= FEWEST_IN_PARALLEL) {
            threads.run(blocks, task);
        } else {
            for (int block = 0; block < blocks; block++) {
                task.run(block, 0);
            }
        }
    }

    Sums sum(Summing work) {
        forEach((from, to) -> {
            Sums sums = work.on(from, to);
            partialSums[2 * (from / BLOCK)] = sums.first;
            partialSums[2 * (from / BLOCK) + 1] = sums.second;
        });
        double[] totals = new double[2];
        for (int i = 0; i < partialSums.length; i++) {
            totals[i % 2] += partialSums[i];
        }
        communicator.reduce(totals, Communicator.Reduction.SUM);
        return new Sums(totals[0], totals[1]);
    }
}
