package org.meniscus.exodus.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.io.mesh.NodeLayout;

/**
 * A type of element of dimension 2 or 3, with the nodes and sides of the Exodus II manual. Nodes that no cell here has, such
 * as the centre of a TRI7, are left out.
 *
 * @param sides the corners of each; none for a side that is no part of the boundary, such as a shell's face
 */
record ElementType(NodeLayout layout, List<int[]> sides) {
    /** Returns the type of a block, or none for points and lines. */
    static Optional<ElementType> of(String name, int nodeCount, int spaceDimension) {
        String upper = name.toUpperCase(Locale.ROOT);
        String shellFaces = spaceDimension == 3 ? "- - " : "";
        if (upper.matches("(BAR|BEAM|TRUSS|EDGE|SPHERE|CIRCLE|POINT|NODE|ROD|LINE|SPRING).*")
                || (upper.startsWith("SHELL") && spaceDimension == 2 && nodeCount < 4)) {
            return Optional.empty();
        } else if (upper.startsWith("TRI") || (upper.startsWith("SHELL") && nodeCount % 3 == 0 && nodeCount < 9)) {
            return of(
                    CellShape.TRIANGLE,
                    "0 1 2 01 12 20",
                    shellFaces + "01 12 20",
                    nodeCount,
                    Map.of(3, 3, 4, 3, 6, 6, 7, 6));
        } else if (upper.startsWith("QUAD") || upper.startsWith("SHELL")) {
            return of(
                    CellShape.QUADRILATERAL,
                    "0 1 2 3 01 12 23 30 0123",
                    (upper.contains("SHELL") ? shellFaces : "") + "01 12 23 30",
                    nodeCount,
                    Map.of(4, 4, 5, 4, 8, 8, 9, 9));
        } else if (upper.startsWith("TET")) {
            return of(
                    CellShape.TETRAHEDRON,
                    "0 1 2 3 01 12 20 03 13 23",
                    "013 123 032 021",
                    nodeCount,
                    Map.of(4, 4, 5, 4, 8, 4, 10, 10, 11, 10, 14, 10, 15, 10));
        } else if (upper.startsWith("HEX")) {
            return of(
                    CellShape.HEXAHEDRON,
                    "0 1 2 3 4 5 6 7 01 12 23 30 04 15 26 37 45 56 67 74 01234567 0123 4567 0374 1265 0154 2376",
                    "0154 1265 2376 0473 0321 4567",
                    nodeCount,
                    Map.of(8, 8, 9, 8, 20, 20, 27, 27));
        } else if (upper.startsWith("WEDGE") || upper.startsWith("PRISM")) {
            return of(
                    CellShape.PRISM,
                    "0 1 2 3 4 5 01 12 20 03 14 25 34 45 53 0143 1254 2035",
                    "0143 1254 0352 021 345",
                    nodeCount,
                    Map.of(6, 6, 15, 15, 16, 15, 18, 18, 20, 15, 21, 15));
        } else if (upper.startsWith("PYR")) {
            return of(
                    CellShape.PYRAMID,
                    "0 1 2 3 4 01 12 23 30 04 14 24 34 0123",
                    "014 124 234 043 0321",
                    nodeCount,
                    Map.of(5, 5, 13, 13, 14, 14, 18, 13, 19, 13));
        }
        throw new InputException(
                "elements of the type \"" + name + "\" are not read; in ParaView, save the data as .pvd");
    }

    /** Takes, for each number of nodes that an element may have, how many of them are used. */
    private static Optional<ElementType> of(
            CellShape shape, String nodes, String sides, int nodeCount, Map<Integer, Integer> used) {
        Integer count = used.get(nodeCount);
        if (count == null) {
            throw new InputException("a " + shape.name().toLowerCase(Locale.ROOT) + " of " + nodeCount
                    + " nodes is not read; in ParaView, save the data as .pvd");
        }
        return Optional.of(new ElementType(
                NodeLayout.of(shape, nodes, count),
                Arrays.stream(sides.split(" ", -1))
                        .map(word -> word.chars()
                                .filter(Character::isDigit)
                                .map(digit -> digit - '0')
                                .toArray())
                        .toList()));
    }
}
