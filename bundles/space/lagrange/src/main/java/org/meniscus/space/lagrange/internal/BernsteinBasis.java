package org.meniscus.space.lagrange.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Basis;

/**
 * The Lagrange polynomials' space in Bernstein's form, whose functions are never negative. Degree 2 follows from degree
 * 1 on every shape alike: expand (Σ N_i)², and give each product N_i N_j to the node midway between corners i and j.
 */
final class BernsteinBasis implements Basis {
    private static final Map<CellShape, List<BernsteinBasis>> BASES = new EnumMap<>(CellShape.class);

    static {
        for (CellShape shape : CellShape.values()) {
            BASES.put(shape, List.of(new BernsteinBasis(shape, 1), new BernsteinBasis(shape, 2)));
        }
    }

    private final CellShape shape;
    private final int degree;

    private final double[][] nodes;
    private final int[][][] cornerPairs;
    private volatile double @Nullable [][] fromNodes;

    private BernsteinBasis(CellShape shape, int degree) {
        this.shape = shape;
        this.degree = degree;

        nodes = Arrays.stream(shape.nodes(degree)).map(shape::point).toArray(double[][]::new);
        cornerPairs = Arrays.stream(nodes).map(node -> pairsAround(shape, node)).toArray(int[][][]::new);
    }

    static BernsteinBasis of(CellShape shape, int degree) {
        return Objects.requireNonNull(BASES.get(shape)).get(degree - 1);
    }

    @Override
    public CellShape shape() {
        return shape;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public int size() {
        return nodes.length;
    }

    @Override
    public Optional<double[]> node(int function) {
        return Optional.of(nodes[function].clone());
    }

    @Override
    public void evaluate(double[] xi, double[][] out) {
        if (degree == 1) {
            shape.cornerFunctions(xi, out);
            return;
        }
        double[][] n = new double[out.length][shape.cornerCount()];
        shape.cornerFunctions(xi, n);
        for (int term = 0; term < out.length; term++) {
            for (int function = 0; function < nodes.length; function++) {
                double sum = 0;
                for (int[] pair : cornerPairs[function]) {
                    sum += n[term][pair[0]] * n[0][pair[1]];
                }
                // Both orders of each pair are listed, so the two halves of the product rule are equal.
                out[term][function] = term == 0 ? sum : 2 * sum;
            }
        }
    }

    /** Returns the ordered pairs of corners that have a function's node midway between them. */
    int[][] cornerPairs(int function) {
        return cornerPairs[function];
    }

    /** Replaces x, y and z of each node by those of the control point. Corners are both. */
    void nodesToControlPoints(double[] coordinates) {
        if (degree == 1) {
            return;
        }
        double[][] matrix = fromNodes();
        double[] given = Arrays.copyOf(coordinates, 3 * size());
        for (int k = shape.cornerCount(); k < size(); k++) {
            for (int axis = 0; axis < 3; axis++) {
                double offset = 0;
                for (int node = 1; node < size(); node++) {
                    offset += matrix[k][node] * (given[3 * node + axis] - given[axis]);
                }
                coordinates[3 * k + axis] = given[axis] + offset;
            }
        }
    }

    private double[][] fromNodes() {
        double[][] matrix = fromNodes;
        if (matrix == null) {
            double[][] values = new double[size()][];
            for (int node = 0; node < size(); node++) {
                double[][] terms = new double[1 + shape.dimension()][size()];
                evaluate(nodes[node], terms);
                values[node] = terms[0];
            }
            matrix =
                    MatrixUtils.inverse(new Array2DRowRealMatrix(values, false)).getData();
            fromNodes = matrix;
        }
        return matrix;
    }

    private static int[][] pairsAround(CellShape shape, double[] node) {
        List<int[]> pairs = new ArrayList<>();
        for (int i = 0; i < shape.cornerCount(); i++) {
            for (int j = 0; j < shape.cornerCount(); j++) {
                // Sums of one or two corners' coordinates, halved, are exact enough to compare.
                if (Arrays.equals(shape.point(i, j), node)) {
                    pairs.add(new int[] {i, j});
                }
            }
        }
        return pairs.toArray(int[][]::new);
    }
}
