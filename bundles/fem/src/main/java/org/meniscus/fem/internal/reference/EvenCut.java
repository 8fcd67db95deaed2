package org.meniscus.fem.internal.reference;

import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Batch;

/** The positive part of a cell whose |det J| is the same all over, which needs nothing but the cell's coefficients. */
public final class EvenCut {
    private final Simplices simplices;
    private final Basis basis;

    /** The value of each function, at each corner of the simplices. */
    private final double[][] table;

    public EvenCut(Simplices simplices, Basis basis) {
        this.simplices = simplices;
        this.basis = basis;
        table = new double[simplices.points().length][];
        for (int point = 0; point < table.length; point++) {
            double[][] terms = new double[1 + basis.shape().dimension()][basis.size()];
            basis.evaluate(simplices.points()[point], terms);
            table[point] = terms[0];
        }
    }

    /** Returns whether a linear cell is such a one, and has these functions. */
    public boolean fits(Basis functions, Batch batch, int lane) {
        double[] weights = batch.weights();
        for (int p = lane; p < batch.size() && !basis.shape().isSimplex(); p += batch.lanes()) {
            if (Math.abs(weights[p] - weights[lane]) > 1e-12 * weights[lane]) {
                return false;
            }
        }
        return functions.equals(basis);
    }

    public double positiveFraction(double[] field, Batch batch, int lane) {
        int[] dofs = batch.dofs();
        int lanes = batch.lanes();
        double[] values = new double[table.length];
        for (int i = 0; i < basis.size(); i++) {
            double coefficient = field[dofs[i * lanes + lane]];
            for (int point = 0; point < values.length; point++) {
                values[point] += table[point][i] * coefficient;
            }
        }
        return simplices.positiveFraction(values);
    }
}
