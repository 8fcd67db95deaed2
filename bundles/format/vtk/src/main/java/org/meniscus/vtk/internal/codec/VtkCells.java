package org.meniscus.vtk.internal.codec;

import org.meniscus.api.mesh.CellShape;

/** VTK's numbers and corner order for straight-sided cells. */
public final class VtkCells {
    /** The normal of a wedge's first triangle points out of the cell in VTK, and into it in a prism. */
    private static final int[] WEDGE_CORNERS = {0, 2, 1, 3, 5, 4};

    private VtkCells() {}

    public static byte type(CellShape shape) {
        return switch (shape) {
            case TRIANGLE -> 5;
            case QUADRILATERAL -> 9;
            case TETRAHEDRON -> 10;
            case HEXAHEDRON -> 12;
            case PRISM -> 13;
            case PYRAMID -> 14;
        };
    }

    /** Returns the shape's corner at a place in VTK's order. The map is its own inverse. */
    public static int corner(CellShape shape, int place) {
        return shape == CellShape.PRISM ? WEDGE_CORNERS[place] : place;
    }
}
