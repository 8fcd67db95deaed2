package org.meniscus.vtk.internal.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.NodalMesh;

/** Reads what VTK and meshio wrote; see make_grids.py. */
class VtuReaderTest {
    private static final Path GRIDS = Path.of("src/test/resources/grids");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    static List<Path> cells() throws IOException {
        return samples("cell_.*");
    }

    static List<Path> plates() throws IOException {
        return samples("plate_.*|.*pvtu");
    }

    @ParameterizedTest
    @MethodSource("cells")
    void nodesLieWhereTheShapeHasThem(Path file) throws IOException {
        NodalMesh mesh = read(file);
        int[][] nodes = mesh.shape(0).nodes(2);
        for (int index = 0; index < nodes.length; index++) {
            int[] corners = nodes[index];
            if (index < mesh.shape(0).nodeCount(mesh.order())) {
                assertArrayEquals(mean(mesh, corners), mean(mesh, index), 1e-15, "node " + index);
            }
            if (corners.length == 4) {
                assertArrayEquals(mean(mesh, corners[0], corners[2]), mean(mesh, corners[1], corners[3]), 1e-15);
            }
        }
        assertLinear(field(file, "phi"), mesh.shape(0).nodeCount(mesh.order()));
    }

    @Test
    void lagrangeHexahedraOfOldFilesHaveTwoEdgesSwapped() throws IOException {
        String text = text("cell_LagrangeHexahedron_27.vtu");
        String old = text.replace("version=\"2.2\"", "version=\"1.0\"").replaceFirst("\\b18 19\\b", "19 18");
        NodalMesh mesh = read(write(old));
        assertArrayEquals(mean(mesh, 2, 6), mean(mesh, 14));
    }

