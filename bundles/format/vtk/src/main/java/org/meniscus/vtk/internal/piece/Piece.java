package org.meniscus.vtk.internal.piece;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.input.FileContents;
import org.meniscus.io.mesh.BuiltMesh;
import org.meniscus.io.mesh.MeshBuilder;
import org.meniscus.vtk.internal.codec.DataArray;
import org.meniscus.vtk.internal.codec.XmlFile;

/** One piece of a VTK dataset as an unstructured grid: its points, its cells, and the one field that is asked for. */
public final class Piece {
    public static final String POINTS = "Points";
    public static final String CONNECTIVITY = "connectivity";
    public static final String OFFSETS = "offsets";
    public static final String TYPES = "types";
    public static final String GHOSTS = "vtkGhostType";

    /** For each polyhedron in turn, its number of faces, and for each of those its number of points and the points. */
    public static final String FACES = "faces";

    /** Less than reading takes for each point and each cell. */
    private static final int HEAP_BYTES_PER_ENTRY = 64;

    // The bits of vtkGhostType, from vtkDataSetAttributes.h.
    private static final int DUPLICATE = 1;
    private static final int HIDDEN_POINT = 2;
    private static final int REFINED_OR_HIDDEN_CELL = 8 | 32;

    /** The values of a field, at each point or in each cell. */
    public record Values(boolean inCells, int components, DataArray array) {}

    public final String place;
    public final int pointCount;
    public final int cellCount;

    /** Whether Lagrange hexahedra have the order of nodes of VTK 8. */
    public final boolean hasOldHexahedra;

    private final Optional<WantedField> wanted;
    private final Set<FileContents.Entry> fields = new LinkedHashSet<>();
    private @Nullable Values field;
    private final Map<String, DataArray> geometry = new HashMap<>();
    private DataArray pointGhosts = DataArray.ofIndices(GHOSTS, 0, 0);
    private DataArray cellGhosts = DataArray.ofIndices(GHOSTS, 0, 0);

    /** Throws an {@link InputException} if the piece is past the limits. */
    public Piece(String place, long points, long cells, boolean hasOldHexahedra, Optional<WantedField> wanted) {
        String announces = "the piece announces " + points + " points and " + cells + " cells, ";
        long heap = Runtime.getRuntime().maxMemory();
        if (points > MeshBuilder.NODE_LIMIT || cells > MeshBuilder.CELL_LIMIT) {
            throw new InputException(announces + "more than the limit of " + MeshBuilder.NODE_LIMIT + " points and "
                    + MeshBuilder.CELL_LIMIT + " cells");
        } else if ((points + cells) * HEAP_BYTES_PER_ENTRY > heap) {
            throw new InputException(
                    announces + "so the file needs more than " + (((points + cells) * HEAP_BYTES_PER_ENTRY) >> 20)
                            + " MiB of memory, but the heap has " + (heap >> 20) + " MiB");
        }
        this.place = place;
        pointCount = (int) points;
        cellCount = (int) cells;
        this.hasOldHexahedra = hasOldHexahedra;
        this.wanted = wanted;
    }

    /** Keeps an array of the geometry, and returns it. */
    public DataArray keep(DataArray array) {
        if (geometry.put(array.name(), array) != null) {
            throw new InputException("the piece has two arrays of " + array.name());
        }
        return array;
    }

    public boolean has(String name) {
        return geometry.containsKey(name);
    }

    public DataArray get(String name) {
        DataArray array = geometry.get(name);
        if (array == null) {
            throw new InputException("the piece has no array of " + name);
        }
        return array;
    }

    /** Notes an array of point or cell data, and returns where its numbers go if they are needed. */
    public Optional<DataArray> offer(String name, boolean inCells, long components) {
        int count = inCells ? cellCount : pointCount;
        if (name.equals(GHOSTS)) {
            DataArray ghosts = DataArray.ofIndices(GHOSTS, count, count);
            cellGhosts = inCells ? ghosts : cellGhosts;
            pointGhosts = inCells ? pointGhosts : ghosts;
            return Optional.of(ghosts);
        }
        fields.add(new FileContents.Entry(name, inCells, (int) Math.min(components, Integer.MAX_VALUE)));
        if (wanted.isEmpty() || !wanted.get().name().equals(name)) {
            return Optional.empty();
        } else if (field != null && field.inCells() == inCells) {
            throw new InputException("the piece has two arrays named " + XmlFile.quoted(name));
        } else if (field != null && inCells != wanted.get().prefersCells()) {
            return Optional.empty();
        }
        field = new Values(inCells, (int) components, DataArray.ofReals(name, BuiltMesh.valueCount(count, components)));
        return Optional.of(field.array());
    }

    public Set<FileContents.Entry> fields() {
        return fields;
    }

    /** Returns the field that was asked for, if the piece has it. */
    public Optional<Values> field() {
        return Optional.ofNullable(field);
    }

    /** Checks that the arrays of the geometry are there and fit together. */
    public void check() {
        get(POINTS);
        int[] connectivity = get(CONNECTIVITY).indices();
        int[] ends = get(OFFSETS).indices();
        if (get(TYPES).indices().length != cellCount || ends.length != cellCount) {
            throw new InputException("the piece lacks the type or the points of some of its " + cellCount + " cells");
        }
        for (int cell = 0, start = 0; cell < cellCount; start = ends[cell++]) {
            if (ends[cell] < start
                    || ends[cell] > connectivity.length
                    || (cell == cellCount - 1 && ends[cell] < connectivity.length)) {
                throw new InputException("the offset of cell " + cell + " is " + ends[cell]
                        + ", but the offsets must rise to the length of the connectivity, " + connectivity.length);
            }
            for (int i = start; i < ends[cell]; i++) {
                if (connectivity[i] >= pointCount) {
                    throw new InputException("missing point: cell " + cell + " refers to point " + connectivity[i]
                            + ", but there are only " + pointCount);
                }
            }
        }
    }

    /** Returns the points of a cell. */
    public int[] pointsOf(int cell) {
        int[] ends = get(OFFSETS).indices();
        return Arrays.copyOfRange(get(CONNECTIVITY).indices(), cell == 0 ? 0 : ends[cell - 1], ends[cell]);
    }

    /** Returns whether a point or a cell is only a copy of another piece's, whose values may be stale. */
    public boolean isCopy(boolean inCells, int index) {
        return has(inCells ? cellGhosts : pointGhosts, index, DUPLICATE);
    }

    /** Returns whether a cell is no part of the mesh: it or one of its points is blanked, or finer cells replace it. */
    public boolean isHidden(int cell) {
        return has(cellGhosts, cell, REFINED_OR_HIDDEN_CELL)
                || (pointGhosts.indices().length > 0
                        && Arrays.stream(pointsOf(cell)).anyMatch(point -> has(pointGhosts, point, HIDDEN_POINT)));
    }

    private static boolean has(DataArray ghosts, int index, int bits) {
        return index < ghosts.indices().length && (ghosts.indices()[index] & bits) != 0;
    }

    public boolean hasGeometryOf(Piece other) {
        return pointGhosts.hasSameValues(other.pointGhosts)
                && cellGhosts.hasSameValues(other.cellGhosts)
                && hasOldHexahedra == other.hasOldHexahedra
                && geometry.keySet().equals(other.geometry.keySet())
                && geometry.values().stream().allMatch(array -> array.hasSameValues(other.get(array.name())));
    }
}
