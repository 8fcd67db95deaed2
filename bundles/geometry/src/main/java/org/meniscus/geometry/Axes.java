package org.meniscus.geometry;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Axes at a point that follow the cells there: on a surface they are tangent, and in stretched cells they differ in length.
 *
 * @param axes unit vectors, as many as the cells have dimensions
 * @param lengths along each, about the spacing of the nodes
 */
record Axes(double[] centre, double[][] axes, double[] lengths) {
    /** Cells that are stretched by less than this count as even. */
    private static final double EVEN = 1.5;

    /** Takes the second moments of the offsets between neighbouring nodes. */
    static Axes of(double[] centre, double[][] moments, int dimension) {
        double trace = moments[0][0] + moments[1][1] + moments[2][2];
        EigenDecomposition eigen =
                new EigenDecomposition(new Array2DRowRealMatrix(moments, false).scalarMultiply(1 / trace));
        double longest = Math.sqrt(eigen.getRealEigenvalue(0));
        return new Axes(
                centre,
                IntStream.range(0, dimension)
                        .mapToObj(axis -> eigen.getEigenvector(axis).toArray())
                        .toArray(double[][]::new),
                IntStream.range(0, dimension)
                        .mapToDouble(axis -> Math.sqrt(trace)
                                * Math.min(longest, EVEN * Math.sqrt(Math.max(1e-16, eigen.getRealEigenvalue(axis)))))
                        .toArray());
    }

    Axes scaled(double factor) {
        double[] scaled = lengths.clone();
        for (int axis = 0; axis < scaled.length; axis++) {
            scaled[axis] *= factor;
        }
        return new Axes(centre, axes, scaled);
    }

    double spacing() {
        return lengths[lengths.length - 1];
    }

    /** Returns the offset along each axis of the point whose x, y and z start somewhere in an array. */
    double[] local(double[] points, int start) {
        double[] local = new double[axes.length];
        for (int axis = 0; axis < local.length; axis++) {
            local[axis] = along(axis, points, start);
        }
        return local;
    }

    /** Returns the square of such a point's distance from the centre, in spacings. */
    double squaredSpacings(double[] points, int start) {
        double squared = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            double u = along(axis, points, start) / lengths[axis];
            squared += u * u;
        }
        return squared;
    }

    private double along(int axis, double[] points, int start) {
        double[] unit = axes[axis];
        return unit[0] * (points[start] - centre[0])
                + unit[1] * (points[start + 1] - centre[1])
                + unit[2] * (points[start + 2] - centre[2]);
    }

    /** Returns such offsets in spacings. */
    double[] inSpacings(double[] local) {
        double[] u = new double[local.length];
        for (int axis = 0; axis < u.length; axis++) {
            u[axis] = local[axis] / lengths[axis];
        }
        return u;
    }

    /** Returns x, y and z of a vector along the axes, added to another. */
    double[] global(double[] local, double[] origin) {
        double[] global = origin.clone();
        for (int axis = 0; axis < local.length; axis++) {
            for (int k = 0; k < 3; k++) {
                global[k] += axes[axis][k] * local[axis];
            }
        }
        return global;
    }
}
