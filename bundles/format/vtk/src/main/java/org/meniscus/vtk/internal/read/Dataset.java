package org.meniscus.vtk.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.io.Growth;
import org.meniscus.io.PointWelder;
import org.meniscus.io.mesh.BuiltMesh;
import org.meniscus.io.mesh.MeshBuilder;
import org.meniscus.vtk.internal.piece.CellTypes;
import org.meniscus.vtk.internal.piece.Faces;
import org.meniscus.vtk.internal.piece.Piece;

/** The pieces of one or more VTK files as one mesh. A cell's label is its index among all their cells. */
final class Dataset {
    private static final int UNUSED = -1;

    /** Points are one within this part of the largest coordinate: a few dozen units in the last place. */
    private static final double ROUND_OFF = 1e-14;

    private final List<Piece> pieces;
    private final int dimension;

    /** For each piece, the node of each point. */
    private final List<int[]> nodes = new ArrayList<>();

    private final BuiltMesh built;
    private final PointWelder welder;
    private final CellTypes cellTypes = new CellTypes();

    /** For each element, the label of the copy that has its values; and whether that is no ghost. */
    private long[] sources = new long[0];

    private final BitSet owned = new BitSet();
    private int nodeCount;
    private int joinedWithinPieces;

    Dataset(List<DataFiles.Named> all, Path file) {
        pieces = ofHighestDimension(all);
        dimension = pieces.isEmpty() ? 0 : dimensionOf(pieces.get(0));
        if (dimension < 2) {
            throw new InputException(
                    file + ": no 2D or 3D cells, " + (dimension == 1 ? "only lines" : "only points or nothing at all"));
        }
        MeshBuilder builder = new MeshBuilder();
        List<BitSet> used = pieces.stream().map(this::usedPoints).toList();
        welder = new PointWelder(ROUND_OFF
                * IntStream.range(0, pieces.size())
                        .mapToDouble(i -> largestCoordinate(pieces.get(i), used.get(i)))
                        .max()
                        .orElseThrow());
        addNodes(builder, used);
        long firstLabel = 0;
        for (int i = 0; i < pieces.size(); i++) {
            addCells(builder, pieces.get(i), nodes.get(i), firstLabel);
            firstLabel += pieces.get(i).cellCount;
        }
        if (builder.cellCount() == 0) {
            throw new InputException(file + ": " + Piece.GHOSTS + " hides every cell");
        }
        all.stream()
                .filter(named -> !named.name().isEmpty() && dimensionOf(named.piece()) == dimension - 1)
                .forEach(named -> nameSides(builder, named));
        try {
            built = builder.build();
        } catch (InputException e) {
            throw e.at(file.toString());
        }
        Mesh mesh = built.mesh();
        int corners = IntStream.range(0, mesh.cellCount())
                .map(cell -> built.mesh().shape(cell).cornerCount())
                .sum();
        if (mesh.cellCount() > 1 && mesh.vertexCount() == corners) {
            throw new InputException(
                    file + ": no two cells share a point; join them, as by ParaView's Clean to Grid with a tolerance");
        }
    }

    static List<Piece> ofHighestDimension(List<DataFiles.Named> all) {
        int highest =
                all.stream().mapToInt(named -> dimensionOf(named.piece())).max().orElse(0);
        return all.stream()
                .map(DataFiles.Named::piece)
                .filter(piece -> dimensionOf(piece) == highest)
                .toList();
    }

    private static int dimensionOf(Piece piece) {
        return Arrays.stream(piece.get(Piece.TYPES).indices())
                .map(CellTypes::dimension)
                .max()
                .orElse(0);
    }

    UnstructuredMesh mesh() {
        return built.mesh();
    }

    /** Returns how many points were joined to another one of their own piece. */
    int joinedWithinPieces() {
        return joinedWithinPieces;
    }

    int ownerlessCells() {
        return built.elementCount() - owned.cardinality();
    }

