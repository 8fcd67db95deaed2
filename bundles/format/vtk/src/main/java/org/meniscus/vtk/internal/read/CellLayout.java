package org.meniscus.vtk.internal.read;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.vtk.internal.codec.VtkCells;

/**
 * Where a VTK cell lists the nodes of a shape.
 *
 * @param places for each of the first few of {@link CellShape#nodes}, its place in the VTK cell
 */
record CellLayout(CellShape shape, List<Integer> places) {
    private record Key(int type, int nodeCount) {}

    private static final int LAGRANGE_HEXAHEDRON = 72;

    // Each word is a node, named by the corners in whose middle it lies.
    private static final String TRIANGLE = "0 1 2 01 12 20";
    private static final String QUADRILATERAL = "0 1 2 3 01 12 23 30 0123";
    private static final String TETRAHEDRON = "0 1 2 3 01 12 20 03 13 23";
    private static final String HEXAHEDRON =
            "0 1 2 3 4 5 6 7 01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 2376 0123 4567 01234567";
    private static final String WEDGE = "0 1 2 3 4 5 01 12 20 34 45 53 03 14 25 0143 1254 2035";
    private static final String PYRAMID = "0 1 2 3 4 01 12 23 30 04 14 24 34";

    private static final CellLayout OLD_HEXAHEDRON = of(CellShape.HEXAHEDRON, HEXAHEDRON.replace("26 37", "37 26"), 27);
    private static final Map<Key, CellLayout> KNOWN = new HashMap<>();

    static {
        define(CellShape.TRIANGLE, TRIANGLE, 3, 5, 6, 7, 69);
        define(CellShape.TRIANGLE, TRIANGLE, 6, 22, 69);
        define(CellShape.QUADRILATERAL, "0 1 3 2", 4, 8);
        define(CellShape.QUADRILATERAL, QUADRILATERAL, 4, 7, 9, 70);
        define(CellShape.QUADRILATERAL, QUADRILATERAL, 8, 23);
        define(CellShape.QUADRILATERAL, QUADRILATERAL, 9, 28, 70);
        define(CellShape.TETRAHEDRON, TETRAHEDRON, 4, 10, 71);
        define(CellShape.TETRAHEDRON, TETRAHEDRON, 10, 24, 71);
        define(CellShape.HEXAHEDRON, "0 1 3 2 4 5 7 6", 8, 11);
        define(CellShape.HEXAHEDRON, HEXAHEDRON, 8, 12, LAGRANGE_HEXAHEDRON);
        define(CellShape.HEXAHEDRON, HEXAHEDRON, 20, 25);
        define(CellShape.HEXAHEDRON, HEXAHEDRON, 27, 29, LAGRANGE_HEXAHEDRON);
        define(CellShape.PRISM, WEDGE, 6, 13, 73);
        define(CellShape.PRISM, WEDGE, 15, 26);
        define(CellShape.PRISM, WEDGE, 18, 32, 73);
        define(CellShape.PYRAMID, PYRAMID, 5, 14, 74);
        define(CellShape.PYRAMID, PYRAMID, 13, 27);
    }

    private static void define(CellShape shape, String nodes, int nodeCount, int... types) {
        CellLayout layout = of(shape, nodes, nodeCount);
        Arrays.stream(types).forEach(type -> KNOWN.put(new Key(type, nodeCount), layout));
    }

    private static CellLayout of(CellShape shape, String nodes, int nodeCount) {
        List<Integer> listed = Arrays.stream(nodes.split(" ", -1))
                .map(word -> word.chars()
                        .map(digit -> 1 << VtkCells.corner(shape, digit - '0'))
                        .sum())
                .toList();
        return new CellLayout(
                shape,
                Arrays.stream(shape.nodes(2), 0, nodeCount)
                        .map(corners -> listed.indexOf(Arrays.stream(corners)
                                .map(corner -> 1 << corner)
                                .sum()))
                        .toList());
    }

    /** Returns the dimension of any VTK cell type, also of those that are not read. */
    static int dimension(int type) {
        return switch (type) {
            case 0, 1, 2 -> 0;
            case 3, 4, 21, 35, 68, 75 -> 1;
            case 5, 6, 7, 8, 9, 22, 23, 28, 30, 34, 36, 69, 70, 76, 77 -> 2;
            default -> 3;
        };
    }

    /** Throws an {@link InputException} with advice for a cell that is not read. */
    static CellLayout of(int type, int nodeCount, boolean hasOldHexahedra) {
        CellLayout layout = KNOWN.get(new Key(type, nodeCount));
        if (layout != null) {
            return hasOldHexahedra && type == LAGRANGE_HEXAHEDRON && nodeCount == 27 ? OLD_HEXAHEDRON : layout;
        }
        String advice = switch (type) {
            case 6, 7, 36 -> "strips, and polygons of more than 4 corners, must be triangulated first";
            case 15, 16, 41, 42 -> "polyhedra must be split first, as by ParaView's Tetrahedralize";
            default -> "only linear, quadratic and Lagrange cells of order 1 or 2 are read";
        };
        throw new InputException(
                "a cell of VTK type " + type + " with " + nodeCount + " points is not supported: " + advice);
    }
}
