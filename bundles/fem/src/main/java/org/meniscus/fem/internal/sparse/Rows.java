package org.meniscus.fem.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.fem.internal.layout.Blocks;
import org.meniscus.fem.internal.layout.Runs;
import org.meniscus.fem.spi.Slices;

/** Loops over the entries of fields, in fixed blocks, so that sums have the same bits on any number of threads. */
public final class Rows {
    private static final int BLOCK = Runs.BLOCK;
    /** Below this many blocks, waking the other threads costs more than they save. */
    private static final int FEWEST_IN_PARALLEL = 3;

    /** Work on a block of rows that also gives two sums over it. */
    @FunctionalInterface
    interface Summing {
        Sums on(int from, int to);
    }

    record Sums(double first, double second) {}

    private final int count;
    private final int owned;
    final Discretization discretization;
    private final Communicator communicator;
    private final int blocks;
    private final double[] partialSums;
    private int[] chosen;

    /** For each chosen block, the starts and ends of the rows to work on; null if that is all. */
    private int @Nullable [][] stretches;

    /** The region that they cover. */
    private @Nullable Region region;

    private final Border border;

    public Rows(Discretization discretization) {
        this(discretization, new Border(discretization));
    }

    private Rows(Discretization discretization, Border border) {
        this.discretization = discretization;
        this.border = border;
        count = discretization.dofCount();
        owned = discretization.ownedCount();
        communicator = discretization.communicator();
        blocks = (count + BLOCK - 1) / BLOCK;
        partialSums = new double[2 * blocks];
        chosen = IntStream.range(0, blocks).toArray();
    }

    /** Returns these rows, less the slices that have none of a region's. */
    Rows within(Region region) {
        int[][] found = new int[blocks][];
        Runs runs = Runs.of(region);
        Arrays.setAll(found, block -> inSlices(runs.in(block)));
        Rows some = new Rows(discretization, border);
        some.chosen = IntStream.range(0, blocks)
                .filter(block -> found[block].length > 0)
                .toArray();
        some.stretches = found;
        some.region = region;
        return some;
    }

    /** Widens runs to whole slices, and joins those that then meet. */
    private int[] inSlices(int[] runs) {
        int[] found = new int[runs.length];
        int filled = 0;
        for (int i = 0; i < runs.length; i += 2) {
            int start = runs[i] - runs[i] % Slices.HEIGHT;
            if (filled == 0 || found[filled - 1] < start) {
                found[filled] = start;
                filled += 2;
            }
            found[filled - 1] = Math.min(count, (runs[i + 1] + Slices.HEIGHT - 1) / Slices.HEIGHT * Slices.HEIGHT);
        }
        return filled == found.length ? found : Arrays.copyOf(found, filled);
    }

    int count() {
        return count;
    }

    boolean isWhole() {
        return region == null;
    }

    boolean isShared() {
        return communicator.size() > 1;
    }

    /** Does work that gives each rank its share of a field, adds the shares up, and goes on with the whole. */
    Sums completing(double[] field, Blocks.Work work, Summing then) {
        if (communicator.size() == 1) {
            return sum((from, to) -> {
                work.on(from, to);
                return then.on(from, to);
            });
        }
        forEach(work);
        communicator.combine(field, Communicator.Reduction.SUM);
        if (region != null) {
            border.clearOutside(region, field);
        }
        return sum(then);
    }

    public void forEach(Blocks.Work work) {
        if (chosen.length >= FEWEST_IN_PARALLEL) {
            discretization.inParallel(chosen.length, item -> inBlock(chosen[item], work));
        } else {
            inOrder(work);
        }
    }

    /** Does some work on the calling thread. */
    void inOrder(Blocks.Work work) {
        for (int block : chosen) {
            inBlock(block, work);
        }
    }

    private void inBlock(int block, Blocks.Work work) {
        if (stretches == null) {
            work.on(block * BLOCK, Math.min(count, (block + 1) * BLOCK));
        } else {
            int[] ends = stretches[block];
            for (int i = 0; i < ends.length; i += 2) {
                work.on(ends[i], ends[i + 1]);
            }
        }
    }

    /** A ghost counts on the rank that owns it. On several ranks, a range may therefore start within a slice. */
    Sums sum(Summing work) {
        forEach((from, to) -> {
            int ghosts = Math.max(from, Math.min(to, owned));
            Sums sums = work.on(from, ghosts);
            if (ghosts < to) {
                work.on(ghosts, to);
            }
            int block = from / BLOCK;
            boolean isFirst = stretches == null || stretches[block][0] == from;
            partialSums[2 * block] = sums.first + (isFirst ? 0 : partialSums[2 * block]);
            partialSums[2 * block + 1] = sums.second + (isFirst ? 0 : partialSums[2 * block + 1]);
        });
        double[] totals = new double[2];
        for (int i = 0; i < partialSums.length; i++) {
            totals[i % 2] += partialSums[i];
        }
        communicator.reduce(totals, Communicator.Reduction.SUM);
        return new Sums(totals[0], totals[1]);
    }
}
