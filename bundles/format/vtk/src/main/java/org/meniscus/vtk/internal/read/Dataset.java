package org.meniscus.vtk.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.io.BuiltMesh;
import org.meniscus.io.Growth;
import org.meniscus.io.MeshBuilder;
import org.meniscus.io.PointWelder;

/** The pieces of one or more VTU files as one mesh. A cell's label is its index among all their cells. */
final class Dataset {
    private static final int UNUSED = -1;

    /** Points are one within this part of the largest coordinate: a few dozen units in the last place. */
    private static final double ROUND_OFF = 1e-14;

    private final List<Piece> pieces;
    private final int dimension;

    /** For each piece, the node of each point. */
    private final List<int[]> nodes = new ArrayList<>();

    private final BuiltMesh built;

    /** For each cell of the mesh, the label of the copy that has its values; and whether that is no ghost. */
    private long[] sources = new long[0];

    private final BitSet owned = new BitSet();
    private int nodeCount;
    private int joinedWithinPieces;

    Dataset(List<Piece> pieces, Path file) {
        this.pieces = pieces;
        dimension = pieces.stream()
                .flatMapToInt(piece -> Arrays.stream(piece.get(Piece.TYPES).indices()))
                .map(CellLayout::dimension)
                .max()
                .orElse(0);
        if (dimension < 2) {
            throw new InputException(
                    file + ": no 2D or 3D cells, " + (dimension == 1 ? "only lines" : "only points or nothing at all"));
        }
        MeshBuilder builder = new MeshBuilder();
        addNodes(builder);
        long firstLabel = 0;
        for (int i = 0; i < pieces.size(); i++) {
            addCells(builder, pieces.get(i), nodes.get(i), firstLabel);
            firstLabel += pieces.get(i).cellCount;
        }
        if (builder.cellCount() == 0) {
            throw new InputException(file + ": " + Piece.GHOSTS + " hides every cell");
        }
        built = builder.build();
        Mesh mesh = built.mesh();
        int corners = IntStream.range(0, mesh.cellCount())
                .map(cell -> built.mesh().shape(cell).cornerCount())
                .sum();
        if (mesh.cellCount() > 1 && mesh.vertexCount() == corners) {
            throw new InputException(
                    file + ": no two cells share a point; join them, as by ParaView's Clean to Grid with a tolerance");
        }
    }

    UnstructuredMesh mesh() {
        return built.mesh();
    }

    /** Returns how many points were joined to another one of their own piece. */
    int joinedWithinPieces() {
        return joinedWithinPieces;
    }

    int ownerlessCells() {
        return mesh().cellCount() - owned.cardinality();
    }

    boolean hasGeometryOf(List<Piece> others) {
        return others.size() == pieces.size()
                && IntStream.range(0, pieces.size()).allMatch(i -> pieces.get(i).hasGeometryOf(others.get(i)));
    }

    private void addNodes(MeshBuilder builder) {
        List<BitSet> used = pieces.stream().map(this::usedPoints).toList();
        PointWelder welder = new PointWelder(ROUND_OFF
                * IntStream.range(0, pieces.size())
                        .mapToDouble(i -> largestCoordinate(pieces.get(i), used.get(i)))
                        .max()
                        .orElseThrow());
        double[] position = new double[3];
        for (int i = 0; i < pieces.size(); i++) {
            double[] points = pieces.get(i).get(Piece.POINTS).reals();
            int[] own = new int[points.length / 3];
            Arrays.fill(own, UNUSED);
            int firstNew = nodeCount;
            used.get(i).stream().forEach(point -> {
                System.arraycopy(points, 3 * point, position, 0, 3);
                own[point] = welder.add(position, 0);
                if (own[point] == nodeCount) {
                    builder.addNode(position);
                    nodeCount++;
                } else if (own[point] >= firstNew) {
                    joinedWithinPieces++;
                }
            });
            nodes.add(own);
        }
    }

    /** Checks the offsets and the connectivity, and returns the points in cells of the highest dimension. */
    private BitSet usedPoints(Piece piece) {
        int[] types = piece.get(Piece.TYPES).indices();
        int[] ends = piece.get(Piece.OFFSETS).indices();
        int[] connectivity = piece.get(Piece.CONNECTIVITY).indices();
        BitSet used = new BitSet();
        for (int cell = 0, start = 0; cell < types.length; start = ends[cell++]) {
            if (ends[cell] < start
                    || ends[cell] > connectivity.length
                    || (cell == types.length - 1 && ends[cell] < connectivity.length)) {
                throw new InputException(piece.place + ": the offset of cell " + cell + " is " + ends[cell]
                        + ", but the offsets must rise to the length of the connectivity, " + connectivity.length);
            }
            boolean counts = CellLayout.dimension(types[cell]) == dimension && !piece.isHidden(cell);
            for (int i = start; i < ends[cell] && counts; i++) {
                if (connectivity[i] >= piece.pointCount) {
                    throw new InputException(piece.place + ": missing point: cell " + cell + " refers to point "
                            + connectivity[i] + ", but there are only " + piece.pointCount);
                }
                used.set(connectivity[i]);
            }
        }
        return used;
    }

