package org.meniscus.fem.internal.batch;

import org.meniscus.api.space.Basis;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.spi.Kernels;

/**
 * Tables that differ from lane to lane: for rational or unevenly spaced splines, and for scattered points.
 *
 * @param byPoint for each term, [q][i][l]
 * @param byFunction for each term, [i][q][l]
 */
record LaneTables(int functions, int points, double[][] byPoint, double[][] byFunction, Kernels kernels)
        implements Tables {

    /** Writes one lane of both tables. */
    static void fill(Basis basis, Rule rule, double[][] byPoint, double[][] byFunction, int lane, int lanes) {
        int functions = basis.size();
        double[][] terms = new double[byPoint.length][functions];
        for (int q = 0; q < rule.size(); q++) {
            basis.evaluate(rule.point(q), terms);
            for (int term = 0; term < terms.length; term++) {
                for (int i = 0; i < functions; i++) {
                    byPoint[term][(q * functions + i) * lanes + lane] = terms[term][i];
                    byFunction[term][(i * rule.size() + q) * lanes + lane] = terms[term][i];
                }
            }
        }
    }

    @Override
    public void evaluate(int term, double[] coefficients, double[] out, int lanes) {
        kernels.products(byPoint[term], points, coefficients, 1, functions, out, lanes, false);
    }

    @Override
    public void integrate(int firstTerm, double[] factor, double[][] sources, double[] out, int lanes, Arena arena) {
        int size = points * lanes;
        double[] weighted = arena.take(size);
        for (int t = 0; t < sources.length; t++) {
            kernels.transform(new double[][] {factor}, size, new double[][] {sources[t]}, weighted, size);
            kernels.products(byFunction[firstTerm + t], functions, weighted, 1, points, out, lanes, t > 0);
        }
    }

    @Override
    public void form(double[] weights, double[][] test, double[][] trial, double[] out, int lanes, Arena arena) {
        int size = points * lanes;
        double[][] weighted = arena.take(test.length, size);
        for (int t = 0; t < test.length; t++) {
            kernels.transform(new double[][] {weights}, size, new double[][] {test[t]}, weighted[t], size);
        }
        double[][] applied = arena.take(2, functions * size);
        kernels.transform(weighted, size, byFunction, applied[0], functions * size);
        kernels.transform(trial, size, byFunction, applied[1], functions * size);
        kernels.products(applied[0], functions, applied[1], functions, points, out, lanes, false);
    }

    @Override
    public void pair(boolean derivatives, double[] weighted, double[] out, int lanes, Arena arena) {
        int size = functions * points * lanes;
        double[] scaled = arena.take(size);
        int first = derivatives ? 1 : 0;
        for (int term = first; term < (derivatives ? byFunction.length : 1); term++) {
            kernels.transform(
                    new double[][] {weighted}, points * lanes, new double[][] {byFunction[term]}, scaled, size);
            kernels.products(scaled, functions, byFunction[term], functions, points, out, lanes, term > first);
        }
    }
}
