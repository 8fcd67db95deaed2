package org.meniscus.velocity.twofluid.internal.algebra;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;

/** Loops over the entries of fields in fixed blocks, so that sums have the same bits on any number of threads. */
public final class Nodes {
    private static final int BLOCK = 1024;

    /** Work on some entries that adds to some sums. */
    @FunctionalInterface
    public interface Summing {
        void on(int from, int to, double[] sums);
    }

    public final Discretization discretization;
    public final int count;
    public final int dimension;
    private final int owned;

    public Nodes(Discretization discretization) {
        this.discretization = discretization;
        count = discretization.dofCount();
        dimension = discretization.dimension();
        owned = discretization.ownedCount();
    }

    public double[][] newVector() {
        return new double[dimension][count];
    }

    public void forEach(Fields.Block work) {
        Fields.inBlocks(discretization, count, BLOCK, work);
    }

    /** Does the work on all entries, and returns its sums over those that each rank owns. */
    public double[] sums(int terms, Summing work) {
        double[][] ofBlocks = new double[(count + BLOCK - 1) / BLOCK][];
        forEach((from, to) -> {
            int split = Math.max(from, Math.min(to, owned));
            ofBlocks[from / BLOCK] = new double[terms];
            work.on(from, split, ofBlocks[from / BLOCK]);
            if (split < to) {
                work.on(split, to, new double[terms]);
            }
        });
        return total(terms, ofBlocks);
    }

    /** Adds rows up in their order, and then over the ranks. */
    public double[] total(int terms, double[][] rows) {
        double[] totals = new double[terms];
        for (double[] row : rows) {
            for (int term = 0; term < terms; term++) {
                totals[term] += row[term];
            }
        }
        discretization.communicator().reduce(totals, Communicator.Reduction.SUM);
        return totals;
    }

    /** Returns the largest of a term for each node, over all ranks, and at least 0. It is infinite if one is NaN. */
    public double largest(IntToDoubleFunction term) {
        double[] ofBlocks = new double[(count + BLOCK - 1) / BLOCK];
        forEach((from, to) -> {
            double largest = 0;
            for (int node = from; node < to; node++) {
                double value = term.applyAsDouble(node);
                if (!(value <= largest)) {
                    largest = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
                }
            }
            ofBlocks[from / BLOCK] = largest;
        });
        return largestOfRanks(Arrays.stream(ofBlocks).max().orElse(0));
    }

    public double largestOfRanks(double own) {
        double[] value = {own};
        discretization.communicator().reduce(value, Communicator.Reduction.MAX);
        return value[0];
    }

    public boolean areShared() {
        return discretization.communicator().size() > 1;
    }

    /** Adds up the ranks' shares of some fields. */
    public void combine(double[]... fields) {
        for (double[] field : fields) {
            discretization.communicator().combine(field, Communicator.Reduction.SUM);
        }
    }

    /** Returns the new vector a x + b y. */
    public double[][] combination(double a, double[][] x, double b, double[][] y) {
        double[][] sum = new double[x.length][count];
        forEach((from, to) -> {
            for (int axis = 0; axis < sum.length; axis++) {
                add(sum[axis], a, x[axis], from, to);
                add(sum[axis], b, y[axis], from, to);
            }
        });
        return sum;
    }

    public static void add(double[] y, double factor, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += factor * x[i];
        }
    }

    public static double dot(double[] a, double[] b, int from, int to) {
        double even = 0;
        double odd = (to - from) % 2 == 0 ? 0 : a[to - 1] * b[to - 1];
        for (int i = from; i + 1 < to; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd;
    }

    public static double squared(double[][] vector, int node) {
        double sum = 0;
        for (double[] component : vector) {
            sum += component[node] * component[node];
        }
        return sum;
    }
}
