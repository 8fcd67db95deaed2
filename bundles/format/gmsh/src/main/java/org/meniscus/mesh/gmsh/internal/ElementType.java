package org.meniscus.mesh.gmsh.internal;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;

/** Gmsh's elements of order 1 and 2. An incomplete one has the first nodes of its complete twin. */
enum ElementType {
    POINT(15, 1, null),
    LINE_2(1, 2, null),
    LINE_3(8, 3, null),
    TRIANGLE_3(2, 3, CellShape.TRIANGLE),
    TRIANGLE_6(9, 6, CellShape.TRIANGLE),
    QUADRILATERAL_4(3, 4, CellShape.QUADRILATERAL),
    QUADRILATERAL_8(16, 8, CellShape.QUADRILATERAL),
    QUADRILATERAL_9(10, 9, CellShape.QUADRILATERAL),
    TETRAHEDRON_4(4, 4, CellShape.TETRAHEDRON),
    TETRAHEDRON_10(11, 10, CellShape.TETRAHEDRON),
    HEXAHEDRON_8(5, 8, CellShape.HEXAHEDRON),
    HEXAHEDRON_20(17, 20, CellShape.HEXAHEDRON),
    HEXAHEDRON_27(12, 27, CellShape.HEXAHEDRON),
    PRISM_6(6, 6, CellShape.PRISM),
    PRISM_15(18, 15, CellShape.PRISM),
    PRISM_18(13, 18, CellShape.PRISM),
    PYRAMID_5(7, 5, CellShape.PYRAMID),
    PYRAMID_13(19, 13, CellShape.PYRAMID),
    PYRAMID_14(14, 14, CellShape.PYRAMID);

    private static final ElementType[] ALL = values();
    /** The first and last of each range of codes of order 3 and above, from GmshDefines.h. */
    private static final int[][] HIGH_ORDER = {{20, 33}, {36, 66}, {71, 75}, {79, 83}, {90, 131}, {137, 137}};

    private final int code;
    private final int nodeCount;
    private final @Nullable CellShape shape;

    ElementType(int code, int nodeCount, @Nullable CellShape shape) {
        this.code = code;
        this.nodeCount = nodeCount;
        this.shape = shape;
    }

    static ElementType of(long code) {
        for (ElementType type : ALL) {
            if (type.code == code) {
                return type;
            }
        }
        if (Arrays.stream(HIGH_ORDER).anyMatch(range -> range[0] <= code && code <= range[1])) {
            throw new InputException("element type " + code + " is of order 3 or higher, which is not supported;"
                    + " mesh again with gmsh -order 2 (Mesh.ElementOrder = 2)");
        }
        throw new InputException("unknown element type " + code);
    }

    int nodeCount() {
        return nodeCount;
    }

    int dimension() {
        if (shape != null) {
            return shape.dimension();
        }
        return this == POINT ? 0 : 1;
    }

    /** Returns the shape of an element of dimension 2 or 3. */
    CellShape shape() {
        return Objects.requireNonNull(shape);
    }

    /** Returns the order of an element of dimension 2 or 3. */
    int order() {
        return nodeCount == shape().cornerCount() ? 1 : 2;
    }
}
