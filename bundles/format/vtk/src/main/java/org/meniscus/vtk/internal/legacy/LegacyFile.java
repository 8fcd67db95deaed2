package org.meniscus.vtk.internal.legacy;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.vtk.internal.codec.AsciiFormat;
import org.meniscus.vtk.internal.codec.DataArray;
import org.meniscus.vtk.internal.codec.XmlFile;
import org.meniscus.vtk.internal.piece.Extent;
import org.meniscus.vtk.internal.piece.Piece;
import org.meniscus.vtk.internal.piece.PolyData;
import org.meniscus.vtk.internal.piece.WantedField;

/** Reads a legacy .vtk file of any kind of dataset, up to version 5.1, and keeps only its geometry and one field. */
public final class LegacyFile {
    public static final String START = "# vtk DataFile";

    private static final List<String> KINDS =
            List.of("UNSTRUCTURED_GRID", "POLYDATA", "STRUCTURED_GRID", "RECTILINEAR_GRID", "STRUCTURED_POINTS");
    private static final Map<String, String> CELL_LISTS = Map.of(
            "CELLS", "", "VERTICES", "Verts", "LINES", "Lines", "POLYGONS", "Polys", "TRIANGLE_STRIPS", "Strips");

    private final LegacyInput input;
    private final List<DataArray> geometry = new ArrayList<>();
    private final double[] origin = {0, 0, 0};
    private final double[] spacing = {1, 1, 1};
    private Extent extent = new Extent(new double[3]);
    private boolean hasOffsets;
    private String kind = "";
    private List<String> words = List.of();

    private LegacyFile(LegacyInput input) {
        this.input = input;
    }

