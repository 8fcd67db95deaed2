package org.meniscus.vtk.internal.read;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;
import org.meniscus.io.BuiltMesh;
import org.meniscus.io.MeshBuilder;
import org.meniscus.vtk.internal.codec.AsciiFormat;
import org.meniscus.vtk.internal.codec.Base64Stream;
import org.meniscus.vtk.internal.codec.BinaryFormat;
import org.meniscus.vtk.internal.codec.DataArray;
import org.meniscus.vtk.internal.codec.NumberType;
import org.meniscus.vtk.internal.codec.XmlFile;

/** Reads the pieces of a VTU file in one pass, and decodes only their geometry and one field. */
final class VtuFile {
    /** The best that the compressors do on a regular grid is about a byte for each point or cell. */
    private static final int ENTRIES_PER_BYTE = 4;

    /** Less than reading takes for each point and each cell. */
    private static final int HEAP_BYTES_PER_ENTRY = 64;

    private static final int MOST_CELL_NODES = 27;
    private static final Pattern BEFORE_VERSION_2_1 = Pattern.compile("[01](\\..*)?|2(\\.0)?");

    private record Appended(long offset, NumberType type, DataArray array) {}

    @FunctionalInterface
    private interface Decoding {
        void run() throws IOException;
    }

    private final Path file;
    private final XmlFile xml;
    private final Optional<WantedField> wanted;
    private final BinaryFormat format;
    private final boolean hasOldHexahedra;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<Appended> appended = new ArrayList<>();
    private String group = "";
    private long entries;

    private VtuFile(Path file, XmlFile xml, Optional<WantedField> wanted) {
        this.file = file;
        this.xml = xml;
        this.wanted = wanted;
        format = BinaryFormat.of(xml);
        hasOldHexahedra =
                BEFORE_VERSION_2_1.matcher(xml.attribute("version", "0.1")).matches();
    }

    /** Returns the VTU files of a dataset: the file itself, or the pieces that it lists if it is a PVTU. */
    static List<Path> filesOf(Path file) throws IOException {
        return XmlFile.read(file, xml -> {
            if (!xml.attribute("type").equals("PUnstructuredGrid")) {
                requireUnstructured(xml);
                return List.of(file);
            }
            Set<Path> files = new LinkedHashSet<>();
            while (xml.nextElement()) {
                if (xml.name().equals("Piece")) {
                    files.add(xml.fileBeside(file, "Source"));
                }
            }
            return List.copyOf(files);
        });
    }

    /** Returns the pieces that have cells. */
    static List<Piece> read(Path file, Optional<WantedField> wanted) throws IOException {
        return XmlFile.read(file, xml -> {
            requireUnstructured(xml);
            return new VtuFile(file, xml, wanted).readPieces();
        });
    }

    private static void requireUnstructured(XmlFile xml) {
        if (!xml.attribute("type").equals("UnstructuredGrid")) {
            throw new InputException("holds " + XmlFile.quoted(xml.attribute("type"))
                    + ", not an UnstructuredGrid; in ParaView, apply Merge Blocks or Append Datasets and save as .vtu");
        }
    }

    private List<Piece> readPieces() throws IOException {
        while (xml.nextElement() && !xml.name().equals("AppendedData")) {
            switch (xml.name()) {
                case "Piece" -> startPiece();
                case "Points", "Cells", "PointData", "CellData", "FieldData" -> group = xml.name();
                case "DataArray" -> dataArray();
                default -> {}
            }
        }
        if (!appended.isEmpty()) {
            readAppended();
        }
        return pieces.stream().filter(piece -> piece.cellCount > 0).toList();
    }

