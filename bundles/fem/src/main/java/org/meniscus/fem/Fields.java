package org.meniscus.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.fem.internal.BatchedDiscretization;
import org.meniscus.fem.internal.batch.GroupBatch;
import org.meniscus.fem.internal.layout.Blocks;
import org.meniscus.fem.internal.layout.Runs;
import org.meniscus.fem.internal.sparse.Border;
import org.meniscus.fem.spi.Kernels;

/** Arithmetic on whole fields. What takes a discretization uses its threads, so not within a visit. */
public final class Fields {
    private static final int BLOCK = 8192;

    private Fields() {}

    /** Returns a new field: the given one plus a constant. */
    public static double[] shifted(double[] field, double shift) {
        double[] shifted = new double[field.length];
        for (int i = 0; i < field.length; i++) {
            shifted[i] = field[i] + shift;
        }
        return shifted;
    }

    /** Returns a new field: a x + b y. */
    public static double[] combination(Discretization discretization, double a, double[] x, double b, double[] y) {
        return combination(discretization, discretization.whole(), new double[] {a, b}, new double[][] {x, y});
    }

    /** Outside the region it is 0. */
    static double[] combination(Discretization discretization, Region region, double[] factors, double[][] fields) {
        double[] sum = new double[fields[0].length];
        inRegion(discretization, region, sum.length, (from, to) -> {
            for (int term = 0; term < factors.length; term++) {
                double factor = factors[term];
                double[] field = fields[term];
                for (int i = from; i < to; i++) {
                    sum[i] += factor * field[i];
                }
            }
        });
        return sum;
    }

    /** Returns the largest size of a coefficient, over all ranks. It is not finite if a coefficient is not. */
    public static double largest(Discretization discretization, double[] field) {
        Kernels kernels = ((BatchedDiscretization) discretization).kernels();
        double[] ofBlocks = new double[(field.length + BLOCK - 1) / BLOCK];
        inBlocks(
                discretization,
                field.length,
                BLOCK,
                (from, to) -> ofBlocks[from / BLOCK] = kernels.largestSize(field, from, to));
        double size = kernels.largestSize(ofBlocks, 0, ofBlocks.length);
        double[] largest = {Double.isNaN(size) ? Double.POSITIVE_INFINITY : size};
        discretization.communicator().reduce(largest, Communicator.Reduction.MAX);
        return largest[0];
    }

    /** Returns the largest size of the values at a batch's points; NaN if one is. */
    public static double largest(Batch batch, double[] values) {
        return ((GroupBatch) batch).largestSize(values);
    }

    /** Returns the mean of a field's |∇| over the domain; 0 if that is only round-off. */
    public static double meanSlope(Discretization discretization, double[] field) {
        double slope = GradientPoints.of(discretization.whole())
                        .cells()
                        .sum(batch -> batch.integral(batch.lengths(batch.toPhysical(batch.gradients(field)))))
                / discretization.measure();
        double length = Math.pow(discretization.measure(), 1.0 / discretization.dimension());
        return length * slope > 1e-9 * largest(discretization, field) ? slope : 0;
    }

    /** Returns the field whose coefficients are the means of a quantity, each weighted by its function. It has the same integral. */
    public static double[] averaged(Discretization discretization, Function<Batch, double[]> quantity) {
        double[] sums = new double[discretization.dofCount()];
        double[] weights = new double[discretization.dofCount()];
        discretization.cells().forEach(batch -> {
            batch.addSource(sums, quantity.apply(batch));
            batch.addSource(weights, batch.constant(1));
        });
        discretization.communicator().combine(sums, Communicator.Reduction.SUM);
        discretization.communicator().combine(weights, Communicator.Reduction.SUM);
        Arrays.setAll(sums, i -> sums[i] / weights[i]);
        return sums;
    }

    /** Returns a number for each unknown that is the same on all ranks. Those that a rank owns follow each other, after the lower ranks'. */
    public static double[] globalNumbers(Discretization discretization) {
        Communicator ranks = discretization.communicator();
        int owned = discretization.ownedCount();
        double first = Arrays.stream(ranks.gatherOnAll(new double[] {owned}), 0, ranks.rank())
                .sum();
        double[] numbers = new double[discretization.dofCount()];
        Arrays.setAll(numbers, dof -> dof < owned ? first + dof : -1);
        ranks.combine(numbers, Communicator.Reduction.MAX);
        return numbers;
    }

    /** Returns the unknowns that another rank holds too. */
    public static BitSet shared(Discretization discretization) {
        return Border.of(discretization);
    }

    /** Work on the entries of fields from one place up to another. */
    @FunctionalInterface
    public interface Block {
        /** Does the work. */
        void on(int from, int to);
    }

    /** Does some work on all entries, on all threads. */
    public static void inBlocks(Discretization discretization, Block work) {
        inBlocks(discretization, discretization.dofCount(), BLOCK, work);
    }

    /** Does some work on the entries of a region, and on no others, on all threads. */
    public static void inBlocks(Discretization discretization, Region region, Block work) {
        inRegion(discretization, region, discretization.dofCount(), work);
    }

    private static void inRegion(Discretization discretization, Region region, int length, Block work) {
        if (region.isWhole()) {
            inBlocks(discretization, length, BLOCK, work);
        } else {
            Runs.of(region).forEach(work::on);
        }
    }

    /** Does some work on the numbers below a count, in blocks of a size that start at its multiples, on all threads. */
    public static void inBlocks(Discretization discretization, int count, int size, Block work) {
        Blocks.forEach(discretization, count, size, work::on);
    }
}
