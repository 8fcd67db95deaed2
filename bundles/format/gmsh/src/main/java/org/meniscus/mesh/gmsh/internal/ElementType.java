package org.meniscus.mesh.gmsh.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.io.mesh.NodeLayout;

/**
 * One of Gmsh's types of element. An incomplete one of order 2 has the first nodes of its complete twin.
 *
 * @param cell of an element of dimension 2 or 3
 */
record ElementType(
        int dimension, int order, int nodeCount, @Nullable CellShape cell) {
    static final int MOST_NODES = NodeLayout.nodeCount(CellShape.HEXAHEDRON, NodeLayout.ORDER_LIMIT);

    private static final Map<Long, ElementType> BY_CODE = new HashMap<>();

    /** The first and last of each range of codes of order 3 and above, from GmshDefines.h. */
    private static final int[][] HIGH_ORDER = {{20, 33}, {36, 66}, {71, 75}, {79, 83}, {90, 131}, {137, 137}};

    static {
        BY_CODE.put(15L, new ElementType(0, 1, 1, null));
        long[] lines = {1, 8, 26, 27, 28, 62, 63, 64, 65, 66};
        IntStream.range(0, lines.length).forEach(i -> BY_CODE.put(lines[i], new ElementType(1, i + 1, i + 2, null)));
        complete(CellShape.TRIANGLE, 2, 9, 21, 23, 25, 42, 43, 44, 45, 46);
        complete(CellShape.QUADRILATERAL, 3, 10, 36, 37, 38, 47, 48, 49, 50, 51);
        complete(CellShape.TETRAHEDRON, 4, 11, 29, 30, 31, 71, 72, 73, 74, 75);
        complete(CellShape.HEXAHEDRON, 5, 12, 92, 93, 94, 95, 96, 97, 98);
        complete(CellShape.PRISM, 6, 13, 90, 91, 106, 107, 108, 109, 110);
        complete(CellShape.PYRAMID, 7, 14, 118, 119, 120, 121, 122, 123, 124);
        BY_CODE.put(16L, new ElementType(2, 2, 8, CellShape.QUADRILATERAL));
        BY_CODE.put(17L, new ElementType(3, 2, 20, CellShape.HEXAHEDRON));
        BY_CODE.put(18L, new ElementType(3, 2, 15, CellShape.PRISM));
        BY_CODE.put(19L, new ElementType(3, 2, 13, CellShape.PYRAMID));
    }

    /** Takes the codes of order 1, 2 and so on. */
    private static void complete(CellShape shape, long... codes) {
        for (int order = 1; order <= codes.length; order++) {
            BY_CODE.put(
                    codes[order - 1],
                    new ElementType(shape.dimension(), order, NodeLayout.nodeCount(shape, order), shape));
        }
    }

    static ElementType of(long code) {
        ElementType type = BY_CODE.get(code);
        if (type != null) {
            return type;
        } else if (Arrays.stream(HIGH_ORDER).anyMatch(range -> range[0] <= code && code <= range[1])) {
            throw new InputException(
                    "element type " + code + " is an incomplete one of order 3 or higher, which is not supported;"
                            + " mesh again with Mesh.SecondOrderIncomplete = 0");
        }
        throw new InputException("unknown element type " + code);
    }

    /** Returns the shape of an element of dimension 2 or 3. */
    CellShape shape() {
        return Objects.requireNonNull(cell);
    }
}
