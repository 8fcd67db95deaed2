package org.meniscus.geometry;

import java.util.function.IntToDoubleFunction;

/** The normal equations of a small fit, solved by Cholesky's method in place: a library's copies would cost as much as the sums. */
final class LeastSquares {
    private final double[][] matrix;
    private final double[] x;

    LeastSquares(int terms) {
        matrix = new double[terms][terms];
        x = new double[terms];
    }

    /** Adds an equation. Its row may have further terms, which are left out. */
    void add(double[] row, double value, double weight) {
        for (int i = 0; i < x.length; i++) {
            double weighted = weight * row[i];
            double[] target = matrix[i];
            x[i] += weighted * value;
            for (int j = 0; j <= i; j++) {
                target[j] += weighted * row[j];
            }
        }
    }

    /**
     * Returns the coefficients. Call it once.
     *
     * @param ridges for each term, relative to the first one's sum; they keep at 0 what the equations do not determine
     */
    double[] solve(IntToDoubleFunction ridges) {
        int n = x.length;
        double total = matrix[0][0];
        for (int i = 0; i < n; i++) {
            double ridge = ridges.applyAsDouble(i) * total + Double.MIN_NORMAL;
            for (int j = 0; j <= i; j++) {
                double sum = matrix[i][j];
                for (int k = 0; k < j; k++) {
                    sum -= matrix[i][k] * matrix[j][k];
                }
                matrix[i][j] = j < i ? sum / matrix[j][j] : Math.sqrt(Math.max(0, sum) + ridge);
                x[i] = j < i ? x[i] - matrix[i][j] * x[j] : x[i] / matrix[i][i];
            }
        }
        for (int i = n - 1; i >= 0; i--) {
            for (int j = i + 1; j < n; j++) {
                x[i] -= matrix[j][i] * x[j];
            }
            x[i] /= matrix[i][i];
        }
        return x;
    }
}