    @ParameterizedTest
    @MethodSource("plates")
    void eachEncodingGivesThePlate(Path file) throws IOException {
        NodalMesh mesh = read(file);
        assertEquals(List.of(24, 25, 2), List.of(mesh.cellCount(), mesh.vertexCount(), mesh.ambientDimension()));
        assertEquals(List.of(), warnings);
        assertLinear(field(file, "phi"), 25);
        FieldValues position = field(file, "position");
        assertArrayEquals(position.positions(), position.values());
        FieldValues centre = field(file, "centre");
        assertTrue(centre.inCells());
        assertArrayEquals(centre.positions(), centre.values(), 1e-11);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 64})
    void integersKeepTheirRange(int bits) throws IOException {
        Path file = GRIDS.resolve("integers.vtu");
        double half = Math.pow(2, bits - 1);
        assertArrayEquals(
                new double[] {-half, 1, half - 1}, field(file, "int" + bits).values());
        assertArrayEquals(
                new double[] {0, 1, 2 * half - 1}, field(file, "uint" + bits).values());
    }

    private static String twoTriangles(String points) {
        return """
                <VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="6" NumberOfCells="2">
                <PointData><DataArray type="Int8" Name="f">0 1 2 3 4 6</DataArray></PointData>
                <Points><DataArray type="Float64" NumberOfComponents="3">0 0 0 1 0 0 0 1 0 %s</DataArray></Points>
                <Cells><DataArray type="Int32" Name="connectivity">0 1 2 3 4 5</DataArray>
                <DataArray type="Int32" Name="offsets">3 6</DataArray>
                <DataArray type="UInt8" Name="types">5 5</DataArray></Cells>
                </Piece></UnstructuredGrid></VTKFile>
                """.formatted(points);
    }

    @Test
    void separateCellsAreJoinedOrRefused() throws IOException {
        Path file = write("\357\273\277" + twoTriangles("1.0000000000000002 0 0 1 1 0 -1e-17 1 0"));
        assertEquals(4, read(file).vertexCount());
        assertTrue(warnings.get(0).contains("2 points lie on others"));
        assertArrayEquals(new double[] {0, 2, 4, 4}, field(file, "f").values());
        assertRefused(twoTriangles("1.001 0 0 1 1 0 0.001 1 0"), "no two cells share a point");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Points="6"       | Points="2000000000" | far more than the file holds
            Cells="2"        | Cells="-2"          | not a count
            Points="6"       | Points="7"          | line 3: the array "Points": it holds 18 values, but its piece needs 21
            0 1 2 3 4 5      | 0 1 2 3 4 9         | cell 1 refers to point 9
            0 1 2 3 4 5      | 0 1 2 3 4 4.5       | not an index
            >3 6<            | >3 5<               | the offsets must rise
            >5 5<            | >5 42<              | no array of faces
            >5 5<            | >5 22<              | type 22 with 3 points
            >5 5<            | >4 4<               | only lines
            >0 0 0           | >0 nan 0            | y of point 0 is NaN
            >0 0 0           | >0 0,5 0            | decimal points
            "UnstructuredGrid" | "HyperTreeGrid"   | save as .vtu
            </VTKFile>       | ' '                 | cut short
            """)
    void faultsAreNamed(String from, String to, String cause) throws IOException {
        assertRefused(twoTriangles("1 0 0 1 1 0 0 1 0").replace(from, to), cause);
    }

    @Test
    void noEntityIsResolved() throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "1 0 0 1 1 0 0 1 0");
        String doctype = "<!DOCTYPE VTKFile [<!ENTITY points SYSTEM \"" + outside.toUri() + "\">]>";
        assertRefused(doctype + twoTriangles("&points;"), "DOCTYPE is not allowed");
        assertRefused(twoTriangles("&points;"), "not valid XML");
        Path series = write(doctype + "<VTKFile type=\"Collection\">&points;</VTKFile>");
        assertTrue(assertThrows(InputException.class, () -> new PvdReader().readField(series, "f"))
                .getMessage()
                .contains("DOCTYPE"));
    }

    @ParameterizedTest
    @CsvSource({"10000000, announces 1250000 values", "144, does not have the 144 bytes"})
    void aBlockCannotExpandPastItsPiece(int announced, String cause) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(new byte[10_000_000]);
        }
        byte[] header = ByteBuffer.allocate(16)
                .putInt(1)
                .putInt(announced)
                .putInt(0)
                .putInt(packed.size())
                .array();
        String data =
                Base64.getEncoder().encodeToString(header) + Base64.getEncoder().encodeToString(packed.toByteArray());
        assertRefused(
                twoTriangles("")
                        .replace("<VTKFile", "<VTKFile byte_order=\"BigEndian\" compressor=\"vtkZLibDataCompressor\"")
                        .replace(">0 0 0 1 0 0 0 1 0 ", " format=\"binary\">" + data),
                cause);
    }

    @Test
    void aSeriesIsSortedAndReadLazily() throws IOException {
        Files.copy(GRIDS.resolve("plate_ascii.vtu"), folder.resolve("a.vtu"));
        Files.writeString(folder.resolve("b.vtu"), "<VTKFile type=\"UnstructuredGrid\"><UnstructuredGrid><Piece/>");
        FieldSeries series = new PvdReader().readField(write(collection("b.vtu", "a.vtu")), "phi");
        assertArrayEquals(new double[] {0, 1.5}, series.times());
        assertLinear(series.read(0), 25);
        assertThrows(InputException.class, () -> series.read(1));
    }

    private static String collection(String later, String earlier) {
        return """
                <?xml version="1.0"?>
                <VTKFile type="Collection" version="0.1"><Collection>
                <DataSet timestep="1.5" part="0" file="%s"/><DataSet timestep="0" part="0" file="%s"/>
                </Collection></VTKFile>
                """.formatted(later, earlier);
    }

    @Test
    void mutationsAreReadOrRefused() throws IOException {
        Files.copy(GRIDS.resolve("plate_ascii.vtu"), folder.resolve("a.vtu"));
        List<String> texts = new ArrayList<>(List.of(collection("a.vtu", "a.vtu"), text("cell_QuadraticWedge_15.vtu")));
        for (Path plate : samples("plate_.*")) {
            texts.add(Files.readString(plate, StandardCharsets.ISO_8859_1));
        }
        Random random = new Random(5);
        int[] outcomes = new int[2];
        for (int trial = 0; trial < 3000; trial++) {
            int sample = trial % texts.size();
            Path file = write(mutated(texts.get(sample), random));
            try {
                FieldSeries series = (sample == 0 ? new PvdReader() : new VtuReader()).readField(file, "phi");
                series.read(series.times().length - 1);
                outcomes[0]++;
            } catch (InputException e) {
                assertTrue(e.getMessage().startsWith(folder.toString()), e.getMessage());
                outcomes[1]++;
            }
        }
        assertFalse(outcomes[0] < 100 || outcomes[1] < 100, Arrays.toString(outcomes));
    }

    private static String mutated(String text, Random random) {
        int at = random.nextInt(text.length());
        String before = text.substring(0, at);
        String after = text.substring(at);
        List<String> numbers = List.of("0", "-1", "1", "27", "2147483647", "999999999999999999", "1e300", "nan", "");
        return switch (random.nextInt(5)) {
            case 0 -> before;
            case 1 -> before + (char) random.nextInt(256) + after.substring(1);
            case 2 -> before + (char) ('A' + random.nextInt(26)) + after.substring(1);
            case 3 -> before + after.substring(Math.min(after.length(), random.nextInt(200)));
            default -> before + after.replaceFirst("\\b\\d+\\b", numbers.get(random.nextInt(numbers.size())));
        };
    }

    private static void assertLinear(FieldValues phi, int count) {
        assertEquals(count, phi.values().length);
        double[] x = phi.positions();
        for (int i = 0; i < count; i++) {
            assertEquals(x[3 * i] + 2 * x[3 * i + 1] + 3 * x[3 * i + 2], phi.values()[i], 1e-14);
        }
    }

    private void assertRefused(String text, String cause) throws IOException {
        Path file = write(text);
        String message = assertThrows(InputException.class, () -> read(file)).getMessage();
        assertTrue(message.startsWith(file.toString()) && message.contains(cause), message);
    }

    private static double[] mean(NodalMesh mesh, int... indices) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> Arrays.stream(indices)
                        .mapToDouble(i -> mesh.coordinate(mesh.node(0, i), axis))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    private static List<Path> samples(String pattern) throws IOException {
        try (Stream<Path> files = Files.list(GRIDS)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        }
    }

    private static String text(String name) throws IOException {
        return Files.readString(GRIDS.resolve(name), StandardCharsets.ISO_8859_1);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".vtu"), text, StandardCharsets.ISO_8859_1);
    }

    private NodalMesh read(Path file) throws IOException {
        return new VtuReader().read(file, Settings.DEFAULTS, warnings::add);
    }

    private static FieldValues field(Path file, String name) throws IOException {
        return new VtuReader().readField(file, name).read(0);
    }
}