    private void startPiece() throws IOException {
        long points = xml.count("NumberOfPoints");
        long cells = xml.count("NumberOfCells");
        entries += points + cells;
        String announces = "the piece announces " + points + " points and " + cells + " cells, ";
        long heap = Runtime.getRuntime().maxMemory();
        if (entries > ENTRIES_PER_BYTE * Files.size(file)) {
            throw new InputException(announces + "far more than the file holds in its " + Files.size(file)
                    + " bytes: a count is wrong or the file is cut short");
        } else if (points > MeshBuilder.NODE_LIMIT || cells > MeshBuilder.CELL_LIMIT) {
            throw new InputException(announces + "more than the limit of " + MeshBuilder.NODE_LIMIT + " points and "
                    + MeshBuilder.CELL_LIMIT + " cells");
        } else if (entries * HEAP_BYTES_PER_ENTRY > heap) {
            throw new InputException(
                    announces + "so the file needs more than " + ((entries * HEAP_BYTES_PER_ENTRY) >> 20)
                            + " MiB of memory, but the heap has " + (heap >> 20) + " MiB");
        }
        String place = pieces.isEmpty() ? file.toString() : file + ": piece " + pieces.size();
        pieces.add(new Piece(place, (int) points, (int) cells, hasOldHexahedra));
        group = "";
    }

    private void dataArray() throws IOException {
        if (pieces.isEmpty() || pieces.get(pieces.size() - 1).cellCount == 0) {
            return;
        }
        Piece piece = pieces.get(pieces.size() - 1);
        String name = xml.attribute("Name", "");
        switch (group) {
            case "Points" -> {
                if (components() != 3) {
                    throw new InputException("Points must have 3 components, not " + components());
                }
                decode(piece.keep(DataArray.ofReals(Piece.POINTS, 3 * piece.pointCount)));
            }
            case "Cells" -> {
                if (name.equals(Piece.CONNECTIVITY)) {
                    // Lines, which are left out, may run through any number of points.
                    decode(piece.keep(DataArray.ofIndices(
                            name, 0, (long) MOST_CELL_NODES * piece.cellCount + 2L * piece.pointCount)));
                } else if (name.equals(Piece.OFFSETS) || name.equals(Piece.TYPES)) {
                    decode(piece.keep(DataArray.ofIndices(name, piece.cellCount, piece.cellCount)));
                }
            }
            case "PointData", "CellData" -> field(piece, name, group.equals("CellData"));
            default -> {}
        }
    }

    private void field(Piece piece, String name, boolean inCells) throws IOException {
        if (name.equals(Piece.GHOSTS)) {
            decode(piece.newGhosts(inCells));
            return;
        }
        piece.fieldNames.add(name);
        if (wanted.isEmpty() || !wanted.get().name().equals(name)) {
            return;
        } else if (piece.field != null && piece.field.inCells() == inCells) {
            throw new InputException("the piece has two arrays named " + XmlFile.quoted(name));
        } else if (piece.field == null || inCells == wanted.get().prefersCells()) {
            DataArray array = DataArray.ofReals(
                    name, BuiltMesh.valueCount(inCells ? piece.cellCount : piece.pointCount, components()));
            piece.field = new Piece.Values(inCells, (int) components(), array);
            decode(array);
        }
    }

    private long components() {
        return xml.attribute("NumberOfComponents", "").isEmpty() ? 1 : xml.count("NumberOfComponents");
    }

    private void decode(DataArray array) throws IOException {
        NumberType type = NumberType.of(xml.attribute("type"));
        switch (xml.attribute("format", "ascii")) {
            case "ascii" -> fill(array, () -> AsciiFormat.read(xml.text(), array));
            case "binary" -> fill(array, () -> format.read(new Base64Stream(xml.text()), type, array));
            case "appended" -> appended.add(new Appended(xml.count("offset"), type, array));
            default -> throw new InputException("the format of an array must be ascii, binary or appended");
        }
    }

    private void readAppended() throws IOException {
        long start = xml.appendedStart();
        String encoding = xml.attribute("encoding");
        if (!encoding.equals("raw") && !encoding.equals("base64")) {
            throw new InputException("the encoding of AppendedData must be raw or base64");
        }
        for (Appended one : appended) {
            try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
                if (one.offset > Files.size(file) - start) {
                    throw new InputException("truncated: the file ends before the data starts");
                }
                stream.skipNBytes(start + one.offset);
                fill(
                        one.array,
                        () -> format.read(
                                encoding.equals("raw") ? stream : new Base64Stream(stream), one.type, one.array));
            } catch (InputException e) {
                throw e.at("byte " + (start + one.offset));
            }
        }
    }

    private static void fill(DataArray array, Decoding decoding) throws IOException {
        try {
            decoding.run();
            array.finish();
        } catch (InputException e) {
            throw e.at("the array " + XmlFile.quoted(array.name()));
        }
    }
}
