package org.meniscus.vtk.internal.xml;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.vtk.internal.codec.AsciiFormat;
import org.meniscus.vtk.internal.codec.Base64Stream;
import org.meniscus.vtk.internal.codec.BinaryFormat;
import org.meniscus.vtk.internal.codec.DataArray;
import org.meniscus.vtk.internal.codec.NumberType;
import org.meniscus.vtk.internal.codec.XmlFile;
import org.meniscus.vtk.internal.piece.CellTypes;
import org.meniscus.vtk.internal.piece.Extent;
import org.meniscus.vtk.internal.piece.Faces;
import org.meniscus.vtk.internal.piece.Piece;
import org.meniscus.vtk.internal.piece.PolyData;
import org.meniscus.vtk.internal.piece.WantedField;

/** Reads the pieces of a VTK XML dataset in one pass, and decodes only their geometry and one field. */
public final class XmlPieces {
    /** The kinds of dataset. The parallel form of each has a P in front. */
    public static final List<String> KINDS =
            List.of("UnstructuredGrid", "PolyData", "StructuredGrid", "RectilinearGrid", "ImageData");

    /** The best that the compressors do on a regular grid is about a byte for each point or cell. */
    private static final int ENTRIES_PER_BYTE = 4;

    /** The most numbers that list one cell. */
    private static final long LONGEST_CELL = 1500;

    private static final Pattern BEFORE_VERSION_2_1 = Pattern.compile("[01](\\..*)?|2(\\.0)?");

    private record Appended(long offset, NumberType type, DataArray array) {}

    @FunctionalInterface
    private interface Decoding {
        void run() throws IOException;
    }

    private final Path file;
    private final XmlFile xml;
    private final String kind;
    private final Optional<WantedField> wanted;
    private final BinaryFormat format;
    private final boolean hasOldHexahedra;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<Appended> appended = new ArrayList<>();

    /** What is left to do once all arrays are there. */
    private final List<Runnable> completions = new ArrayList<>();

    /** The number of cells in each list of the present piece, and of its coordinates along each axis. */
    private final Map<String, Long> counts = new HashMap<>();

    private double[] origin = {};
    private double[] spacing = {};
    private double[] direction = {};
    private String group = "";
    private String degreesArray = "";
    private long entries;

    private XmlPieces(Path file, XmlFile xml, Optional<WantedField> wanted) {
        this.file = file;
        this.xml = xml;
        this.wanted = wanted;
        kind = xml.attribute("type");
        if (!KINDS.contains(kind)) {
            throw new InputException("holds " + XmlFile.quoted(kind)
                    + ", which is not read; in ParaView, apply Merge Blocks and save as .vtu");
        }
        format = BinaryFormat.of(xml);
        hasOldHexahedra =
                BEFORE_VERSION_2_1.matcher(xml.attribute("version", "0.1")).matches();
    }

    /** Returns the pieces that have cells. */
    public static List<Piece> read(Path file, Optional<WantedField> wanted) throws IOException {
        XmlPieces read = XmlFile.read(file, xml -> new XmlPieces(file, xml, wanted).decodeAll());
        try {
            read.completions.forEach(Runnable::run);
        } catch (InputException e) {
            throw e.at(file.toString());
        }
        return read.pieces.stream().filter(piece -> piece.cellCount > 0).toList();
    }

    private XmlPieces decodeAll() throws IOException {
        while (xml.nextElement() && !xml.name().equals("AppendedData")) {
            switch (xml.name()) {
                case "ImageData" -> {
                    origin = xml.numbers("Origin", 0, 0, 0);
                    spacing = xml.numbers("Spacing", 1, 1, 1);
                    direction = xml.numbers("Direction", 1, 0, 0, 0, 1, 0, 0, 0, 1);
                }
                case "Piece" -> startPiece();
                case "Points",
                        "Coordinates",
                        "Cells",
                        "Verts",
                        "Lines",
                        "Polys",
                        "Strips",
                        "PointData",
                        "CellData",
                        "FieldData" -> {
                    group = xml.name();
                    degreesArray = xml.attribute("HigherOrderDegrees", "");
                }
                case "DataArray" -> dataArray();
                default -> {}
            }
        }
        if (!appended.isEmpty()) {
            readAppended();
        }
        return this;
    }

