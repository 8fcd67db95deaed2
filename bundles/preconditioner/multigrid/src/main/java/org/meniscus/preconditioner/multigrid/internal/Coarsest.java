package org.meniscus.preconditioner.multigrid.internal;

import org.meniscus.api.solve.SparseMatrix;

/** LDLᵀ of a small matrix that may be singular. An unknown without a pivot is 0. */
final class Coarsest {
    private final double[][] lower;
    private final double[] inversePivots;

    /** Takes the size below which a pivot is round-off. */
    Coarsest(SparseMatrix matrix, double least) {
        int size = matrix.rows();
        lower = new double[size][size];
        inversePivots = new double[size];
        for (int i = 0; i < size; i++) {
            double[] row = lower[i];
            for (int k = matrix.starts()[i]; k < matrix.starts()[i + 1]; k++) {
                row[matrix.columns()[k]] = matrix.values()[k];
            }
            double pivot = row[i];
            for (int j = 0; j < i; j++) {
                row[j] -= CoarseSolve.dot(row, lower[j], j);
            }
            for (int j = 0; j < i; j++) {
                pivot -= row[j] * row[j] * inversePivots[j];
                row[j] *= inversePivots[j];
            }
            inversePivots[i] = pivot > least ? 1 / pivot : 0;
        }
    }

    void solve(double[] b, double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = b[i] - CoarseSolve.dot(lower[i], x, i);
        }
        for (int i = 0; i < x.length; i++) {
            x[i] *= inversePivots[i];
        }
        for (int i = x.length - 1; i > 0; i--) {
            for (int j = 0; j < i; j++) {
                x[j] -= lower[i][j] * x[i];
            }
        }
    }
}
