package org.meniscus.fem.internal.location;

import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.batch.Tangents;
import org.meniscus.fem.internal.reference.Side;

/** The map x(ξ) of one cell at a time, and its inverse. */
final class CellMap {
    private static final int MOST_ITERATIONS = 30;
    private static final double LONGEST_STEP = 0.5;
    private static final double CONVERGED = 1e-11;

    private final Space space;
    private final int dimension;
    private final int axes;
    private final Tangents tangents;
    private final double[] lower = new double[3];
    private final double[] upper = new double[3];
    private final double[] residual = new double[3];
    private Basis geometry;
    private double[] points = new double[0];
    private double[][] terms = new double[0][];

    CellMap(Space space) {
        this.space = space;
        dimension = space.mesh().dimension();
        axes = space.mesh().ambientDimension();
        tangents = new Tangents(dimension);
        geometry = space.geometry(0);
    }

    void moveTo(int cell) {
        geometry = space.geometry(cell);
        if (points.length != 3 * geometry.size()) {
            points = new double[3 * geometry.size()];
            terms = new double[1 + dimension][geometry.size()];
        }
        space.controlPoints(cell, points);
        for (int axis = 0; axis < 3; axis++) {
            double low = points[axis];
            double high = low;
            for (int i = axis + 3; i < points.length; i += 3) {
                low = points[i] < low ? points[i] : low;
                high = points[i] > high ? points[i] : high;
            }
            lower[axis] = low;
            upper[axis] = high;
        }
    }

    CellShape shape() {
        return geometry.shape();
    }

    /** Returns the longest side of the box around the cell. */
    double size() {
        return Math.max(upper[0] - lower[0], Math.max(upper[1] - lower[1], upper[2] - lower[2]));
    }

    /** Writes the lower and the upper corner of a box that holds the cell, since it holds its control points, with a margin for round-off. */
    void bounds(double[] out, int offset) {
        double margin = 1e-9 * size();
        for (int axis = 0; axis < 3; axis++) {
            out[offset + axis] = lower[axis] - margin;
            out[offset + 3 + axis] = upper[axis] + margin;
        }
    }

    /** Returns whether a point lies within a margin of the box around the cell. */
    boolean isNear(double[] point, double margin) {
        for (int axis = 0; axis < axes; axis++) {
            if (point[axis] < lower[axis] - margin || point[axis] > upper[axis] + margin) {
                return false;
            }
        }
        return true;
    }

    /**
     * Finds, by Newton's method, the ξ whose image is nearest to a point. It may lie a little outside the cell.
     *
     * @param xi a first guess, which becomes the result
     * @return the distance from the image to the point, which is zero unless on a surface; infinite on failure
     */
    double invert(double[] coordinates, int offset, double[] xi) {
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            linearize(coordinates, offset, xi);
            double distance =
                    Math.sqrt(residual[0] * residual[0] + residual[1] * residual[1] + residual[2] * residual[2]);
            if (tangents.determinant() == 0) {
                return distance <= CONVERGED * size() ? distance : Double.POSITIVE_INFINITY;
            }
            double longest = 0;
            for (int direction = 0; direction < dimension; direction++) {
                longest = Math.max(longest, Math.abs(step(direction)));
            }
            for (int direction = 0; direction < dimension; direction++) {
                xi[direction] += step(direction) * Math.min(1, LONGEST_STEP / longest);
            }
            if (longest < CONVERGED) {
                return distance;
            } else if (Side.excess(shape(), xi) > 1) {
                break;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Writes the image of ξ, and then the rows of J⁻¹ there: 12 numbers. */
    void affinePart(double[] xi, double[] out, int offset) {
        linearize(points, 0, xi);
        for (int axis = 0; axis < 3; axis++) {
            out[offset + axis] = points[axis] - residual[axis];
            for (int direction = 0; direction < dimension; direction++) {
                out[offset + 3 + 3 * direction + axis] = tangents.inverse(direction, axis);
            }
        }
    }

    private double step(int direction) {
        return tangents.inverse(direction, 0) * residual[0]
                + tangents.inverse(direction, 1) * residual[1]
                + tangents.inverse(direction, 2) * residual[2];
    }

    private void linearize(double[] coordinates, int offset, double[] xi) {
        geometry.evaluate(xi, terms);
        for (int axis = 0; axis < axes; axis++) {
            residual[axis] = coordinates[offset + axis] - points[axis] - combination(0, axis);
            for (int direction = 0; direction < dimension; direction++) {
                tangents.set(direction, axis, combination(1 + direction, axis));
            }
        }
        tangents.invert();
    }

    // Relative to the first control point, so that no digits are lost far from the origin.
    private double combination(int term, int axis) {
        double sum = 0;
        for (int k = 1; k < geometry.size(); k++) {
            sum += terms[term][k] * (points[3 * k + axis] - points[axis]);
        }
        return sum;
    }
}
