package org.meniscus.io.mesh;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.io.Growth;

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

    private final Map<CellShape, Middle[]> middles = new EnumMap<>(CellShape.class);
    private final int[] connectivity;

    private final int givenCount;

    /** For each new node, where its cell's nodes start and which of them it is. */
    private int[] addedStarts = new int[0];

    private Middle[] added = new Middle[0];
    private int addedCount;

    /** Numbers the missing nodes from {@code givenCount} on. */
    Completion(Cells cells, int givenCount) {
        this.givenCount = givenCount;
        connectivity = new int
                [IntStream.range(0, cells.count())
                        .map(cell -> cells.shape(cell).nodeCount(2))
                        .sum()];
        MiddleNodes shared = new MiddleNodes();
        copyGivenNodes(cells, shared);
        addMissingNodes(cells, shared);
    }

    /** Returns the nodes of each cell in turn. */
    int[] connectivity() {
        return connectivity;
    }

    private void copyGivenNodes(Cells cells, MiddleNodes shared) {
        boolean edgesAreMissing = cells.hasOrder(1);
        for (int cell = 0, start = 0; cell < cells.count(); cell++) {
            CellShape shape = cells.shape(cell);
            Middle[] all = middles.computeIfAbsent(shape, Middle::allOf);
            for (int i = 0; i < cells.nodeCount(cell); i++) {
                connectivity[start + i] = cells.node(cell, i);
                if (i >= shape.cornerCount() && all[i].isShared(shape) && (edgesAreMissing || !all[i].isEdge())) {
                    shared.share(connectivity, start, all[i].corners(), connectivity[start + i]);
                }
            }
            start += all.length;
        }
    }

    private void addMissingNodes(Cells cells, MiddleNodes shared) {
        for (int cell = 0, start = 0; cell < cells.count(); cell++) {
            CellShape shape = cells.shape(cell);
            Middle[] all = middles.computeIfAbsent(shape, Middle::allOf);
            for (int i = cells.nodeCount(cell); i < all.length; i++) {
                int fresh = givenCount + addedCount;
                int node = all[i].isShared(shape) ? shared.share(connectivity, start, all[i].corners(), fresh) : fresh;
                connectivity[start + i] = node == fresh ? addNode(start, all[i]) : node;
            }
            start += all.length;
        }
    }

    private int addNode(int start, Middle middle) {
        MeshBuilder.requireRoomForNode(givenCount + addedCount);
        addedStarts = Growth.toHold(addedStarts, addedCount + 1);
        added = Growth.toHold(added, addedCount + 1);
        addedStarts[addedCount] = start;
        added[addedCount] = middle;
        return givenCount + addedCount++;
    }

    /**
     * Extends coordinates, or the values of a field, from the given nodes to the new ones. A new edge is linear. At the
     * centre of a face or a hexahedron, the serendipity shape functions are −1/4 for each corner, and the edges share
     * the rest of 1. The sums are of offsets, which keep their digits far from 0.
     */
    double[] extend(double[] given, int components) {
        double[] values = Arrays.copyOf(given, Math.multiplyExact(components, givenCount + addedCount));
        for (int i = 0; i < addedCount; i++) {
            Middle middle = added[i];
            int start = addedStarts[i];
            double edgeWeight = (1 + middle.corners().length / 4.0) / middle.edgeNodes().length;
            for (int component = 0; component < components; component++) {
                int offset = component;
                IntToDoubleFunction value = index -> values[components * connectivity[start + index] + offset];
                double origin = value.applyAsDouble(middle.corners()[0]);
                double corners = sumOfOffsets(value, middle.corners(), origin);
                values[components * (givenCount + i) + component] = origin
                        + (middle.isEdge()
                                ? corners / 2
                                : edgeWeight * sumOfOffsets(value, middle.edgeNodes(), origin) - corners / 4);
            }
        }
        return values;
    }

    private static double sumOfOffsets(IntToDoubleFunction value, int[] cellNodes, double origin) {
        double sum = 0;
        for (int index : cellNodes) {
            sum += value.applyAsDouble(index) - origin;
        }
        return sum;
    }
}
