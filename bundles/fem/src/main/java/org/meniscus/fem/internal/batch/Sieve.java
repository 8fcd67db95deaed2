package org.meniscus.fem.internal.batch;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.internal.layout.Blocks;
import org.meniscus.fem.internal.layout.Lists;

/**
 * Bounds a field in each batch of cells without a visit, from its bounds in short blocks of unknowns. A visit costs
 * several misses of the cache, and most batches lie far from the interface.
 */
public final class Sieve {
    private static final int BLOCK = 16;
    private static final int BATCHES_A_TASK = 128;
    private static final int BLOCKS_A_TASK = 128;

    /** Decides from a number at or below all coefficients of a batch, and one at or above them. */
    @FunctionalInterface
    public interface Test {
        boolean keeps(double low, double high);
    }

    /**
     * The batches that a test keeps.
     *
     * @param droppedAbove the measure of this rank's others in which the field is above a level
     */
    public record Kept(BatchedPoints cells, double droppedAbove) {}

    private final BatchedPoints cells;
    private final Discretization discretization;
    private final int[] starts;
    private final int[] blocks;
    private final double[] measures;
    private final double[] lows;
    private final double[] highs;

    public Sieve(BatchedPoints cells, Discretization discretization) {
        this.cells = cells;
        this.discretization = discretization;
        int[][] ofBatches = new int[cells.batchCount()][];
        double[] sizes = new double[ofBatches.length];
        cells.forEach(batch -> {
            ofBatches[batch.index()] = blocks((GroupBatch) batch);
            sizes[batch.index()] = batch.measure();
        });
        measures = sizes;
        starts = new int[ofBatches.length + 1];
        for (int batch = 0; batch < ofBatches.length; batch++) {
            starts[batch + 1] = starts[batch] + ofBatches[batch].length;
        }
        blocks = Lists.joined(ofBatches);
        lows = new double[(discretization.dofCount() + BLOCK - 1) / BLOCK];
        highs = new double[lows.length];
    }

    /** Returns the blocks in which a batch's unknowns lie. */
    private static int[] blocks(GroupBatch batch) {
        int[] stretches = batch.data.stretches();
        int[] blocks = new int[batch.dofs().length];
        int count = 0;
        for (int i = 0; i < stretches.length; i += 2) {
            for (int block = stretches[i] / BLOCK; block * BLOCK < stretches[i + 1]; block++) {
                if (count == 0 || blocks[count - 1] < block) {
                    blocks[count++] = block;
                }
            }
        }
        return Arrays.copyOf(blocks, count);
    }

    /** For each batch, a number at or below all coefficients of a field there, and one at or above them. */
    public final class Bounded {
        private final double[] low = new double[measures.length];
        private final double[] high = new double[measures.length];

        private Bounded() {}

        public Kept sift(Test test, double level) {
            boolean[] isKept = new boolean[measures.length];
            DoubleSummaryStatistics dropped = new DoubleSummaryStatistics();
            for (int batch = 0; batch < isKept.length; batch++) {
                isKept[batch] = test.keeps(low[batch], high[batch]);
                if (!isKept[batch] && low[batch] > level) {
                    dropped.accept(measures[batch]);
                }
            }
            return new Kept(cells.only(isKept), dropped.getSum());
        }

        /** Returns the largest size of a coefficient on this rank; infinite if one is NaN. */
        public double largest() {
            double largest = 0;
            for (int batch = 0; batch < low.length; batch++) {
                largest = -low[batch] > largest ? -low[batch] : largest;
                largest = high[batch] > largest ? high[batch] : largest;
            }
            return largest;
        }

        private void take(int firstBatch, int endBatch) {
            for (int batch = firstBatch; batch < endBatch; batch++) {
                double least = Double.POSITIVE_INFINITY;
                double greatest = Double.NEGATIVE_INFINITY;
                for (int i = starts[batch]; i < starts[batch + 1]; i++) {
                    least = lows[blocks[i]] < least ? lows[blocks[i]] : least;
                    greatest = highs[blocks[i]] > greatest ? highs[blocks[i]] : greatest;
                }
                low[batch] = least;
                high[batch] = greatest;
            }
        }
    }

    public Bounded bound(double[] field) {
        Blocks.forEach(discretization, lows.length, BLOCKS_A_TASK, (from, to) -> boundBlocks(field, from, to));
        Bounded bounded = new Bounded();
        Blocks.forEach(discretization, measures.length, BATCHES_A_TASK, bounded::take);
        return bounded;
    }

    /** Passes over a flat stretch at the speed of the memory. A block with NaN has no bounds. */
    private void boundBlocks(double[] field, int firstBlock, int endBlock) {
        int end = Math.min(field.length, endBlock * BLOCK);
        int flatEnd = 0;
        for (int block = firstBlock; block < endBlock; block++) {
            int from = block * BLOCK;
            int to = Math.min(end, from + BLOCK);
            double low = field[from];
            double high = low;
            double sum = low;
            if (flatEnd < to && field[to - 1] == low) {
                int change = Arrays.mismatch(field, from, end - 1, field, from + 1, end);
                flatEnd = change < 0 ? end : from + change + 1;
            }
            for (int i = flatEnd < to ? from + 1 : to; i < to; i++) {
                sum += field[i];
                if (field[i] < low) {
                    low = field[i];
                } else if (field[i] > high) {
                    high = field[i];
                }
            }
            lows[block] = Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : low;
            highs[block] = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : high;
        }
    }

    /** Returns the batches that have one of some unknowns. */
    public BatchedPoints touching(boolean[] unknowns) {
        boolean[] none = new boolean[BLOCK];
        boolean[] isMarked = new boolean[lows.length];
        Blocks.forEach(discretization, isMarked.length, BLOCKS_A_TASK, (from, to) -> {
            for (int block = from; block < to; block++) {
                int length = Math.min(BLOCK, unknowns.length - block * BLOCK);
                isMarked[block] =
                        Arrays.mismatch(unknowns, block * BLOCK, block * BLOCK + length, none, 0, length) >= 0;
            }
        });
        boolean[] isKept = new boolean[measures.length];
        Blocks.forEach(discretization, isKept.length, BATCHES_A_TASK, (from, to) -> {
            for (int batch = from; batch < to; batch++) {
                for (int i = starts[batch]; i < starts[batch + 1] && !isKept[batch]; i++) {
                    isKept[batch] = isMarked[blocks[i]];
                }
            }
        });
        cells.only(isKept).forEach(batch -> isKept[batch.index()] = Marks.areOn(batch, unknowns));
        return cells.only(isKept);
    }
}
