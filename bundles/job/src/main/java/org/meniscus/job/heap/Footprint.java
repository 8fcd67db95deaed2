package org.meniscus.job.heap;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Space;

/**
 * The heap that a run needs, estimated before its large arrays exist. It counts what every run with the default
 * methods keeps, and no cache that depends on the case, so it errs on the low side.
 *
 * @param functions of a cell, on average
 * @param points of a cell's quadrature
 * @param curved the share of cells that are not affine
 * @param unlike the share of cells whose functions are like no other's, as on a rational patch
 */
public record Footprint(
        double cells, double dofs, int dimension, double functions, double points, double curved, double unlike) {
    private static final int INT = Integer.BYTES;
    private static final int DOUBLE = Double.BYTES;
    private static final int FIELDS = 24;
    private static final int INDICES_A_CELL = 8;
    private static final int FEWEST_LANES = 8;
    private static final int SAMPLED_CELLS = 101;

    /** Returns the bytes, by what holds them. */
    Map<String, Double> terms(boolean drawsPictures) {
        Map<String, Double> terms = new LinkedHashMap<>();
        terms.put("cell indices", cells * INT * (INDICES_A_CELL + 2 * functions));
        terms.put("geometry", cells * DOUBLE * curved * points * (1 + dimension * dimension));
        terms.put("velocities", cells * DOUBLE * points * (1 + dimension));
        // Above degree 1 a third matrix interpolates, and the entries of cells lie in no runs. A solve keeps a copy in
        // single precision.
        boolean isOfHighDegree = functions > Math.pow(2, dimension);
        terms.put(
                "matrices", (isOfHighDegree ? 3 * (DOUBLE + Float.BYTES) : 2 * DOUBLE + Float.BYTES) * matrixEntries());
        terms.put("places", cells * INT * unlike * functions * functions);
        terms.put("markers' index", cells * (DOUBLE * 18 + INT * 2));
        terms.put("fields", FIELDS * DOUBLE * dofs);
        terms.put("batch scratch", FEWEST_LANES * DOUBLE * functions * (functions + dimension * points));
        if (drawsPictures) {
            terms.put("picture", cells * INT * (INDICES_A_CELL + 2 * functions) + dofs * DOUBLE * 6);
            terms.put(
                    "parts of the picture",
                    isOfHighDegree ? cells * Math.pow(3, dimension) * (INT * 6 + DOUBLE * 10) : 0);
        }
        return terms;
    }

    /** With m functions along each axis of a cell, the longest row has (2m − 1)^d entries, and others are padded to it. */
    private double matrixEntries() {
        return dofs * Math.min(dofs, Math.pow(2 * Math.pow(functions, 1.0 / dimension) - 1, dimension));
    }

    double bytes(boolean drawsPictures) {
        double needed = terms(drawsPictures).values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        // The tables of unlike cells take up to a quarter of the heap.
        return needed + Math.min(needed / 3, unlike * cells * 2 * DOUBLE * (1 + dimension) * functions * points);
    }

    /** Returns the least that any space of a degree needs on so many cells. */
    static Footprint atLeast(double cells, int dimension, boolean simplex, int degree) {
        double functions = 1;
        double dofs = cells;
        for (int axis = 1; axis <= dimension; axis++) {
            functions *= simplex ? (degree + axis) / (double) axis : degree + 1;
            dofs /= simplex ? axis : 1;
        }
        return new Footprint(cells, dofs, dimension, functions, functions, 0, 0);
    }

    /** Measures a sample of a space's cells. A cell has about as many quadrature points as functions. */
    public static Footprint of(Space space) {
        int cells = space.mesh().cellCount();
        int[] sample = sample(cells).toArray();
        double functions = Arrays.stream(sample)
                .map(cell -> space.basis(cell).size())
                .average()
                .orElseThrow();
        double points = Arrays.stream(sample)
                .map(cell ->
                        Math.max(space.basis(cell).size(), space.geometry(cell).size()))
                .average()
                .orElseThrow();
        double curved =
                Arrays.stream(sample).filter(cell -> isCurved(space, cell)).count() / (double) sample.length;
        double unlike = Arrays.stream(sample)
                        .filter(cell -> !space.basis(cell).equals(space.basis(cell)))
                        .count()
                / (double) sample.length;
        return new Footprint(cells, space.dofCount(), space.mesh().dimension(), functions, points, curved, unlike);
    }

    static IntStream sample(int cells) {
        return new SplittableRandom(1).ints(SAMPLED_CELLS, 0, cells);
    }

    /** Compares the Jacobian at two points that lie inside every shape. */
    private static boolean isCurved(Space space, int cell) {
        Basis geometry = space.geometry(cell);
        int dimension = space.mesh().dimension();
        double[] controlPoints = new double[3 * geometry.size()];
        space.controlPoints(cell, controlPoints);
        double[][] first = new double[1 + dimension][geometry.size()];
        double[][] second = new double[1 + dimension][geometry.size()];
        geometry.evaluate(Arrays.copyOf(new double[] {0.1, 0.1, 0.1}, dimension), first);
        geometry.evaluate(Arrays.copyOf(new double[] {0.3, 0.2, 0.25}, dimension), second);
        double size = 0;
        double change = 0;
        for (int term = 1; term <= dimension; term++) {
            for (int axis = 0; axis < 3; axis++) {
                double one = 0;
                double other = 0;
                for (int k = 0; k < geometry.size(); k++) {
                    one += first[term][k] * controlPoints[3 * k + axis];
                    other += second[term][k] * controlPoints[3 * k + axis];
                }
                size += Math.abs(one);
                change += Math.abs(one - other);
            }
        }
        return change > 1e-9 * size;
    }
}
