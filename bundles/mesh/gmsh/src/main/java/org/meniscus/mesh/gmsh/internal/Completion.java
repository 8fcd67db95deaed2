package org.meniscus.mesh.gmsh.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;

/** Gives every cell all the nodes of order 2. Neighbours share the new nodes, and use those that the file has. */
final class Completion {
    /** A node beyond the corners: the corners in whose middle it lies, and the nodes on the edges among them. */
    private record Middle(int[] corners, int[] edgeNodes) {
        static Middle[] allOf(CellShape shape) {
            int[][] all = shape.nodes(2);
            return Arrays.stream(all)
                    .map(corners -> new Middle(
                            corners,
                            IntStream.range(0, all.length)
                                    .filter(node -> isEdgeAmong(all[node], corners))
                                    .toArray()))
                    .toArray(Middle[]::new);
        }

        private static boolean isEdgeAmong(int[] ends, int[] corners) {
            return ends.length == 2
                    && Arrays.stream(corners)
                                    .filter(c -> c == ends[0] || c == ends[1])
                                    .count()
                            == 2;
        }

        boolean isEdge() {
            return corners.length == 2;
        }

        boolean isShared(CellShape shape) {
            return corners.length < shape.cornerCount();
        }
    }

    private final Nodes nodes;
    private final Cells cells;
    private final Map<CellShape, Middle[]> middles = new EnumMap<>(CellShape.class);
    private final MiddleNodes shared = new MiddleNodes();
    private final double[] point = new double[3];
    private final int[] connectivity;

    Completion(Nodes nodes, Cells cells) {
        this.nodes = nodes;
        this.cells = cells;
        connectivity = new int
                [IntStream.range(0, cells.count())
                        .map(cell -> cells.type(cell).shape().nodeCount(2))
                        .sum()];
    }

    /** Adds the missing nodes, and returns the nodes of each cell in turn. */
    int[] connectivity() {
        copyGivenNodes();
        addMissingNodes();
        return connectivity;
    }

    private void copyGivenNodes() {
        boolean edgesAreMissing = cells.hasOrder(1);
        for (int cell = 0, start = 0; cell < cells.count(); cell++) {
            CellShape shape = cells.type(cell).shape();
            Middle[] all = middles.computeIfAbsent(shape, Middle::allOf);
            for (int i = 0; i < cells.type(cell).nodeCount(); i++) {
                connectivity[start + i] = cells.node(cell, i);
                if (i >= shape.cornerCount() && all[i].isShared(shape) && (edgesAreMissing || !all[i].isEdge())) {
                    shared.share(connectivity, start, all[i].corners(), connectivity[start + i]);
                }
            }
            start += all.length;
        }
    }

    private void addMissingNodes() {
        for (int cell = 0, start = 0; cell < cells.count(); cell++) {
            CellShape shape = cells.type(cell).shape();
            Middle[] all = middles.computeIfAbsent(shape, Middle::allOf);
            for (int i = cells.type(cell).nodeCount(); i < all.length; i++) {
                int fresh = nodes.count();
                int node = all[i].isShared(shape) ? shared.share(connectivity, start, all[i].corners(), fresh) : fresh;
                connectivity[start + i] = node == fresh ? addNode(start, all[i]) : node;
            }
            start += all.length;
        }
    }

    /**
     * A new edge is straight. At the centre of a face or a hexahedron, the serendipity shape functions are −1/4 for
     * each corner, and the edges share the rest of 1. The sums are of offsets, which keep their digits far from 0.
     */
    private int addNode(int start, Middle middle) {
        double edgeWeight = (1 + middle.corners().length / 4.0) / middle.edgeNodes().length;
        for (int axis = 0; axis < point.length; axis++) {
            double origin = nodes.coordinate(connectivity[start + middle.corners()[0]], axis);
            double corners = sumOfOffsets(start, middle.corners(), axis, origin);
            point[axis] = origin
                    + (middle.isEdge()
                            ? corners / 2
                            : edgeWeight * sumOfOffsets(start, middle.edgeNodes(), axis, origin) - corners / 4);
        }
        return nodes.addUntagged(point);
    }

    private double sumOfOffsets(int start, int[] cellNodes, int axis, double origin) {
        double sum = 0;
        for (int index : cellNodes) {
            sum += nodes.coordinate(connectivity[start + index], axis) - origin;
        }
        return sum;
    }
}
