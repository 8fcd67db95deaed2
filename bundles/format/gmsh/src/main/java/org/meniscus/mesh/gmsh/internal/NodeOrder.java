package org.meniscus.mesh.gmsh.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.io.mesh.NodeLayout;

/** Gmsh lists a cell's corners, then the nodes in each edge, in each face and in the cell, each as a smaller cell of its kind. */
final class NodeOrder {
    private NodeOrder() {}

    /** Returns the steps from corner 0 to each node. */
    static List<int[]> of(CellShape shape, int order) {
        if (order <= 0) {
            return order == 0 ? List.of(new int[3]) : List.of();
        }
        List<int[]> nodes = new ArrayList<>();
        for (int[] among : shape.nodes(2)) {
            if (among.length == 1) {
                nodes.add(on(shape, order, among, 0, 0));
            } else if (among.length == 2) {
                IntStream.range(1, order).forEach(step -> nodes.add(on(shape, order, among, step, 0)));
            }
        }
        for (int[] face : shape.dimension() == 3 ? shape.sides() : new int[0][]) {
            inner(face.length == 3 ? CellShape.TRIANGLE : CellShape.QUADRILATERAL, order)
                    .forEach(at -> nodes.add(on(shape, order, face, at[0], at[1])));
        }
        nodes.addAll(inner(shape, order));
        return nodes;
    }

    private static List<int[]> inner(CellShape shape, int order) {
        if (shape == CellShape.PRISM) {
            int[] layers = IntStream.concat(IntStream.of(1, order - 1), IntStream.range(2, order - 1))
                    .distinct()
                    .toArray();
            return inner(CellShape.TRIANGLE, order).stream()
                    .flatMap(at -> Arrays.stream(layers).mapToObj(layer -> new int[] {at[0], at[1], layer}))
                    .toList();
        }
        int smaller = order - (shape.isTensorProduct() ? 2 : shape == CellShape.TETRAHEDRON ? 4 : 3);
        return of(shape, smaller).stream()
                .map(at -> new int[] {at[0] + 1, at[1] + 1, at[2] + shape.dimension() - 2})
                .toList();
    }

    /** Returns the node some steps from the first of some corners, toward the second and toward the last. */
    private static int[] on(CellShape shape, int order, int[] corners, int first, int second) {
        int[] origin = NodeLayout.corner(shape, corners[0]);
        int[] next = NodeLayout.corner(shape, corners[1 % corners.length]);
        int[] last = NodeLayout.corner(shape, corners[corners.length - 1]);
        return IntStream.range(0, 3)
                .map(axis -> (order - first - second) * origin[axis] + first * next[axis] + second * last[axis])
                .toArray();
    }
}