    private void startPiece() throws IOException {
        group = "";
        switch (kind) {
            case "UnstructuredGrid" -> add(xml.count("NumberOfPoints"), xml.count("NumberOfCells"), piece -> {});
            case "PolyData" -> {
                PolyData.LISTS.forEach(list -> counts.put(
                        list, xml.attribute("NumberOf" + list, "").isEmpty() ? 0 : xml.count("NumberOf" + list)));
                add(
                        xml.count("NumberOfPoints"),
                        PolyData.LISTS.stream().mapToLong(this::countOf).sum(),
                        PolyData::connect);
            }
            default -> startStructured();
        }
    }

    private long countOf(String name) {
        return counts.getOrDefault(name, 0L);
    }

    private void startStructured() throws IOException {
        xml.attribute("Extent");
        double[] bounds = xml.numbers("Extent", new double[6]);
        Extent extent = new Extent(IntStream.range(0, 3)
                .mapToDouble(axis -> bounds[2 * axis + 1] - bounds[2 * axis] + 1)
                .toArray());
        IntStream.range(0, 3).forEach(axis -> counts.put("xyz".substring(axis, axis + 1), (long) extent.count(axis)));
        if (kind.equals("ImageData") && origin.length == 0) {
            throw new InputException("the piece lies outside <ImageData>");
        }
        add(extent.points(), extent.cells(), piece -> {
            if (kind.equals("ImageData")) {
                extent.place(
                        piece,
                        (indices, axis) -> origin[axis]
                                + along(axis, 0, bounds[0] + indices[0])
                                + along(axis, 1, bounds[2] + indices[1])
                                + along(axis, 2, bounds[4] + indices[2]));
            } else if (kind.equals("RectilinearGrid")) {
                extent.placeOnAxes(piece);
            }
            extent.connect(piece);
        });
    }

    private double along(int axis, int index, double steps) {
        return direction[3 * axis + index] * spacing[index] * steps;
    }

    private void add(long points, long cells, Consumer<Piece> completion) throws IOException {
        entries += kind.equals("ImageData") || kind.equals("RectilinearGrid") ? 0 : points + cells;
        if (entries > ENTRIES_PER_BYTE * Files.size(file)) {
            throw new InputException("the piece announces " + points + " points and " + cells
                    + " cells, far more than the file holds in its " + Files.size(file)
                    + " bytes: a count is wrong or the file is cut short");
        }
        Piece piece = new Piece(
                pieces.isEmpty() ? file.toString() : file + ": piece " + pieces.size(),
                points,
                cells,
                hasOldHexahedra,
                wanted);
        pieces.add(piece);
        if (cells > 0) {
            completions.add(() -> completion.accept(piece));
        }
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
            case "Coordinates" -> {
                String axis = piece.has("y") ? "z" : piece.has("x") ? "y" : "x";
                decode(piece.keep(DataArray.ofReals(axis, (int) countOf(axis))));
            }
            case "Cells" -> cellArray(piece, "", name, piece.cellCount);
            case "Verts", "Lines", "Polys", "Strips" -> cellArray(piece, group, name, countOf(group));
            case "PointData", "CellData" -> field(piece, name);
            default -> {}
        }
    }

    private void cellArray(Piece piece, String list, String name, long cells) throws IOException {
        if (cells == 0) {
            return;
        } else if (name.equals(Piece.OFFSETS) || name.equals(Piece.TYPES)) {
            decode(piece.keep(DataArray.ofIndices(list + name, cells, cells)));
        } else if (name.equals(Piece.CONNECTIVITY) || name.equals(Piece.FACES) || Faces.LISTED.contains(name)) {
            // Lines and strips may run through any number of points.
            decode(piece.keep(DataArray.ofIndices(list + name, 0, LONGEST_CELL * cells + 8L * piece.pointCount)));
        }
    }

    private void field(Piece piece, String name) throws IOException {
        if (!name.isEmpty() && name.equals(degreesArray)) {
            DataArray degrees = DataArray.ofReals(name, 3 * piece.cellCount);
            decode(degrees);
            completions.add(() -> requireOneOrder(piece, degrees.reals()));
            return;
        }
        Optional<DataArray> array = piece.offer(name, group.equals("CellData"), components());
        if (array.isPresent()) {
            decode(array.get());
        }
    }

    /** The number of points does not tell a cell of orders 1 and 7 from one of 3 and 3. */
    private static void requireOneOrder(Piece piece, double[] degrees) {
        int[] types = piece.get(Piece.TYPES).indices();
        for (int i = 0; i < degrees.length; i++) {
            if (degrees[i] > 0 && i % 3 < CellTypes.dimension(types[i / 3]) && degrees[i] != degrees[i - i % 3]) {
                throw new InputException(
                        "cell " + i / 3
                                + " has another order along each axis, which is not read; convert it, as by ParaView's Tessellate");
            }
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
