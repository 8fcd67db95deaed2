package org.meniscus.geometry;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fits a polynomial to φ around a crossing, by least squares with the weights exp(−r²/w²), and drops its degree where φ is not smooth. */
final class Fitting {
    /** w², in spacings. */
    private static final double WIDTH = 1.5;

    private static final double NARROW = 0.4;

    /** A smooth φ leaves residuals below this, in spacings; one with a kink, several times as much. */
    private static final double SMOOTH = 0.012;

    /** A node whose φ is off by this many spacings belongs to another sheet. */
    private static final double OUTLIER = 0.2;

    /** Keeps coefficients that the nodes do not determine at 0. One for each degree. */
    private static final double[] RIDGES = {1e-15, 1e-13, 1e-11, 1e-9, 1e-7};

    private final NodeCloud.Stencil stencil;
    private final Monomials monomials;
    private final double[][] rows;
    private final double[] values;

    Fitting(NodeCloud.Stencil stencil, double[] atNodes, double scale) {
        this.stencil = stencil;
        monomials = Monomials.of(stencil.frame().axes().length);
        rows = new double[stencil.nodes().length][monomials.count(Monomials.DEGREE)];
        values = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            monomials.evaluate(stencil.offsets()[i], rows[i]);
            values[i] = atNodes[stencil.nodes()[i]] / scale;
        }
    }

    /** Takes the way from the crossing's outer node to its inner one, in spacings. */
    Patch patch(double[] inward) {
        double[] weights = weights(WIDTH);
        double[] high = solve(Monomials.DEGREE, weights);
        double misfit = misfit(high, weights);
        if (misfit < SMOOTH && Math.abs(high[0]) < 0.25 * slope(high) && agreement(high, inward) > -0.3) {
            return new Patch(stencil, high, true, misfit);
        }
        double[] low = solve(1, weights(NARROW));
        for (int pass = 0; pass < 3; pass++) {
            low[0] = 0;
            low = solve(2, onOneSheet(low, weights));
        }
        if (!(misfit(low, onOneSheet(low, weights)) < OUTLIER / 4
                && Math.abs(low[0]) < 0.25 * slope(low)
                && agreement(low, inward) > 0)) {
            low = solve(2, weights);
        }
        if (!(agreement(low, inward) > 0)) {
            low = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(inward)).toArray();
        }
        low[0] = 0;
        return new Patch(stencil, low, false, misfit);
    }

    private double[] weights(double width) {
        double[][] offsets = stencil.offsets();
        double[] weights = new double[offsets.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.exp(-Monomials.dot(offsets[i], offsets[i]) / width);
        }
        return weights;
    }

    private double[] onOneSheet(double[] polynomial, double[] weights) {
        double tolerance = OUTLIER * slope(polynomial) + Double.MIN_NORMAL;
        return IntStream.range(0, rows.length)
                .mapToDouble(i -> weights[i] * (1e-9 + Math.exp(-Math.pow(residual(polynomial, i) / tolerance, 2))))
                .toArray();
    }

    private double residual(double[] polynomial, int node) {
        return Monomials.dot(polynomial, rows[node]) - values[node];
    }

    private double slope(double[] polynomial) {
        double[] gradient = Arrays.copyOfRange(polynomial, 1, 1 + monomials.dimension);
        return Math.sqrt(Monomials.dot(gradient, gradient));
    }

    /** Returns the cosine between the gradient at the crossing and a direction. */
    private double agreement(double[] polynomial, double[] direction) {
        return Monomials.dot(direction, Arrays.copyOfRange(polynomial, 1, 1 + direction.length))
                / slope(polynomial)
                / Math.sqrt(Monomials.dot(direction, direction));
    }

    /** Returns the root of the mean squared residual, in spacings. */
    private double misfit(double[] polynomial, double[] weights) {
        double squares = 0;
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            double residual = residual(polynomial, i);
            squares += weights[i] * residual * residual;
            sum += weights[i];
        }
        return Math.sqrt(squares / sum) / slope(polynomial);
    }

    private double[] solve(int degree, double[] weights) {
        LeastSquares equations = new LeastSquares(monomials.count(degree));
        for (int node = 0; node < rows.length; node++) {
            equations.add(rows[node], values[node], weights[node]);
        }
        return equations.solve(term -> RIDGES[monomials.degree(term)]);
    }
}
