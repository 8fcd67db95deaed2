package org.meniscus.preconditioner.multigrid.internal;

import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.solve.SparseMatrix;
import org.meniscus.api.space.Discretization;

/** One matrix of the hierarchy: smooth, correct on the aggregates, and smooth again. */
final class Level implements Preconditioner.Worker {
    final Smoother smoother;
    private final Discretization threads;
    private final Aggregates groups;
    private final Galerkin galerkin;
    private final CoarseSolve coarse;
    private final double[] smoothed;

    Level(Discretization threads, SparseMatrix matrix) {
        this.threads = threads;
        smoother = new Smoother(threads, matrix, true);
        groups = Aggregates.of(matrix, threads.dimension());
        galerkin = new Galerkin(matrix, groups);
        coarse = new CoarseSolve(threads, galerkin.matrix());
        smoothed = new double[matrix.rows()];
    }

    /** Returns the size below which a coarse entry is nothing but the round-off of the fine ones that it sums. */
    static double roundOff(double rows, double largestDiagonal) {
        return 1e-15 * Math.max(1e3, rows) * largestDiagonal;
    }

    @Override
    public void update(double[] values) {
        smoother.update(values, 0);
        updateCoarser(values, roundOff(smoothed.length, smoother.largestDiagonal()));
    }

    void updateCoarser(double[] values, double least) {
        Smoother.inBlocks(threads, groups.count(), (from, to) -> galerkin.sum(values, from, to));
        coarse.update(least);
    }

    @Override
    public void apply(double[] b, double[] x) {
        smoother.forward(b, smoothed);
        int[] starts = groups.starts();
        int[] members = groups.members();
        double[] residual = coarse.residual;
        // In the order of the rows, which streams the matrix. Until the last sweep, x is free to hold them.
        smoother.writing(x, (from, to) -> {
            for (int row = from; row < to; row++) {
                x[row] = smoother.residual(row, smoothed);
            }
        });
        Smoother.inBlocks(threads, residual.length, (from, to) -> {
            for (int group = from; group < to; group++) {
                double sum = 0;
                for (int m = starts[group]; m < starts[group + 1]; m++) {
                    sum += x[members[m]];
                }
                residual[group] = sum;
            }
        });
        coarse.addCorrection(groups.ofRow(), smoothed);
        smoother.backward(b, smoothed, x);
    }
}
