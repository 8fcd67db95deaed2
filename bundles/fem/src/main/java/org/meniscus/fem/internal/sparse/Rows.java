package org.meniscus.fem.internal.sparse;

import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Region;
import org.meniscus.fem.threads.Threads;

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
    private final int owned;
    private final Threads threads;
    private final Communicator communicator;
    private final int blocks;
    private final double[] partialSums;
    private int[] chosen;

    public Rows(int count, int owned, Threads threads, Communicator communicator) {
        this.count = count;
        this.owned = owned;
        this.threads = threads;
        this.communicator = communicator;
        blocks = (count + BLOCK - 1) / BLOCK;
        partialSums = new double[2 * blocks];
        chosen = IntStream.range(0, blocks).toArray();
    }

    /** Returns these rows, less the blocks that have none of a region's. */
    Rows within(Region region) {
        Rows some = new Rows(count, owned, threads, communicator);
        some.chosen = IntStream.range(0, blocks)
                .filter(block -> hasAny(region, block))
                .toArray();
        return some;
    }

    private boolean hasAny(Region region, int block) {
        for (int row = block * BLOCK, end = Math.min(count, row + BLOCK); row < end; row++) {
            if (region.contains(row)) {
                return true;
            }
        }
        return false;
    }

    int count() {
        return count;
    }

    boolean isShared() {
        return communicator.size() > 1;
    }

    /** Returns where a block's share of a sum ends. A ghost counts on the rank that owns it. */
    int ownedEnd(int from, int to) {
        return Math.max(from, Math.min(to, owned));
    }

    /** Does work that gives each rank its share of a field, adds the shares up, and goes on with the whole. */
    Sums completing(double[] field, Work work, Summing then) {
        if (communicator.size() == 1) {
            return sum((from, to) -> {
                work.on(from, to);
                return then.on(from, to);
            });
        }
        forEach(work);
        communicator.combine(field, Communicator.Reduction.SUM);
        return sum(then);
    }

    public void forEach(Work work) {
        Threads.Task task =
                (item, thread) -> work.on(chosen[item] * BLOCK, Math.min(count, (chosen[item] + 1) * BLOCK));
        if (chosen.length >= FEWEST_IN_PARALLEL) {
            threads.run(chosen.length, task);
        } else {
            for (int item = 0; item < chosen.length; item++) {
                task.run(item, 0);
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
