package org.meniscus.fem.conform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;

/**
 * Splits a cell so that it meets its finer neighbours side to side. Each piece of its surface becomes the base of a
 * triangle, a tetrahedron or a pyramid whose tip is the middle of the cell, so no piece is a sliver.
 */
final class Splitting {
    /**
     * A piece of a cell.
     *
     * @param side of that cell on which the piece's base lies
     */
    record Piece(CellShape shape, int[] nodes, int side) {
        int base() {
            return shape == CellShape.PYRAMID ? 4 : 0;
        }
    }

    private final NodalMesh mesh;
    private final FreeSides free;
    private final HangingEdges edges;
    private final CoveredFaces covers;
    private final AddedNodes added;

    /** The node in the middle of each edge or face so far, by its corners. */
    private final Map<List<Integer>, Integer> middles = new HashMap<>();

    /** ξ of each node in the cell that is being split. */
    private final Map<Integer, double[]> places = new HashMap<>();

    Splitting(FreeSides free, HangingEdges edges, CoveredFaces covers, AddedNodes added) {
        this.free = free;
        this.edges = edges;
        this.covers = covers;
        this.added = added;
        mesh = free.mesh;
    }

    /** Notes the nodes of order 2 of a cell that stays whole, so that the pieces next to it share them. */
    void keep(int cell) {
        CellShape shape = mesh.shape(cell);
        int[][] nodes = shape.nodes(mesh.order());
        for (int k = shape.cornerCount(); k < nodes.length; k++) {
            middles.put(FreeSides.keyOf(free.nodesOf(cell, nodes[k])), mesh.node(cell, k));
        }
    }

    List<Piece> split(int cell) {
        CellShape shape = mesh.shape(cell);
        places.clear();
        IntStream.range(0, shape.cornerCount())
                .forEach(corner -> places.put(mesh.node(cell, corner), shape.point(corner)));
        int tip = added.at(cell, shape.centre());
        places.put(tip, shape.centre());
        List<Piece> pieces = new ArrayList<>();
        int[][] sides = shape.sides();
        for (int side = 0; side < sides.length; side++) {
            int[] corners = free.nodesOf(cell, sides[side]);
            for (int[] face : covers.of(cell, side).orElse(List.of(corners))) {
                Arrays.stream(edges.ring(face))
                        .forEach(node -> places.computeIfAbsent(node, key -> placeOnSide(node, corners)));
                for (int[] base : bases(cell, face)) {
                    pieces.add(piece(cell, base, tip, side));
                }
            }
        }
        return pieces;
    }

    /** A face with nodes hanging on its edges becomes a fan around its middle, the same from both of its cells. */
    private List<int[]> bases(int cell, int[] face) {
        int[] ring = edges.ring(face);
        if (face.length == 2) {
            return IntStream.range(1, ring.length)
                    .mapToObj(i -> new int[] {ring[i - 1], ring[i]})
                    .toList();
        } else if (ring.length == face.length) {
            return List.of(face);
        }
        int middle = middle(cell, face);
        return IntStream.range(0, ring.length)
                .mapToObj(i -> new int[] {ring[i], ring[(i + 1) % ring.length], middle})
                .toList();
    }

    private Piece piece(int cell, int[] base, int tip, int side) {
        CellShape shape = List.of(CellShape.TRIANGLE, CellShape.TETRAHEDRON, CellShape.PYRAMID)
                .get(base.length - 2);
        boolean isReversed = base.length > 2 && !facesTip(base, tip);
        int[] corners = IntStream.rangeClosed(0, base.length)
                .map(i -> i == base.length ? tip : base[isReversed ? base.length - 1 - i : i])
                .toArray();
        int[] nodes = Arrays.stream(shape.nodes(mesh.order()))
                .mapToInt(among -> among.length == 1
                        ? corners[among[0]]
                        : middle(cell, Arrays.stream(among).map(i -> corners[i]).toArray()))
                .toArray();
        return new Piece(shape, nodes, side);
    }

    private boolean facesTip(int[] base, int tip) {
        Vector3D origin = position(base[0]);
        return position(base[1])
                        .subtract(origin)
                        .crossProduct(position(base[2]).subtract(origin))
                        .dotProduct(position(tip).subtract(origin))
                > 0;
    }

    private int middle(int cell, int[] corners) {
        double[] xi = new double[mesh.dimension()];
        Arrays.setAll(
                xi,
                axis -> Arrays.stream(corners)
                                .mapToDouble(node -> place(node)[axis])
                                .sum()
                        / corners.length);
        int node = middles.computeIfAbsent(FreeSides.keyOf(corners), key -> added.at(cell, xi));
        places.putIfAbsent(node, xi);
        return node;
    }

    /** Returns ξ of a node on a side, from the nearest point of the side's bilinear or linear map. */
    private double[] placeOnSide(int node, int[] corners) {
        int[] square = IntStream.range(0, 4)
                .map(i -> corners[corners.length == 2 ? (i + 1) / 2 % 2 : Math.min(i, corners.length - 1)])
                .toArray();
        Vector3D[] x = Arrays.stream(square).mapToObj(this::position).toArray(Vector3D[]::new);
        double s = 0.5;
        double t = 0.5;
        for (int iteration = 0; iteration < 8; iteration++) {
            Vector3D miss = position(node)
                    .subtract(new Vector3D((1 - s) * (1 - t), x[0], s * (1 - t), x[1], s * t, x[2], (1 - s) * t, x[3]));
            Vector3D alongS = new Vector3D(1 - t, x[1].subtract(x[0]), t, x[2].subtract(x[3]));
            Vector3D alongT = new Vector3D(1 - s, x[3].subtract(x[0]), s, x[2].subtract(x[1]));
            double[] step = new SingularValueDecomposition(
                            new Array2DRowRealMatrix(new double[][] {alongS.toArray(), alongT.toArray()}).transpose())
                    .getSolver()
                    .solve(new ArrayRealVector(miss.toArray()))
                    .toArray();
            s += step[0];
            t += step[1];
            if (Math.abs(step[0]) + Math.abs(step[1]) < 1e-4) {
                break;
            }
        }
        double[] weights = {(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t};
        double[] xi = new double[mesh.dimension()];
        Arrays.setAll(
                xi,
                axis -> IntStream.range(0, 4)
                        .mapToDouble(i -> weights[i] * place(square[i])[axis])
                        .sum());
        return xi;
    }

    private double[] place(int node) {
        return Objects.requireNonNull(places.get(node));
    }

    private Vector3D position(int node) {
        return new Vector3D(IntStream.range(0, 3)
                .mapToDouble(axis -> added.value(node, own -> mesh.coordinate(own, axis)))
                .toArray());
    }
}
