package org.meniscus.redistance.eikonal.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.meniscus.api.mesh.CellShape;

/**
 * The ways in which a distance can reach a corner of a reference cell: along any 1 to d of the edges that meet there.
 * No angle between such edges is obtuse, however distorted the real cell is, so one pass in rising order is exact.
 */
final class Stencils {
    private static final Map<CellShape, Stencils> ALL =
            Arrays.stream(CellShape.values()).collect(Collectors.toMap(shape -> shape, Stencils::new));

    /**
     * Some edges that lead to a corner.
     *
     * @param sources the corners at their other ends
     * @param inverse of the matrix of their scalar products
     * @param rowSums of the inverse
     */
    record Stencil(int[] sources, double[][] inverse, double[] rowSums) {
        /**
         * Returns the d for which the plane through it and the sources' values v has slope 1:
         * (d − v)ᵀ G⁻¹ (d − v) = 1. It is infinite unless the steepest way down, G⁻¹ (d − v), leads between the edges.
         * On the boundary it may lead out of the mesh, where the interface goes on; else the contours would bend there.
         */
        double solve(double[] v, boolean onBoundary) {
            double a = 0;
            double b = 0;
            double c = -1;
            for (int i = 0; i < sources.length; i++) {
                a += rowSums[i];
                b += rowSums[i] * v[i];
                c += v[i] * row(i, v);
            }
            double d = (b + Math.sqrt(b * b - a * c)) / a;
            double least = d;
            for (int i = 0; i < sources.length; i++) {
                if (!onBoundary && d * rowSums[i] < row(i, v)) {
                    return Double.POSITIVE_INFINITY;
                }
                least = v[i] > least ? v[i] : least;
            }
            return Double.isNaN(d) ? Double.POSITIVE_INFINITY : least;
        }

        private double row(int i, double[] v) {
            double sum = 0;
            for (int j = 0; j < sources.length; j++) {
                sum += inverse[i][j] * v[j];
            }
            return sum;
        }
    }

    /** An edge to a corner, with all stencils of that corner which use it. */
    record Reach(int target, Stencil[] stencils) {}

    /** For each corner, where it reaches. */
    final Reach[][] reaches;

    /** The distance between each two corners. */
    final double[][] lengths;

    final double[][] derivativesAtCentre;

    private Stencils(CellShape shape) {
        int count = shape.cornerCount();
        int[] neighbours = new int[count];
        for (int[] edge : shape.nodes(2)) {
            if (edge.length == 2) {
                neighbours[edge[0]] |= 1 << edge[1];
                neighbours[edge[1]] |= 1 << edge[0];
            }
        }
        reaches = new Reach[count][];
        Arrays.setAll(
                reaches,
                source -> members(neighbours[source])
                        .mapToObj(target -> new Reach(
                                target,
                                IntStream.range(1, 1 << count)
                                        .filter(set -> (set & ~neighbours[target]) == 0
                                                && ((set >> source) & 1) == 1
                                                && Integer.bitCount(set) <= shape.dimension())
                                        .mapToObj(set -> stencil(
                                                shape, target, members(set).toArray()))
                                        .toArray(Stencil[]::new)))
                        .toArray(Reach[]::new));
        lengths = new double[count][];
        Arrays.setAll(
                lengths,
                i -> IntStream.range(0, count)
                        .mapToDouble(j -> edge(shape, i, j).getNorm())
                        .toArray());
        double[][] terms = new double[1 + shape.dimension()][count];
        shape.cornerFunctions(shape.centre(), terms);
        derivativesAtCentre = Arrays.copyOfRange(terms, 1, terms.length);
    }

    static Stencils of(CellShape shape) {
        return Objects.requireNonNull(ALL.get(shape));
    }

    private static IntStream members(int set) {
        return IntStream.range(0, Byte.SIZE).filter(i -> ((set >> i) & 1) == 1);
    }

    private static ArrayRealVector edge(CellShape shape, int from, int to) {
        return new ArrayRealVector(shape.point(to)).subtract(new ArrayRealVector(shape.point(from)));
    }

    private static Stencil stencil(CellShape shape, int target, int[] sources) {
        RealMatrix edges = new Array2DRowRealMatrix(Arrays.stream(sources)
                .mapToObj(source -> edge(shape, target, source).toArray())
                .toArray(double[][]::new));
        double[][] inverse =
                MatrixUtils.inverse(edges.multiply(edges.transpose())).getData();
        return new Stencil(
                sources,
                inverse,
                Arrays.stream(inverse)
                        .mapToDouble(row -> Arrays.stream(row).sum())
                        .toArray());
    }
}
