package org.meniscus.vtk.internal.piece;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.io.mesh.NodeLayout;

/** The order in which VTK lists the nodes of a Lagrange cell: the corners, the edges, the faces, the inside. */
final class LagrangeOrder {
    private final CellShape shape;
    private final int order;
    private final List<int[]> nodes = new ArrayList<>();

    private LagrangeOrder(CellShape shape, int order) {
        this.shape = shape;
        this.order = order;
    }

    /** Returns the steps from corner 0 to each node. */
    static List<int[]> of(CellShape shape, int order, boolean hasOldHexahedra) {
        if (order <= 0) {
            return order == 0 ? List.of(new int[3]) : List.of();
        }
        LagrangeOrder list = new LagrangeOrder(shape, order);
        IntStream.range(0, shape.cornerCount()).forEach(corner -> list.add(new int[] {corner}));
        switch (shape) {
            case TRIANGLE -> list.rows("01 12 20").shells("012");
            case TETRAHEDRON -> list.rows("01 12 20 03 13 23").shells("013 231 032 021 0123");
            case QUADRILATERAL -> list.rows("01 12 32 03 013");
            case HEXAHEDRON ->
                list.rows("01 12 32 03 45 56 76 47 04 15 " + (hasOldHexahedra ? "37 26" : "26 37")
                        + " 034 125 014 327 013 457 0134");
            case PRISM, PYRAMID -> list.rows("01 12 20 34 45 53 03 14 25 012 345 013 124 205 0123");
        }
        return list.nodes;
    }

    /** Each word is a corner and the ends of the edges from it that span a part. The nodes inside come row by row. */
    private LagrangeOrder rows(String parts) {
        for (int[] corners : words(parts)) {
            boolean isTriangular = shape == CellShape.PRISM && corners.length > 2 && corners[0] / 3 == corners[2] / 3;
            for (int k = 1; k < (corners.length > 3 ? order : 2); k++) {
                for (int j = 1; j < (corners.length > 2 ? order : 2); j++) {
                    for (int i = 1; i < (isTriangular ? order - j : order); i++) {
                        add(corners, i, j, k);
                    }
                }
            }
        }
        return this;
    }

    /** As {@link #rows}, where the nodes inside are a smaller simplex. */
    private void shells(String parts) {
        for (int[] corners : words(parts)) {
            of(corners.length == 3 ? CellShape.TRIANGLE : CellShape.TETRAHEDRON, order - corners.length, false)
                    .forEach(at -> add(corners, at[0] + 1, at[1] + 1, at[2] + 1));
        }
    }

    private void add(int[] corners, int... steps) {
        int[] origin = NodeLayout.corner(shape, corners[0]);
        int[] at = Arrays.stream(origin).map(step -> order * step).toArray();
        for (int edge = 1; edge < corners.length; edge++) {
            int[] end = NodeLayout.corner(shape, corners[edge]);
            for (int axis = 0; axis < 3; axis++) {
                at[axis] += steps[edge - 1] * (end[axis] - origin[axis]);
            }
        }
        nodes.add(at);
    }

    private static List<int[]> words(String parts) {
        return Arrays.stream(parts.split(" ", -1))
                .map(word -> word.chars().map(digit -> digit - '0').toArray())
                .toList();
    }
}
