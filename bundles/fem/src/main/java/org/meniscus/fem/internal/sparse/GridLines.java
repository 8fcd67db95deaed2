package org.meniscus.fem.internal.sparse;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.internal.layout.Blocks;

/**
 * The exact inverse of a matrix Tx ⊗ Ty ⊗ Tz whose factors are symmetric and tridiagonal. The mass matrix of linear cells on an even or graded box is one.
 * A solve is one of Thomas's along each line of the grid.
 */
final class GridLines {
    /** The error of a trial solve up to which a matrix counts as such a product. */
    private static final double ROUND_OFF = 1e-12;

    /** Lines are solved side by side, so that none waits for its own last result. */
    private static final int LINES_A_BUNDLE = 32;

    private static final int ENTRIES_A_TASK = 4096;

    /** The entries of a matrix. */
    @FunctionalInterface
    interface Entries {
        double at(int row, int column);
    }

    /** T = L D Lᵀ along one axis, with the entries of L below its diagonal and those of D⁻¹. */
    private record Factor(int stride, double[] below, double[] inversePivots) {
        static Factor of(Entries entries, int stride, int count, double scale) {
            Factor factor = new Factor(stride, new double[count], new double[count]);
            for (int i = 0; i < count; i++) {
                double beside = i == 0 ? 0 : scale * entries.at(i * stride, (i - 1) * stride);
                factor.below[i] = i == 0 ? 0 : beside * factor.inversePivots[i - 1];
                factor.inversePivots[i] = 1 / (scale * entries.at(i * stride, i * stride) - factor.below[i] * beside);
            }
            return factor;
        }

        /** Solves the lines that start at places from one up to another, a gap apart. */
        void solve(double[] b, double[] x, int from, int to, int gap) {
            for (int at = from; at < to; at += gap) {
                x[at] = b[at];
            }
            int last = below.length - 1;
            for (int i = 1; i <= last; i++) {
                eliminate(x, 1, b, -below[i], -stride, from + i * stride, to + i * stride, gap);
            }
            for (int i = last; i >= 0; i--) {
                double ofNext = i == last ? 0 : -below[i + 1];
                eliminate(
                        x,
                        inversePivots[i],
                        x,
                        ofNext,
                        i == last ? 0 : stride,
                        from + i * stride,
                        to + i * stride,
                        gap);
            }
        }

        private static void eliminate(
                double[] x, double ofOwn, double[] own, double ofOther, int offset, int from, int to, int gap) {
            for (int at = from; at < to; at += gap) {
                x[at] = ofOwn * own[at] + ofOther * x[at + offset];
            }
        }
    }

    private final Discretization discretization;
    private final Factor[] factors;

    private GridLines(Discretization discretization, Factor[] factors) {
        this.discretization = discretization;
        this.factors = factors;
    }

    /**
     * Takes the factors from the lines through the first unknown, and keeps them if they undo a product with the matrix.
     *
     * @param corner the columns of the first row's entries that are not 0, in order
     */
    static Optional<GridLines> of(
            Discretization discretization, int[] corner, Entries entries, UnaryOperator<double[]> product) {
        Factor[] factors = new Factor[discretization.dimension()];
        if (discretization.communicator().size() > 1 || corner.length != 1 << factors.length || corner[1] != 1) {
            return Optional.empty();
        }
        for (int axis = 0; axis < factors.length; axis++) {
            int stride = corner[1 << axis];
            int next = axis + 1 < factors.length ? corner[2 << axis] : discretization.dofCount();
            if (next % stride != 0) {
                return Optional.empty();
            }
            factors[axis] = Factor.of(entries, stride, next / stride, axis == 0 ? 1 : 1 / entries.at(0, 0));
        }
        return Optional.of(new GridLines(discretization, factors)).filter(lines -> lines.undoes(product));
    }

    private boolean undoes(UnaryOperator<double[]> product) {
        double[] trial = new SplittableRandom(1)
                .doubles(discretization.dofCount(), -1, 1)
                .toArray();
        double[] found = product.apply(trial);
        solve(found, found);
        for (int i = 0; i < trial.length; i++) {
            if (!(Math.abs(found[i] - trial[i]) <= ROUND_OFF)) {
                return false;
            }
        }
        return true;
    }

    /** Sets x = A⁻¹b. They may be one array. */
    void solve(double[] b, double[] x) {
        for (Factor factor : factors) {
            boolean isFirst = factor.stride == 1;
            int length = factor.below.length;
            int gap = isFirst ? length : 1;
            int linesASlab = isFirst ? x.length / length : factor.stride;
            int bundlesASlab = (linesASlab + LINES_A_BUNDLE - 1) / LINES_A_BUNDLE;
            int bundles = x.length / length / linesASlab * bundlesASlab;
            int bundlesATask = Math.max(1, ENTRIES_A_TASK / (LINES_A_BUNDLE * length));
            Blocks.forEach(discretization, bundles, bundlesATask, (from, to) -> {
                for (int bundle = from; bundle < to; bundle++) {
                    int slab = bundle / bundlesASlab * linesASlab * length;
                    long place = bundle % bundlesASlab;
                    int first = (int) (linesASlab * place / bundlesASlab);
                    int end = (int) (linesASlab * (place + 1) / bundlesASlab);
                    factor.solve(isFirst ? b : x, x, slab + first * gap, slab + end * gap, gap);
                }
            });
        }
    }
}
