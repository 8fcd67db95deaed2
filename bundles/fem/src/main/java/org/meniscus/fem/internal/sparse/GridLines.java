package org.meniscus.fem.internal.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.meniscus.api.RunException;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.internal.layout.Blocks;
import org.meniscus.fem.internal.layout.Runs;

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

    /** A mass matrix's inverse falls by 2 − √3 a cell. So a cut after this many more changes some unknowns by (2 − √3)¹⁶ < 10⁻⁹. */
    private static final int MARGIN = 7;

    /** The entries of a matrix. */
    @FunctionalInterface
    interface Entries {
        double at(int row, int column);
    }

    /** The places from one up to another along an axis, and T = L D Lᵀ for them, with the entries of L below its diagonal and those of D⁻¹. */
    private static final class Axis {
        /** The third one in 2D. */
        static final Axis NONE = new Axis(0, new double[] {1}, new double[1], 0, 1);

        final int stride;
        final int first;
        final int length;
        private final double[] diagonal;
        private final double[] beside;
        private final double[] below;
        private final double[] inversePivots;

        Axis(int stride, double[] diagonal, double[] beside, int first, int end) {
            this.stride = stride;
            this.diagonal = diagonal;
            this.beside = beside;
            this.first = first;
            length = end - first;
            below = new double[length];
            inversePivots = new double[length];
            for (int i = 0; i < length; i++) {
                below[i] = i == 0 ? 0 : beside[first + i] * inversePivots[i - 1];
                inversePivots[i] = 1 / (diagonal[first + i] - below[i] * beside[first + i]);
            }
        }

        static Axis of(Entries entries, int stride, int count, double scale) {
            double[] diagonal = new double[count];
            double[] beside = new double[count];
            Arrays.setAll(diagonal, i -> scale * entries.at(i * stride, i * stride));
            Arrays.setAll(beside, i -> i == 0 ? 0 : scale * entries.at(i * stride, (i - 1) * stride));
            return new Axis(stride, diagonal, beside, 0, count);
        }

        /** Returns the part of a whole axis that some unknowns span, with a margin. */
        Axis around(Runs runs) {
            int[] span = {length, 0};
            runs.inOrder((from, to) -> {
                int start = from / stride % length;
                int end = start + (to - 1) / stride - from / stride + 1;
                span[0] = Math.min(span[0], end > length ? 0 : start);
                span[1] = Math.max(span[1], Math.min(end, length));
            });
            return span[1] == 0
                    ? new Axis(stride, diagonal, beside, 0, 0)
                    : new Axis(
                            stride,
                            diagonal,
                            beside,
                            Math.max(0, span[0] - MARGIN),
                            Math.min(length, span[1] + MARGIN));
        }

        /** Solves the lines that start at places from one up to another, a gap apart. */
        void solve(double[] x, int from, int to, int gap) {
            int last = length - 1;
            for (int i = 1; i <= last; i++) {
                eliminate(x, 1, -below[i], -stride, from + i * stride, to + i * stride, gap);
            }
            eliminate(x, inversePivots[last], 0, 0, from + last * stride, to + last * stride, gap);
            for (int i = last - 1; i >= 0; i--) {
                eliminate(x, inversePivots[i], -below[i + 1], stride, from + i * stride, to + i * stride, gap);
            }
        }

        private static void eliminate(double[] x, double ofOwn, double ofOther, int offset, int from, int to, int gap) {
            for (int at = from; at < to; at += gap) {
                x[at] = ofOwn * x[at] + ofOther * x[at + offset];
            }
        }
    }

    private final Discretization discretization;
    private final Axis[] axes;

    private GridLines(Discretization discretization, Axis[] axes) {
        this.discretization = discretization;
        this.axes = axes;
    }

    /**
     * Takes the factors from the lines through the first unknown, and keeps them if they undo a product with the matrix.
     *
     * @param corner the columns of the first row's entries that are not 0, in order
     */
    static Optional<GridLines> of(
            Discretization discretization, int[] corner, Entries entries, UnaryOperator<double[]> product) {
        Axis[] axes = new Axis[discretization.dimension()];
        if (discretization.communicator().size() > 1 || corner.length != 1 << axes.length || corner[1] != 1) {
            return Optional.empty();
        }
        for (int axis = 0; axis < axes.length; axis++) {
            int stride = corner[1 << axis];
            int next = axis + 1 < axes.length ? corner[2 << axis] : discretization.dofCount();
            if (next % stride != 0) {
                return Optional.empty();
            }
            axes[axis] = Axis.of(entries, stride, next / stride, axis == 0 ? 1 : 1 / entries.at(0, 0));
        }
        return Optional.of(new GridLines(discretization, axes)).filter(lines -> lines.undoes(product));
    }

    private boolean undoes(UnaryOperator<double[]> product) {
        double[] trial = new SplittableRandom(1)
                .doubles(discretization.dofCount(), -1, 1)
                .toArray();
        double[] found = product.apply(trial);
        sweep(found);
        for (int i = 0; i < trial.length; i++) {
            if (!(Math.abs(found[i] - trial[i]) <= ROUND_OFF)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the inverse of the rows and columns in a box around some unknowns, which are such a product too. */
    GridLines around(Runs runs) {
        return new GridLines(
                discretization,
                Arrays.stream(axes).map(axis -> axis.around(runs)).toArray(Axis[]::new));
    }

    /** Turns b into A⁻¹b. */
    void solve(double[] b) {
        if (axes[0].length > 0) {
            sweep(b);
            // Each entry depends on all of b.
            if (!Double.isFinite(b[corner()])) {
                throw new RunException("a linear solve met a value that is not finite");
            }
        }
    }

    private int corner() {
        int corner = 0;
        for (Axis axis : axes) {
            corner += axis.first * axis.stride;
        }
        return corner;
    }

    private void sweep(double[] x) {
        Axis third = axes.length > 2 ? axes[2] : Axis.NONE;
        sweep(x, axes[0], axes[1], third);
        sweep(x, axes[1], axes[0], third);
        if (axes.length > 2) {
            sweep(x, third, axes[0], axes[1]);
        }
    }

    /** Solves all lines along one axis, in bundles across a second, in each layer of the third. */
    private void sweep(double[] x, Axis along, Axis across, Axis layers) {
        int corner = corner();
        int bundlesALayer = (across.length + LINES_A_BUNDLE - 1) / LINES_A_BUNDLE;
        int bundlesATask = Math.max(1, ENTRIES_A_TASK / (LINES_A_BUNDLE * along.length));
        Blocks.forEach(discretization, layers.length * bundlesALayer, bundlesATask, (from, to) -> {
            for (int bundle = from; bundle < to; bundle++) {
                int layer = corner + bundle / bundlesALayer * layers.stride;
                long place = bundle % bundlesALayer;
                int first = (int) (across.length * place / bundlesALayer);
                int end = (int) (across.length * (place + 1) / bundlesALayer);
                along.solve(x, layer + first * across.stride, layer + end * across.stride, across.stride);
            }
        });
    }
}
