package org.meniscus.io.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.CellShape;

/** The order in which a format lists the nodes of a cell. Immutable; make one for each type of cell, and keep it. */
public final class NodeLayout {
    /** The highest order of a cell that is read. */
    public static final int ORDER_LIMIT = 10;

    private final CellShape shape;
    private final int nodeCount;

    /** For each of the first few of {@link CellShape#nodes}, its place in the format's list. */
    private final int[] places;

    private final @Nullable Subcells subcells;

    private NodeLayout(CellShape shape, int nodeCount, int[] places, @Nullable Subcells subcells) {
        this.shape = shape;
        this.nodeCount = nodeCount;
        this.places = places;
        this.subcells = subcells;
    }

    /**
     * Returns the layout of a cell of order 1 or 2.
     *
     * @param nodes a word for each node, made of the corners in whose middle it lies, as in "0 1 2 01 12 20"
     * @param nodeCount how many of the words count: the corners, those with the edges, or all
     */
    public static NodeLayout of(CellShape shape, String nodes, int nodeCount) {
        List<Integer> listed = Arrays.stream(nodes.split(" ", -1))
                .limit(nodeCount)
                .map(word -> word.chars().map(digit -> 1 << (digit - '0')).sum())
                .toList();
        int[] places = Arrays.stream(shape.nodes(2), 0, nodeCount)
                .mapToInt(corners -> listed.indexOf(
                        Arrays.stream(corners).map(corner -> 1 << corner).sum()))
                .toArray();
        if (Arrays.stream(places).anyMatch(place -> place < 0)) {
            throw new IllegalArgumentException("\"" + nodes + "\" lacks one of the first " + nodeCount + " nodes");
        }
        return new NodeLayout(shape, nodeCount, places, null);
    }

    /**
     * Returns the layout of a complete Lagrange cell of order 3 or more. A mesh holds it as ⌈order / 2⌉ cells of order 2
     * along each edge.
     *
     * @param nodes for each node, its three steps of 1 / order from corner 0, as {@link #corner} has them
     */
    public static NodeLayout ofLattice(CellShape shape, int order, List<int[]> nodes) {
        if (order < 3 || order > ORDER_LIMIT || nodes.size() != nodeCount(shape, order)) {
            throw new IllegalArgumentException(nodes.size() + " nodes make no " + shape + " of order " + order);
        }
        return new NodeLayout(shape, nodes.size(), new int[0], new Subcells(shape, order, nodes));
    }

    /** Returns the three steps to a corner of a cell of order 1. */
    public static int[] corner(CellShape shape, int corner) {
        return Lattices.corner(shape, corner);
    }

    /** Returns the number of nodes of a complete Lagrange cell. */
    public static int nodeCount(CellShape shape, int order) {
        return Lattices.points(shape, order).size();
    }

    /** Returns the shape of the cell. */
    public CellShape shape() {
        return shape;
    }

    /** Returns the number of nodes that the format lists. */
    public int nodeCount() {
        return nodeCount;
    }

    Optional<Subcells> subcells() {
        return Optional.ofNullable(subcells);
    }

    /** Returns the nodes of a cell of order 1 or 2, in the order of its shape. */
    int[] ordered(int[] listed) {
        int[] nodes = new int[places.length];
        Arrays.setAll(nodes, k -> listed[places[k]]);
        return nodes;
    }
}
