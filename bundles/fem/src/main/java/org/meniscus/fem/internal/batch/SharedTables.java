package org.meniscus.fem.internal.batch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Basis;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.spi.Form;
import org.meniscus.fem.spi.Kernels;

/** Tables that all lanes have in common, so that each operation is one small matrix product. */
final class SharedTables implements Tables {
    /** A table of pairs with more entries than this would not stay in the cache. */
    private static final int LARGEST_PAIR_TABLE = 1 << 16;

    private final Basis basis;
    final Rule rule;
    private final Kernels kernels;
    private final int functions;
    private final int points;
    private final double[][] byPoint;
    private final double[][] byFunction;

    /** On linear simplices, the derivatives as [function][direction], which are the same at all points; else empty. */
    private final double[] slopes;

    /** The same as [direction][function]. */
    private final double[] slopesByDirection;

    /** On linear simplices, each point's share in the mean at the centroid; else empty. */
    final double[] shares;

    private volatile @Nullable SharedTables atCentroid;
    private volatile double @Nullable [] ofForms;
    private volatile double @Nullable [][] pairs;

    SharedTables(Basis basis, Rule rule, Kernels kernels) {
        this.basis = basis;
        this.rule = rule;
        this.kernels = kernels;
        functions = basis.size();
        points = rule.size();
        int terms = 1 + basis.shape().dimension();
        byPoint = new double[terms][points * functions];
        byFunction = new double[terms][points * functions];
        LaneTables.fill(basis, rule, byPoint, byFunction, 0, 1);
        slopes = basis.shape().isSimplex() && basis.degree() == 1 && points <= 4
                ? slopes(byFunction, functions, points)
                : new double[0];
        shares = slopes.length > 0 ? rule.shares() : slopes;
        slopesByDirection = new double[slopes.length];
        Arrays.setAll(slopesByDirection, entry -> byPoint[1 + entry / functions][entry % functions]);
    }

    /** Returns the tables of the rule's centroid, if the derivatives are the same at all points. */
    @Nullable
    SharedTables atCentroid() {
        if (atCentroid == null && slopes.length > 0) {
            atCentroid = new SharedTables(basis, rule.centroid(), kernels);
        }
        return atCentroid;
    }

    private static double[] slopes(double[][] terms, int functions, int points) {
        int dimension = terms.length - 1;
        double[] slopes = new double[functions * dimension];
        Arrays.setAll(slopes, entry -> terms[1 + entry % dimension][entry / dimension * points]);
        return slopes;
    }

    @Override
    public void evaluate(int term, double[] coefficients, double[] out, int lanes) {
        kernels.contract(byPoint[term], points, functions, null, coefficients, out, lanes, false);
    }

    @Override
    public void differentiate(double[] coefficients, double[][] out, int lanes, Arena arena) {
        if (slopes.length == 0) {
            Tables.super.differentiate(coefficients, out, lanes, arena);
            return;
        }
        int mark = arena.mark();
        double[] ofCells = arena.take(out.length * lanes);
        kernels.contract(slopesByDirection, out.length, functions, null, coefficients, ofCells, lanes, false);
        for (int direction = 0; direction < out.length; direction++) {
            for (int q = 0; q < points; q++) {
                System.arraycopy(ofCells, direction * lanes, out[direction], q * lanes, lanes);
            }
        }
        arena.release(mark);
    }

    @Override
    public void integrate(int firstTerm, double[] factor, double[][] sources, double[] out, int lanes, Arena arena) {
        int dimension = byFunction.length - 1;
        int byPoints = slopes.length > 0 && firstTerm + sources.length > dimension ? 1 - firstTerm : sources.length;
        for (int t = 0; t < byPoints; t++) {
            kernels.contract(byFunction[firstTerm + t], functions, points, factor, sources[t], out, lanes, t > 0);
        }
        if (byPoints < sources.length) {
            double[] sums = arena.take(dimension * lanes);
            for (int direction = 0; direction < dimension; direction++) {
                kernels.sumOfRows(factor, sources[byPoints + direction], points, sums, direction, lanes);
            }
            kernels.contract(slopes, functions, dimension, null, sums, out, lanes, byPoints > 0);
        }
    }

    @Override
    public void form(double[] weights, double[][] test, double[][] trial, double[] out, int lanes, Arena arena) {
        double[] table = ofForms;
        if (table == null) {
            table = Form.table(byFunction, functions, points);
            ofForms = table;
        }
        Form form = new Form(table, functions, points, weights, test, trial);
        kernels.matrices(form, arena.take(form.room()), out, lanes);
    }

    @Override
    public void pair(boolean derivatives, double[] weighted, double[] out, int lanes, Arena arena) {
        if ((long) functions * functions * points <= LARGEST_PAIR_TABLE) {
            kernels.contract(
                    pairs()[derivatives ? 1 : 0], functions * functions, points, null, weighted, out, lanes, false);
            return;
        }
        double[][] spread = arena.take(byFunction.length, functions * points * lanes);
        for (int term = 0; term < spread.length; term++) {
            for (int entry = 0; entry < functions * points; entry++) {
                Arrays.fill(spread[term], entry * lanes, (entry + 1) * lanes, byFunction[term][entry]);
            }
        }
        new LaneTables(functions, points, spread, spread, kernels).pair(derivatives, weighted, out, lanes, arena);
    }

    private double[][] pairs() {
        double[][] tables = pairs;
        if (tables == null) {
            tables = new double[2][functions * functions * points];
            for (int term = 0; term < byFunction.length; term++) {
                double[] table = byFunction[term];
                for (int pair = 0; pair < functions * functions; pair++) {
                    for (int q = 0; q < points; q++) {
                        tables[Math.min(term, 1)][pair * points + q] +=
                                table[pair / functions * points + q] * table[pair % functions * points + q];
                    }
                }
            }
            pairs = tables;
        }
        return tables;
    }
}
