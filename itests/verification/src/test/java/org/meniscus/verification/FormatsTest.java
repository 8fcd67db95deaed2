package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.Sides;
import org.meniscus.api.space.Batch;
import org.meniscus.engine.Kind;
import org.meniscus.fem.boundary.BoundaryIndex;
import org.meniscus.testkit.Rig;

/** Reads what VTK, Gmsh, meshio, FEniCSx and netCDF wrote; see make_formats.py. */
class FormatsTest {
    private static final Path SAMPLES = Path.of("src/test/resources/formats");
    private static final int MUTANTS = 40;

    @TempDir
    Path folder;

    static List<Path> all() throws IOException {
        try (Stream<Path> files = Files.list(SAMPLES)) {
            return files.filter(file -> !file.toString().matches(".*\\.(h5|bin)"))
                    .sorted()
                    .toList();
        }
    }

    static List<Path> withFields() throws IOException {
        return all().stream().filter(file -> !file.toString().endsWith(".msh")).toList();
    }

    private static MeshReader readerOf(Path file) {
        return Rig.CATALOG.all(Kind.MESH_READER).stream()
                .filter(reader -> reader.extensions().stream().anyMatch(file.toString()::endsWith))
                .findFirst()
                .orElseThrow();
    }

    private static NodalMesh read(Path file) throws IOException {
        return (NodalMesh) readerOf(file).read(file, Settings.DEFAULTS, warning -> {});
    }

