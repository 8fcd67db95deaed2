package org.meniscus.fem.conform;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meniscus.fem.Incidence;

/** The edges along which a chain of shorter edges runs, and the nodes that hang on them. */
final class HangingEdges {
    /** How far from a straight edge a node may hang, in lengths of the edge. */
    private static final double STRAIGHT = 1e-3;

    /** The same on quadrilaterals and hexahedra, whose refinement may follow a curved manifold. */
    static final double CURVED = 0.15;

    private static final double FLOAT_DIGITS = 2e-7;

    /** The cosine of the largest angle between an edge and a link of its chain. */
    private static final double ALONG = 0.9;

    private final FreeSides free;

    /** By the ends of an edge, lower first: the nodes between them, in that direction. */
    private final Map<List<Integer>, int[]> inner = new HashMap<>();

    HangingEdges(FreeSides free) {
        this.free = free;
        for (FreeSides.Free side : free.all) {
            int[] corners = side.corners();
            double tolerance = free.mesh.shape(side.cell()).isTensorProduct() ? CURVED : STRAIGHT;
            for (int i = 0; i < corners.length; i++) {
                int from = Math.min(corners[i], corners[(i + 1) % corners.length]);
                int to = Math.max(corners[i], corners[(i + 1) % corners.length]);
                int[] chain = chain(from, to, tolerance);
                if (chain.length > 0) {
                    inner.put(List.of(from, to), chain);
                }
            }
        }
    }

    boolean isEmpty() {
        return inner.isEmpty();
    }

    IntStream nodes() {
        return inner.values().stream().flatMapToInt(Arrays::stream);
    }

    /** Returns the nodes that hang between two others, in order. */
    int[] between(int from, int to) {
        int[] nodes = inner.getOrDefault(FreeSides.keyOf(from, to), new int[0]);
        return from < to
                ? nodes
                : IntStream.range(0, nodes.length)
                        .map(i -> nodes[nodes.length - 1 - i])
                        .toArray();
    }

    /** Returns the corners of a side with the nodes that hang between them. A side of a 2D cell is not closed. */
    int[] ring(int[] corners) {
        IntStream.Builder ring = IntStream.builder();
        for (int i = 0; i < corners.length; i++) {
            ring.add(corners[i]);
            if (corners.length > 2 || i == 0) {
                Arrays.stream(between(corners[i], corners[(i + 1) % corners.length]))
                        .forEach(ring);
            }
        }
        return ring.build().toArray();
    }

    /** Walks from one end to the other by the shortest links, and returns the nodes passed; none if that fails. */
    private int[] chain(int from, int to, double tolerance) {
        Vector3D origin = free.position(from);
        Vector3D edge = free.position(to).subtract(origin);
        double length = edge.getNorm();
        double allowed = tolerance * length + FLOAT_DIGITS * origin.getNorm1();
        IntStream.Builder passed = IntStream.builder();
        for (int node = from; node != to; ) {
            Vector3D here = free.position(node);
            int best = -1;
            double shortest = node == from ? 0.99 * length : length;
            for (FreeSides.Free side : free.at(node)) {
                for (int next : side.corners()) {
                    Vector3D link = free.position(next).subtract(here);
                    if (link.getNorm() < shortest
                            && link.dotProduct(edge) > ALONG * link.getNorm() * length
                            && (next == to || hangsOn(next, from, to, allowed))
                            && free.neighbours(node).anyMatch(neighbour -> neighbour == next)) {
                        best = next;
                        shortest = link.getNorm();
                    }
                }
            }
            if (best < 0) {
                return new int[0];
            } else if (best != to) {
                passed.add(best);
            }
            node = best;
        }
        return passed.build().toArray();
    }

    /** A node that shares a cell with both ends is the tip of a sliver. */
    private boolean hangsOn(int node, int from, int to, double allowed) {
        Vector3D edge = free.position(to).subtract(free.position(from));
        Vector3D offset = free.position(node).subtract(free.position(from));
        Incidence incidence = free.incidence;
        return offset.dotProduct(edge) < edge.getNormSq()
                && offset.crossProduct(edge).getNorm() <= allowed * edge.getNorm()
                && IntStream.range(0, incidence.cellsAt(node))
                        .map(i -> incidence.cell(node, i))
                        .noneMatch(cell -> incidence.indexIn(cell, from) >= 0 && incidence.indexIn(cell, to) >= 0);
    }
}
