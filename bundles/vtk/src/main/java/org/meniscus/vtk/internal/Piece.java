package org.meniscus.vtk.internal;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;

/** One Piece of a VTU file: its points, its cells, and the one field that is asked for. */
final class Piece {
    static final String POINTS = "Points";
    static final String CONNECTIVITY = "connectivity";
    static final String OFFSETS = "offsets";
    static final String TYPES = "types";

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

    boolean hasGeometryOf(Piece other) {
        return hasOldHexahedra == other.hasOldHexahedra
                && GEOMETRY.stream().allMatch(name -> get(name).hasSameValues(other.get(name)));
    }
}