    @ParameterizedTest
    @MethodSource("all")
    void theCellsFillTheirDomainAndMeetSideToSide(Path file) throws IOException {
        NodalMesh mesh = read(file);
        try (Rig rig = new Rig(mesh)) {
            String name = file.getFileName().toString();
            double measure =
                    name.matches("cell5_(Triangle|Wedge).*") ? 0.5 : name.startsWith("cell5_Tetra") ? 1 / 6.0 : 1;
            assertEquals(measure, rig.discretization().measure(), 1e-9);
            if (measure == 1) {
                assertEquals(
                        2 * mesh.dimension(), rig.discretization().boundary().sum(Batch::measure), 1e-9);
            }
        }
        // In a straight cell, a node that is listed out of order would lie off its place.
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[][] nodes = mesh.shape(cell).nodes(mesh.order());
            for (int i = 0; i < 3 * nodes.length; i++) {
                int at = cell;
                int axis = i % 3;
                double middle = Arrays.stream(nodes[i / 3])
                        .mapToDouble(corner -> mesh.coordinate(mesh.node(at, corner), axis))
                        .average()
                        .orElseThrow();
                assertEquals(middle, mesh.coordinate(mesh.node(cell, i / 3), axis), 1e-7);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("withFields")
    void aLinearFieldIsExactAtEveryNodeAndTime(Path file) throws IOException {
        FieldReader reader = (FieldReader) readerOf(file);
        FieldSeries series = reader.readField(file, "phi", false);
        double[] times =
                file.getFileName().toString().startsWith("series") ? new double[] {0.5, 1.5} : new double[] {0};
        assertArrayEquals(times, series.times());
        assertTrue(reader.contents(file).fields().contains(new FileContents.Entry("phi", false, 1)));
        for (int index = 0; index < times.length; index++) {
            FieldValues phi = series.read(index);
            double[] x = phi.positions();
            for (int i = 0; i < phi.values().length; i++) {
                assertEquals(x[3 * i] + 2 * x[3 * i + 1] + 3 * x[3 * i + 2] + times[index], phi.values()[i], 1e-10);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "order3_triangles.msh, low",
        "order5_quads.msh, low",
        "order3_tets.msh, low",
        "order5_prisms.msh, low",
        "order3_hexes.msh, low",
        "order5_pyramids.msh, low",
        "series_fenicsx.xdmf, 7",
        "series_netcdf4.e, low",
        "series_netcdf3_classic.e, low"
    })
    void aNamedSideIsWhole(String file, String name) throws IOException {
        NodalMesh mesh = read(SAMPLES.resolve(file));
        try (Rig rig = new Rig(mesh)) {
            BoundaryIndex index = new BoundaryIndex(rig.discretization());
            Sides sides = Objects.requireNonNull(mesh.boundaries().get(name));
            Set<Integer> named = IntStream.range(0, sides.count())
                    .mapToObj(i -> index.number(sides.cells()[i], sides.indices()[i]))
                    .collect(Collectors.toSet());
            double[] heights = index.middles().evaluate(batch -> batch.positions()[mesh.dimension() - 1]);
            assertEquals(
                    IntStream.range(0, heights.length)
                            .filter(i -> heights[i] < 1e-9)
                            .boxed()
                            .collect(Collectors.toSet()),
                    named);
        }
    }

    @Test
    void exodusComponentsAreAlsoOneVector() throws IOException {
        Path file = SAMPLES.resolve("series_netcdf3_64bit_offset.e");
        FieldValues velocity = readerOf(file).readField(file, "vel").read(1);
        assertArrayEquals(Arrays.stream(velocity.positions()).map(x -> x + 1.5).toArray(), velocity.values());
    }

    @Test
    void noEntityOfAnXdmfFileIsExpanded() throws IOException {
        String text = Files.readString(SAMPLES.resolve("meshio_XML.xdmf")).replace("Name=\"phi\"", "Name=\"&name;\"");
        for (String head : List.of("", "<!DOCTYPE Xdmf [<!ENTITY name \"phi\">]>")) {
            Path file = Files.writeString(folder.resolve("a.xdmf"), head + text);
            String message =
                    assertThrows(InputException.class, () -> read(file)).getMessage();
            assertTrue(message.contains(head.isEmpty() ? "not valid XML" : "DOCTYPE"), message);
        }
    }

    /** The time limit only turns a hang into a failure. */
    @Test
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDamagedFileIsReadOrRefusedByName() throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> samples = Files.list(SAMPLES)) {
            for (Path sample : samples.sorted().toList()) {
                files.add(Files.copy(sample, folder.resolve(sample.getFileName())));
            }
        }
        int refused = 0;
        for (Path file : files.stream()
                .filter(one -> !one.toString().matches(".*(5_.*|\\.bin)"))
                .toList()) {
            Path opened = Path.of(file.toString().replace(".h5", ".xdmf"));
            String original = Files.readString(file, StandardCharsets.ISO_8859_1);
            Random random = new Random(file.getFileName().toString().hashCode());
            for (int i = 0; i < MUTANTS; i++) {
                Files.writeString(file, mutated(original, random), StandardCharsets.ISO_8859_1);
                try {
                    read(opened);
                    ((FieldReader) readerOf(opened)).contents(opened);
                    if (!opened.toString().endsWith(".msh")) {
                        FieldSeries series = readerOf(opened).readField(opened, "phi");
                        series.read(series.times().length - 1);
                    }
                } catch (InputException e) {
                    assertTrue(e.getMessage().startsWith(folder.toString()), e.getMessage());
                    refused++;
                }
            }
            Files.writeString(file, original, StandardCharsets.ISO_8859_1);
        }
        assertTrue(refused > 10 * MUTANTS);
    }

    private static String mutated(String text, Random random) {
        int at = random.nextInt(text.length());
        String before = text.substring(0, at);
        String after = text.substring(at);
        List<String> numbers = List.of("0", "-1", "1", "27", "2147483647", "999999999999999999", "1e300", "nan", "");
        return switch (random.nextInt(5)) {
            case 0 -> before;
            case 1, 2 -> before + (char) random.nextInt(256) + after.substring(1);
            case 3 -> before + after.substring(Math.min(after.length(), random.nextInt(60)));
            default -> before + after.replaceFirst("\\b\\d+\\b", numbers.get(random.nextInt(numbers.size())));
        };
    }
}
