package org.meniscus.io.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.meniscus.api.mesh.CellShape;

/** Divides a Lagrange cell of a high order into cells of order 2, whose nodes interpolate it. */
final class Subcells {
    /** A node of the small cells: the shares of the corners, which tell it from any cell, and the weights of the given nodes. */
    private record Target(int[] shares, int[] places, double[] weights) {}

    private final CellShape shape;
    private final int order;
    private final int[] cornerPlaces;
    private final List<Target> targets = new ArrayList<>();

    /** Their nodes count among the targets. */
    private final List<Piece> pieces = new ArrayList<>();

    Subcells(CellShape shape, int order, List<int[]> nodes) {
        this.shape = shape;
        this.order = order;
        List<String> names = nodes.stream().map(Arrays::toString).toList();
        cornerPlaces = IntStream.range(0, shape.cornerCount())
                .map(corner -> names.indexOf(Arrays.toString(times(order, Lattices.corner(shape, corner)))))
                .toArray();
        DecompositionSolver solver = new LUDecomposition(
                        new Array2DRowRealMatrix(
                                        nodes.stream()
                                                .map(at -> polynomials(nodes, at, order))
                                                .toArray(double[][]::new),
                                        false)
                                .transpose(),
                        0)
                .getSolver();
        Map<String, Integer> numbers = new HashMap<>();
        for (int[] at : Lattices.points(shape, 2 * parts())) {
            double[] weights = solver.solve(new ArrayRealVector(polynomials(nodes, at, 2 * parts())))
                    .toArray();
            int[] used = IntStream.range(0, weights.length)
                    .filter(k -> Math.abs(weights[k]) > 1e-11)
                    .toArray();
            numbers.put(Arrays.toString(at), targets.size());
            targets.add(new Target(
                    Lattices.shares(shape, 2 * parts(), at),
                    used,
                    Arrays.stream(used).mapToDouble(k -> weights[k]).toArray()));
        }
        for (Lattices.Small cell : Lattices.cells(shape, parts())) {
            pieces.add(new Piece(
                    cell.shape(),
                    Arrays.stream(cell.shape().nodes(2))
                            .mapToInt(
                                    among -> Objects.requireNonNull(numbers.get(Arrays.toString(middle(cell, among)))))
                            .toArray()));
        }
    }

    int order() {
        return order;
    }

    private int parts() {
        return (order + 1) / 2;
    }

    private static int[] times(int factor, int[] at) {
        return Arrays.stream(at).map(step -> factor * step).toArray();
    }

    private static int[] middle(Lattices.Small cell, int[] among) {
        return IntStream.range(0, 3)
                .map(axis -> 2
                        * Arrays.stream(among)
                                .map(corner -> cell.corners()[corner][axis])
                                .sum()
                        / among.length)
                .toArray();
    }

    /** A node (i, j, k) stands for xⁱ yʲ zᵏ, in Newton's form; in a pyramid for (x/w)ⁱ (y/w)ʲ w^max(i, j) zᵏ with w = 1 − z. */
    private double[] polynomials(List<int[]> nodes, int[] at, int steps) {
        double width = shape == CellShape.PYRAMID ? 1 - (double) at[2] / steps : 1;
        double scale = (double) order / steps;
        double across = width == 0 ? 0 : scale / width;
        return nodes.stream()
                .mapToDouble(powers -> binomial(across * at[0], powers[0])
                        * binomial(across * at[1], powers[1])
                        * binomial(scale * at[2], powers[2])
                        * Math.pow(width, Math.max(powers[0], powers[1])))
                .toArray();
    }

    private static double binomial(double x, int k) {
        return k == 0 ? 1 : binomial(x, k - 1) * (x - k + 1) / k;
    }

    int[] corners(int[] listed) {
        return Arrays.stream(cornerPlaces).map(place -> listed[place]).toArray();
    }

    /** Returns the small cells of a cell with the nodes that a file lists. */
    List<Piece> of(int[] listed, DerivedNodes derived) {
        int[] corners = corners(listed);
        int[] nodes = targets.stream()
                .mapToInt(target -> derived.share(
                        DerivedNodes.key(corners, target.shares),
                        () -> new DerivedNodes.Stencil(
                                Arrays.stream(target.places)
                                        .map(place -> listed[place])
                                        .toArray(),
                                target.weights)))
                .toArray();
        return pieces.stream()
                .map(piece -> new Piece(
                        piece.shape(),
                        Arrays.stream(piece.nodes())
                                .map(target -> nodes[target])
                                .toArray()))
                .toList();
    }

    /** Returns the corners of the small cells' sides that lie on a side; none if no cell has it. */
    List<int[]> sidesOn(int[] corners, DerivedNodes derived) {
        if (corners.length > 4) {
            return List.of();
        }
        CellShape face = corners.length == 4 ? CellShape.QUADRILATERAL : CellShape.TRIANGLE;
        return Lattices.cells(face, parts()).stream()
                .map(cell -> Arrays.copyOf(cell.corners(), corners.length))
                .filter(side -> corners.length > 2 || side[0][1] + side[1][1] == 0)
                .map(side -> Arrays.stream(side)
                        .flatMapToInt(at ->
                                derived
                                        .find(DerivedNodes.key(
                                                corners, Lattices.shares(face, 2 * parts(), times(2, at))))
                                        .stream())
                        .toArray())
                .filter(side -> side.length == corners.length)
                .toList();
    }
}
