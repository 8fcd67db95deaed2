package org.meniscus.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;

/**
 * Segments, triangles or quadrilaterals to draw. Do not write to the arrays.
 *
 * @param arity the corners of each cell; among quadrilaterals, a triangle repeats its last
 * @param points x, y and z of each point in turn
 * @param values H at each point, or none
 */
@SuppressWarnings("ArrayRecordComponent")
public record Shape(int arity, double[] points, double[] values, int[] cells) {
    static Shape of(int arity, double[] points, int[] cells) {
        return new Shape(arity, points, new double[0], cells);
    }

    static Shape empty(int arity) {
        return of(arity, new double[0], new int[0]);
    }

    int pointCount() {
        return points.length / 3;
    }

    int cellCount() {
        return cells.length / arity;
    }

    /** Returns the least x, y and z, then the longest side of the bounding box, or 1 if it has none. */
    double[] cube() {
        double[] cube = new double[4];
        for (int axis = 0; axis < 3 && points.length > 0; axis++) {
            double least = points[axis];
            double most = least;
            for (int i = axis; i < points.length; i += 3) {
                least = Math.min(least, points[i]);
                most = Math.max(most, points[i]);
            }
            cube[axis] = least;
            cube[3] = Math.max(cube[3], most - least);
        }
        cube[3] = cube[3] > 0 ? cube[3] : 1;
        return cube;
    }

    /** Returns the shapes of all ranks as one on rank 0, and an empty one on the others. */
    Shape gathered(Communicator ranks) {
        if (ranks.size() == 1) {
            return this;
        }
        List<double[]> allPoints = ranks.gather(points);
        List<double[]> allValues = ranks.gather(values);
        List<double[]> allCells =
                ranks.gather(Arrays.stream(cells).asDoubleStream().toArray());
        IntStream.Builder joined = IntStream.builder();
        for (int rank = 0, first = 0; rank < allCells.size(); rank++) {
            for (double point : allCells.get(rank)) {
                joined.add(first + (int) point);
            }
            first += allPoints.get(rank).length / 3;
        }
        return new Shape(
                arity, inTurn(allPoints), inTurn(allValues), joined.build().toArray());
    }

    private static double[] inTurn(List<double[]> parts) {
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