    /** Returns the file's piece, if it has cells. */
    public static List<Piece> read(Path file, Optional<WantedField> wanted) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            LegacyFile legacy = new LegacyFile(new LegacyInput(stream, Files.size(file)));
            try {
                legacy.readHead();
                legacy.readGeometry();
                Piece piece = legacy.piece(file, wanted);
                legacy.readData(piece);
                return piece.cellCount > 0 ? List.of(piece) : List.of();
            } catch (InputException e) {
                throw e.at(file + ": " + legacy.input.place());
            }
        }
    }

    private void readHead() throws IOException {
        hasOffsets = input.line().matches("(?is).*version\\s+[5-9].*");
        input.line(); // the title
        if (!next().equals("ASCII") && !keyword().equals("BINARY")) {
            throw new InputException("the third line must be ASCII or BINARY");
        }
        input.setBinary(keyword().equals("BINARY"));
        kind = next().equals("DATASET") ? word(1).toUpperCase(Locale.ROOT) : "";
        if (!KINDS.contains(kind)) {
            throw new InputException("expected DATASET and one of " + String.join(", ", KINDS));
        }
    }

    /** Moves to the next line, past any metadata, and returns its keyword; "" at the end. */
    private String next() throws IOException {
        words = input.words();
        if (keyword().equals("METADATA")) {
            for (String line = input.line(); !line.isEmpty(); line = input.line()) {
                // It ends at an empty line.
            }
            words = input.words();
        }
        return keyword();
    }

    private String keyword() {
        return words.isEmpty() ? "" : words.get(0).toUpperCase(Locale.ROOT);
    }

    private String word(int index) {
        if (index >= words.size()) {
            throw new InputException(
                    words.isEmpty()
                            ? "truncated: the file ends early"
                            : "the line " + XmlFile.quoted(String.join(" ", words)) + " lacks a word");
        }
        return words.get(index);
    }

    private long count(int index) {
        return input.count(word(index));
    }

    private double[] triple() {
        return IntStream.rangeClosed(1, 3)
                .mapToDouble(i -> AsciiFormat.number(word(i)))
                .toArray();
    }

    private void readGeometry() throws IOException {
        while (!List.of("", "POINT_DATA", "CELL_DATA").contains(next())) {
            switch (keyword()) {
                case "FIELD" -> readField((name, components) -> Optional.empty());
                case "DIMENSIONS" -> extent = new Extent(triple());
                case "ORIGIN" -> System.arraycopy(triple(), 0, origin, 0, 3);
                case "SPACING", "ASPECT_RATIO" -> System.arraycopy(triple(), 0, spacing, 0, 3);
                case "POINTS" -> geometry.add(reals(Piece.POINTS, 3 * count(1)));
                case "X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES" ->
                    geometry.add(reals(keyword().substring(0, 1).toLowerCase(Locale.ROOT), count(1)));
                case "CELL_TYPES" -> geometry.add(DataArray.holding(Piece.TYPES, indices("int", count(1))));
                default ->
                    readCells(Optional.ofNullable(CELL_LISTS.get(keyword())).orElseThrow(this::unknown));
            }
        }
    }

    private InputException unknown() {
        return new InputException("expected a keyword, but found " + XmlFile.quoted(word(0)));
    }

    private DataArray reals(String name, long count) throws IOException {
        DataArray array = DataArray.ofReals(name, (int) Math.min(count, Integer.MAX_VALUE));
        input.read(word(2), count, Optional.of(array));
        return array;
    }

    private int[] indices(String type, long count) throws IOException {
        DataArray array = DataArray.ofIndices(keyword(), count, count);
        input.read(type, count, Optional.of(array));
        return array.indices();
    }

    /** Version 5 has offsets from 0 and the connectivity; before, each cell's points follow their number. */
    private void readCells(String list) throws IOException {
        long cells = count(1);
        long size = count(2);
        IntStream.Builder ends = IntStream.builder();
        IntStream.Builder connectivity = IntStream.builder();
        if (hasOffsets) {
            Arrays.stream(headed("OFFSETS", cells)).skip(1).forEach(ends);
            Arrays.stream(headed("CONNECTIVITY", size)).forEach(connectivity);
        } else {
            int[] all = indices("int", size);
            int at = 0;
            for (int cell = 0; cell < cells; cell++) {
                if (at == all.length || all[at] >= all.length - at) {
                    throw new InputException("cell " + cell + " runs past the " + size + " numbers that are announced");
                }
                Arrays.stream(all, at + 1, at + 1 + all[at]).forEach(connectivity);
                at += 1 + all[at];
                ends.add(at - cell - 1);
            }
        }
        geometry.add(DataArray.holding(list + Piece.OFFSETS, ends.build().toArray()));
        geometry.add(DataArray.holding(
                list + Piece.CONNECTIVITY, connectivity.build().toArray()));
    }

    private int[] headed(String head, long count) throws IOException {
        if (!next().equals(head)) {
            throw new InputException("expected " + head);
        }
        return indices(word(1), count);
    }

    private long lengthOf(String suffix) {
        return geometry.stream()
                .filter(array -> array.name().endsWith(suffix))
                .mapToLong(array -> array.indices().length + array.reals().length)
                .sum();
    }

    private Piece piece(Path file, Optional<WantedField> wanted) {
        boolean isStructured = KINDS.indexOf(kind) > 1;
        Piece piece = new Piece(
                file.toString(),
                isStructured ? extent.points() : lengthOf(Piece.POINTS) / 3,
                isStructured ? extent.cells() : lengthOf(Piece.OFFSETS),
                !hasOffsets,
                wanted);
        (kind.equals("UNSTRUCTURED_GRID") ? LegacyPolyhedra.apart(geometry) : geometry).forEach(piece::keep);
        switch (kind) {
            case "POLYDATA" -> PolyData.connect(piece);
            case "STRUCTURED_POINTS" ->
                extent.place(piece, (indices, axis) -> origin[axis] + spacing[axis] * indices[axis]);
            case "RECTILINEAR_GRID" -> {
                requireFit(
                        IntStream.range(0, 3)
                                .allMatch(axis -> piece.get("xyz".substring(axis, axis + 1))
                                                .reals()
                                                .length
                                        == extent.count(axis)),
                        "coordinates");
                extent.placeOnAxes(piece);
            }
            case "STRUCTURED_GRID" -> requireFit(lengthOf(Piece.POINTS) == 3L * extent.points(), "points");
            default -> {}
        }
        if (isStructured) {
            extent.connect(piece);
        }
        return piece;
    }

    private static void requireFit(boolean fits, String what) {
        if (!fits) {
            throw new InputException("the number of " + what + " does not fit the dataset");
        }
    }

    private void readData(Piece piece) throws IOException {
        boolean inCells = false;
        for (; !keyword().isEmpty(); next()) {
            boolean ofCells = inCells;
            BiFunction<String, Long, Optional<DataArray>> arrays =
                    (name, components) -> piece.offer(decoded(name), ofCells, components);
            long count = inCells ? piece.cellCount : piece.pointCount;
            switch (keyword()) {
                case "POINT_DATA", "CELL_DATA" -> {
                    inCells = keyword().equals("CELL_DATA");
                    requireFit(word(1).equals(String.valueOf(inCells ? piece.cellCount : piece.pointCount)), "values");
                }
                case "FIELD" -> readField(arrays);
                case "SCALARS" -> {
                    String type = word(2);
                    long components = words.size() > 3 ? count(3) : 1;
                    Optional<DataArray> array = arrays.apply(word(1), components);
                    if (!next().equals("LOOKUP_TABLE")) {
                        throw new InputException("expected LOOKUP_TABLE after SCALARS");
                    }
                    input.read(type, components * count, array);
                }
                case "VECTORS", "NORMALS" -> input.read(word(2), 3 * count, arrays.apply(word(1), 3L));
                case "TENSORS" -> input.read(word(2), 9 * count, arrays.apply(word(1), 9L));
                case "TENSORS6" -> input.read(word(2), 6 * count, arrays.apply(word(1), 6L));
                case "TEXTURE_COORDINATES" -> input.read(word(3), count(2) * count, arrays.apply(word(1), count(2)));
                case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> input.read(word(2), count, Optional.empty());
                case "COLOR_SCALARS" -> input.read("char", count(2) * count, Optional.empty());
                case "LOOKUP_TABLE" -> input.read("char", 4 * count(2), Optional.empty());
                default -> throw unknown();
            }
        }
    }

    private void readField(BiFunction<String, Long, Optional<DataArray>> arrays) throws IOException {
        for (long left = count(2); left > 0; left--) {
            if (!next().equals("NULL_ARRAY")) {
                input.read(word(3), count(1) * count(2), arrays.apply(word(0), count(1)));
            }
        }
    }

    /** A blank in a name is written %20. */
    private static String decoded(String name) {
        return URLDecoder.decode(
                name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
