package org.meniscus.preconditioner.multigrid.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.solve.SparseMatrix;
import org.meniscus.api.space.Discretization;

/** One matrix of the hierarchy: smooth, correct on the aggregates, and smooth again. */
final class Level implements Preconditioner.Worker {
    private static final int MOST_DIRECT = 100;
    /** A second coarse iteration is left out if the first leaves less than this share of the residual. */
    private static final double ENOUGH = 0.25;

    private final Discretization threads;
    private final Smoother smoother;
    private final Aggregates groups;
    private final Galerkin galerkin;
    private final @Nullable Level next;
    private @Nullable Coarsest coarsest;
    private final double[] smoothed;
    /** On the aggregates: the residual, two corrections, and the product of the matrix with each. */
    private final double[] residual;

    private final double[][] corrections;
    private final double[][] products;

    Level(Discretization threads, SparseMatrix matrix, int passes) {
        this.threads = threads;
        smoother = new Smoother(threads, matrix);
        groups = Aggregates.of(matrix, passes);
        galerkin = new Galerkin(matrix, groups);
        next = groups.count() > MOST_DIRECT ? new Level(threads, galerkin.matrix(), passes) : null;
        smoothed = new double[matrix.rows()];
        residual = new double[groups.count()];
        corrections = new double[2][groups.count()];
        products = new double[2][groups.count()];
    }

    @Override
    public void update(double[] values) {
        smoother.update(values, 0);
        // Each coarse entry is a sum of fine ones, with the round-off of all of them.
        updateCoarser(values, 1e-15 * Math.max(1e3, smoothed.length) * smoother.largestDiagonal());
    }

    private void updateCoarser(double[] values, double least) {
        Smoother.inBlocks(threads, groups.count(), (from, to) -> galerkin.sum(values, from, to));
        if (next == null) {
            coarsest = new Coarsest(galerkin.matrix(), least);
        } else {
            next.smoother.update(galerkin.matrix().values(), least);
            next.updateCoarser(galerkin.matrix().values(), least);
        }
    }

    @Override
    public void apply(double[] b, double[] x) {
        smoother.forward(b, smoothed);
        int[] starts = groups.starts();
        int[] members = groups.members();
        Smoother.inBlocks(threads, residual.length, (from, to) -> {
            for (int group = from; group < to; group++) {
                double sum = 0;
                for (int m = starts[group]; m < starts[group + 1]; m++) {
                    sum += smoother.residual(members[m], smoothed);
                }
                residual[group] = sum;
            }
        });
        if (next == null) {
            Objects.requireNonNull(coarsest, "no update yet").solve(residual, corrections[0]);
        } else {
            iterateOn(next);
        }
        int[] ofRow = groups.ofRow();
        double[] correction = corrections[0];
        Smoother.inBlocks(threads, ofRow.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                smoothed[row] += ofRow[row] < 0 ? 0 : correction[ofRow[row]];
            }
        });
        smoother.backward(b, smoothed, x);
    }

    /** Up to two steps of conjugate gradients, which make up for what constant aggregates lose on each level. */
    private void iterateOn(Level coarse) {
        int size = residual.length;
        double[] first = corrections[0];
        double[] second = corrections[1];
        coarse.apply(residual, first);
        coarse.smoother.multiply(first, products[0]);
        double energy = dot(first, products[0], size);
        if (!(energy > 0)) {
            return;
        }
        double step = dot(first, residual, size) / energy;
        double before = dot(residual, residual, size);
        combine(residual, 1, -step, products[0]);
        double secondStep = 0;
        double overlap = 0;
        if (dot(residual, residual, size) > ENOUGH * ENOUGH * before) {
            coarse.apply(residual, second);
            coarse.smoother.multiply(second, products[1]);
            overlap = dot(second, products[0], size) / energy;
            double left = dot(second, products[1], size) - overlap * overlap * energy;
            secondStep = left > 0 ? dot(second, residual, size) / left : 0;
        }
        combine(first, step - overlap * secondStep, secondStep, second);
    }

    private static void combine(double[] y, double a, double b, double[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] = a * y[i] + (b == 0 ? 0 : b * x[i]);
        }
    }

    static double dot(double[] a, double[] b, int size) {
        double even = 0;
        double odd = size % 2 == 0 ? 0 : a[size - 1] * b[size - 1];
        for (int i = 0; i + 1 < size; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd;
    }
}
