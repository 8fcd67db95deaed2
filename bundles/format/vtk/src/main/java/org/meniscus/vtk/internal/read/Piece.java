package org.meniscus.vtk.internal.read;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.vtk.internal.codec.DataArray;

/** One Piece of a VTU file: its points, its cells, and the one field that is asked for. */
final class Piece {
    static final String POINTS = "Points";
    static final String CONNECTIVITY = "connectivity";
    static final String OFFSETS = "offsets";
    static final String TYPES = "types";

    static final String GHOSTS = "vtkGhostType";

    // The bits of vtkGhostType, from vtkDataSetAttributes.h.
    private static final int DUPLICATE = 1;
    private static final int HIDDEN_POINT = 2;
    private static final int REFINED_OR_HIDDEN_CELL = 8 | 32;

    private static final List<String> GEOMETRY = List.of(POINTS, CONNECTIVITY, OFFSETS, TYPES);

    /** The values of a field, at each point or in each cell. */
    record Values(boolean inCells, int components, DataArray array) {}

    final String place;
    final int pointCount;
    final int cellCount;

    /** Whether Lagrange hexahedra have the order of nodes of VTK 8. */
    final boolean hasOldHexahedra;

    final Set<String> fieldNames = new LinkedHashSet<>();

    @Nullable
    Values field;

    private final Map<String, DataArray> geometry = new HashMap<>();
    private DataArray pointGhosts = DataArray.ofIndices(GHOSTS, 0, 0);
    private DataArray cellGhosts = DataArray.ofIndices(GHOSTS, 0, 0);

    Piece(String place, int pointCount, int cellCount, boolean hasOldHexahedra) {
        this.place = place;
        this.pointCount = pointCount;
        this.cellCount = cellCount;
        this.hasOldHexahedra = hasOldHexahedra;
    }

    /** Keeps an array of the geometry, and returns it. */
    DataArray keep(DataArray array) {
        if (geometry.put(array.name(), array) != null) {
            throw new InputException("the piece has two arrays of " + array.name());
        }
        return array;
    }

    DataArray get(String name) {
        DataArray array = geometry.get(name);
        if (array == null) {
            throw new InputException(place + ": has no array of " + name);
        }
        return array;
    }

    /** Returns a new array for the ghost types of the cells or the points. */
    DataArray newGhosts(boolean inCells) {
        if (inCells) {
            cellGhosts = DataArray.ofIndices(GHOSTS, cellCount, cellCount);
            return cellGhosts;
        }
        pointGhosts = DataArray.ofIndices(GHOSTS, pointCount, pointCount);
        return pointGhosts;
    }

    /** Returns whether a point or a cell is only a copy of another piece's, whose values may be stale. */
    boolean isCopy(boolean inCells, int index) {
        return has(inCells ? cellGhosts : pointGhosts, index, DUPLICATE);
    }

    /** Returns whether a cell is no part of the mesh: it or one of its points is blanked, or finer cells replace it. */
    boolean isHidden(int cell) {
        int[] ends = get(OFFSETS).indices();
        int[] connectivity = get(CONNECTIVITY).indices();
        return has(cellGhosts, cell, REFINED_OR_HIDDEN_CELL)
                || (pointGhosts.indices().length > 0
                        && Arrays.stream(connectivity, cell == 0 ? 0 : ends[cell - 1], ends[cell])
                                .anyMatch(point -> has(pointGhosts, point, HIDDEN_POINT)));
    }

    private static boolean has(DataArray ghosts, int index, int bits) {
        return index < ghosts.indices().length && (ghosts.indices()[index] & bits) != 0;
    }

    boolean hasGeometryOf(Piece other) {
        return pointGhosts.hasSameValues(other.pointGhosts)
                && cellGhosts.hasSameValues(other.cellGhosts)
                && hasOldHexahedra == other.hasOldHexahedra
                && GEOMETRY.stream().allMatch(name -> get(name).hasSameValues(other.get(name)));
    }
}
