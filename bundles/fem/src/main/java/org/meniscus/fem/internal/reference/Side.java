package org.meniscus.fem.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.meniscus.api.mesh.CellShape;

/**
 * A side of a reference cell.
 *
 * @param origin its first corner
 * @param tangents orthonormal; the first leads to its second corner
 * @param normal outward, of unit length
 */
public record Side(double[] origin, double[][] tangents, double[] normal) {
    private static final List<List<Side>> SIDES = Arrays.stream(CellShape.values())
            .map(shape -> Arrays.stream(shape.sides())
                    .map(corners -> through(shape, corners))
                    .toList())
            .toList();

    @SuppressWarnings("EnumOrdinal") // the table is built from values()
    public static List<Side> of(CellShape shape) {
        return SIDES.get(shape.ordinal());
    }

    /** Returns how far a point lies beyond the farthest side of a cell; not above 0 inside it. */
    public static double excess(CellShape shape, double[] xi) {
        if (shape.isTensorProduct()) {
            double farthest = 0;
            for (double coordinate : xi) {
                farthest = Math.abs(coordinate - 0.5) > farthest ? Math.abs(coordinate - 0.5) : farthest;
            }
            return Double.isNaN(xi[0] + xi[1]) ? Double.NaN : farthest - 0.5;
        }
        double excess = Double.NEGATIVE_INFINITY;
        for (Side side : of(shape)) {
            excess = Math.max(excess, side.beyond(xi));
        }
        return excess;
    }

    /** Returns how far a point lies beyond this side. */
    public double beyond(double[] xi) {
        double beyond = 0;
        for (int axis = 0; axis < normal.length; axis++) {
            beyond += normal[axis] * (xi[axis] - origin[axis]);
        }
        return beyond;
    }

    /** Returns the point of the cell for a point of the side's own reference cell, which is congruent to it. */
    public double[] place(double[] onSide) {
        double[] xi = origin.clone();
        for (int t = 0; t < tangents.length; t++) {
            for (int axis = 0; axis < xi.length; axis++) {
                xi[axis] += onSide[t] * tangents[t][axis];
            }
        }
        return xi;
    }

    // Gram-Schmidt on the directions to the second corner, the last corner and away from the cell's centre.
    private static Side through(CellShape shape, int[] corners) {
        RealVector origin = new ArrayRealVector(shape.point(corners[0]));
        List<RealVector> frame = new ArrayList<>();
        frame.add(new ArrayRealVector(shape.point(corners[1])).subtract(origin));
        if (corners.length > 2) {
            frame.add(new ArrayRealVector(shape.point(corners[corners.length - 1])).subtract(origin));
        }
        frame.add(origin.subtract(new ArrayRealVector(shape.centre())));
        for (int i = 0; i < frame.size(); i++) {
            for (int j = 0; j < i; j++) {
                frame.set(i, frame.get(i).subtract(frame.get(i).projection(frame.get(j))));
            }
            frame.get(i).unitize();
        }
        double[] normal = frame.remove(frame.size() - 1).toArray();
        return new Side(
                origin.toArray(), frame.stream().map(RealVector::toArray).toArray(double[][]::new), normal);
    }
}