    boolean hasGeometryOf(List<DataFiles.Named> all) {
        List<Piece> others = ofHighestDimension(all);
        return others.size() == pieces.size()
                && IntStream.range(0, pieces.size()).allMatch(i -> pieces.get(i).hasGeometryOf(others.get(i)));
    }

    private void addNodes(MeshBuilder builder, List<BitSet> used) {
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

    /** Returns the points in cells of the highest dimension. */
    private BitSet usedPoints(Piece piece) {
        int[] types = piece.get(Piece.TYPES).indices();
        BitSet used = new BitSet();
        for (int cell = 0; cell < types.length; cell++) {
            if (CellTypes.dimension(types[cell]) == dimension && !piece.isHidden(cell)) {
                Arrays.stream(piece.pointsOf(cell)).forEach(used::set);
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
        Faces polyhedra = new Faces(piece);
        for (int cell = 0; cell < types.length; cell++) {
            try {
                List<int[]> faces = types[cell] == CellTypes.POLYHEDRON ? polyhedra.next(cell) : List.of();
                if (CellTypes.dimension(types[cell]) != dimension || piece.isHidden(cell)) {
                    continue;
                }
                long label = firstLabel + cell;
                int[] elements = types[cell] == CellTypes.POLYHEDRON
                        ? new int[] {
                            builder.addPolyhedron(
                                    label,
                                    faces.stream()
                                            .map(face -> nodesOf(face, own))
                                            .toList())
                        }
                        : cellTypes.add(
                                builder, label, types[cell], nodesOf(piece.pointsOf(cell), own), piece.hasOldHexahedra);
                for (int element : elements) {
                    if (!owned.get(element)) {
                        sources = Growth.toHold(sources, element + 1);
                        sources[element] = label;
                        owned.set(element, !piece.isCopy(true, cell));
                    }
                }
            } catch (InputException e) {
                throw e.at(piece.place + ": cell " + cell);
            }
        }
    }

    private static int[] nodesOf(int[] points, int[] own) {
        for (int i = 0; i < points.length; i++) {
            if (points[i] >= own.length || own[points[i]] == UNUSED) {
                throw new InputException("a face refers to point " + points[i] + ", which the cell lacks");
            }
            points[i] = own[points[i]];
        }
        return points;
    }

    /** A patch has points of its own, which lie on the mesh's. */
    private void nameSides(MeshBuilder builder, DataFiles.Named patch) {
        double[] points = patch.piece().get(Piece.POINTS).reals();
        int[] types = patch.piece().get(Piece.TYPES).indices();
        for (int cell = 0; cell < types.length; cell++) {
            for (int[] side : CellTypes.asSides(types[cell], patch.piece().pointsOf(cell))) {
                int[] corners = Arrays.stream(side)
                        .map(point -> welder.add(points, 3 * point))
                        .toArray();
                if (Arrays.stream(corners).allMatch(node -> node < nodeCount)) {
                    builder.nameSide(patch.name(), corners);
                }
            }
        }
    }

    /** Returns the field of pieces that have this geometry. */
    FieldValues field(List<DataFiles.Named> given, String name) {
        List<Piece.Values> parts = new ArrayList<>();
        for (Piece piece : ofHighestDimension(given)) {
            Piece.Values part = piece.field()
                    .orElseThrow(() -> Names.unknown(
                                    "field",
                                    name,
                                    piece.fields().stream()
                                            .map(FileContents.Entry::name)
                                            .toList())
                            .at(piece.place));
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
        double[] values = new double[BuiltMesh.valueCount(built.elementCount(), components)];
        long[] firstLabels = new long[pieces.size()];
        Arrays.setAll(firstLabels, part -> part == 0 ? 0 : firstLabels[part - 1] + pieces.get(part - 1).cellCount);
        for (int cell = 0; cell < built.elementCount(); cell++) {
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