    private static double largestCoordinate(Piece piece, BitSet used) {
        double[] points = piece.get(Piece.POINTS).reals();
        double largest = 0;
        for (int i = 0; i < points.length; i++) {
            if (used.get(i / 3)) {
                if (!Double.isFinite(points[i])) {
                    throw new InputException(
                            piece.place + ": " + "xyz".charAt(i % 3) + " of point " + i / 3 + " is " + points[i]);
                }
                largest = Math.max(largest, Math.abs(points[i]));
            }
        }
        return largest;
    }

    private void addCells(MeshBuilder builder, Piece piece, int[] own, long firstLabel) {
        int[] types = piece.get(Piece.TYPES).indices();
        int[] ends = piece.get(Piece.OFFSETS).indices();
        int[] connectivity = piece.get(Piece.CONNECTIVITY).indices();
        int[] cellNodes = new int[CellShape.HEXAHEDRON.nodeCount(2)];
        for (int cell = 0, start = 0; cell < types.length; start = ends[cell++]) {
            if (CellLayout.dimension(types[cell]) == dimension && !piece.isHidden(cell)) {
                try {
                    int count = ends[cell] - start;
                    CellLayout layout = CellLayout.of(types[cell], count, piece.hasOldHexahedra);
                    for (int i = 0; i < count; i++) {
                        cellNodes[i] = own[connectivity[start + layout.places().get(i)]];
                    }
                    int added = builder.addCell(firstLabel + cell, layout.shape(), count, cellNodes);
                    if (!owned.get(added)) {
                        sources = Growth.toHold(sources, added + 1);
                        sources[added] = firstLabel + cell;
                        owned.set(added, !piece.isCopy(true, cell));
                    }
                } catch (InputException e) {
                    throw e.at(piece.place + ": cell " + cell);
                }
            }
        }
    }

    /** Returns the field of pieces that have this geometry. */
    FieldValues field(List<Piece> given, String name) {
        List<Piece.Values> parts = new ArrayList<>();
        for (Piece piece : given) {
            Piece.Values part = piece.field;
            if (part == null) {
                throw Names.unknown("field", name, piece.fieldNames).at(piece.place);
            }
            parts.add(part);
            if (part.inCells() != parts.get(0).inCells()
                    || part.components() != parts.get(0).components()) {
                throw new InputException(piece.place + ": \"" + name + "\" is of another kind than in the first piece");
            }
        }
        int components = parts.get(0).components();
        return parts.get(0).inCells() ? inCells(parts, components) : atNodes(parts, components);
    }

    private FieldValues inCells(List<Piece.Values> parts, int components) {
        Mesh mesh = built.mesh();
        double[] values = new double[BuiltMesh.valueCount(mesh.cellCount(), components)];
        long[] firstLabels = new long[pieces.size()];
        Arrays.setAll(firstLabels, part -> part == 0 ? 0 : firstLabels[part - 1] + pieces.get(part - 1).cellCount);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int found = Arrays.binarySearch(firstLabels, sources[cell]);
            int part = found >= 0 ? found : -found - 2;
            int own = (int) (sources[cell] - firstLabels[part]);
            System.arraycopy(parts.get(part).array().reals(), own * components, values, cell * components, components);
        }
        return built.inCells(values, components);
    }

    /** A node takes the mean of its points, and of ghosts only if it has no other. A running mean keeps equal values' bits. */
    private FieldValues atNodes(List<Piece.Values> parts, int components) {
        double[] values = new double[BuiltMesh.valueCount(nodeCount, components)];
        int[] counts = new int[nodeCount];
        BitSet hasOwner = new BitSet(nodeCount);
        for (int part = 0; part < parts.size(); part++) {
            for (int point = 0; point < nodes.get(part).length; point++) {
                if (nodes.get(part)[point] != UNUSED && !pieces.get(part).isCopy(false, point)) {
                    hasOwner.set(nodes.get(part)[point]);
                }
            }
        }
        for (int part = 0; part < parts.size(); part++) {
            int[] own = nodes.get(part);
            double[] given = parts.get(part).array().reals();
            for (int point = 0; point < own.length; point++) {
                if (own[point] != UNUSED
                        && !(hasOwner.get(own[point]) && pieces.get(part).isCopy(false, point))) {
                    int count = ++counts[own[point]];
                    for (int component = 0; component < components; component++) {
                        int index = own[point] * components + component;
                        values[index] += (given[point * components + component] - values[index]) / count;
                    }
                }
            }
        }
        return built.atNodes(values, components);
    }
}
