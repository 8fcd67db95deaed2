package org.meniscus.preconditioner.multigrid.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.solve.SparseMatrix;
import org.meniscus.api.space.Discretization;

/** Solves on the aggregates: directly if they are few, else by two steps of conjugate gradients, which make up for what constant aggregates lose. */
final class CoarseSolve {
    private static final int MOST_DIRECT = 100;
    /** The second step is left out if the first leaves less than this share of the residual. */
    private static final double ENOUGH = 0.25;

    /** The caller fills it, and a solve overwrites it. */
    final double[] residual;

    private final Discretization threads;
    private final SparseMatrix matrix;
    private final @Nullable Level level;
    private @Nullable Coarsest direct;
    private final double[][] corrections;
    private final double[][] products;

    CoarseSolve(Discretization threads, SparseMatrix matrix) {
        this.threads = threads;
        this.matrix = matrix;
        level = matrix.rows() > MOST_DIRECT ? new Level(threads, matrix) : null;
        residual = new double[matrix.rows()];
        corrections = new double[2][matrix.rows()];
        products = new double[2][matrix.rows()];
    }

    /** Takes up the matrix's present values. */
    void update(double least) {
        if (level == null) {
            direct = new Coarsest(matrix, least);
        } else {
            level.smoother.update(matrix.values(), least);
            level.updateCoarser(matrix.values(), least);
        }
    }

    /** Solves, and adds to each fine row the value of its aggregate. */
    void addCorrection(int[] ofRow, double[] fine) {
        if (level == null) {
            Objects.requireNonNull(direct, "no update yet").solve(residual, corrections[0]);
        } else {
            iterate(level);
        }
        double[] correction = corrections[0];
        Smoother.inBlocks(threads, ofRow.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                fine[row] += ofRow[row] < 0 ? 0 : correction[ofRow[row]];
            }
        });
    }

    private void iterate(Level cycle) {
        int size = residual.length;
        double[] first = corrections[0];
        double[] second = corrections[1];
        cycle.apply(residual, first);
        cycle.smoother.multiply(first, products[0]);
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
            cycle.apply(residual, second);
            cycle.smoother.multiply(second, products[1]);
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
