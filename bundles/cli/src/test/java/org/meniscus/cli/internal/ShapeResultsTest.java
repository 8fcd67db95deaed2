package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fronts, shapes from surfaces, and what a run writes of an interface's geometry. */
class ShapeResultsTest {
    @TempDir
    Path folder;

    private Invocation run(String text, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("case.toml"), text);
        return Invocation.of(Stream.concat(Stream.of("run", file, "-o", folder.resolve("out")), Stream.of(options))
                .toArray());
    }

    private double[] result(String file, String column) throws IOException {
        return Invocation.column(folder.resolve("out").resolve(file), column);
    }

    private double last(String file, String column) throws IOException {
        double[] values = result(file, column);
        return values[values.length - 1];
    }

    /** R² falls at the rate 2 (d − 1). */
    @ParameterizedTest
    @CsvSource({"2, 40, false, 0.04", "2, 40, true, 0.04", "3, 20, false, 0.01"})
    void aBallShrinksUnderCurvatureFlowAtTheExactRate(int dimension, int cells, boolean simplex, double end)
            throws IOException {
        Invocation done = run(
                """
                mesh = {cells = %s, simplex = %s}
                initial.phi = "0.35 - hypot(x - 0.5, y - 0.5%s)"
                velocity = {type = "normal", speed = "-curvature"}
                time.end = %s
                output.observers = []
                """.formatted(Collections.nCopies(dimension, cells), simplex, dimension == 3 ? ", z - 0.5" : "", end));
        done.assertDone();
        assertFalse(done.err().contains("warning"), done.err());
        double[] squares = Arrays.stream(result("history.csv", "sharp_volume"))
                .map(volume -> Math.pow(volume / Math.PI / (dimension == 3 ? 4 / 3.0 : 1), 2.0 / dimension))
                .toArray();
        assertEquals(1, (squares[0] - squares[squares.length - 1]) / end / (2 * (dimension - 1)), 0.02);
    }

    @Test
    void twoGrowingFrontsMergeIntoTheirUnion() throws IOException {
        run("""
                mesh.cells = [64, 64]
                initial.phi = "max(0.1 - hypot(x - 0.33, y - 0.5), 0.1 - hypot(x - 0.67, y - 0.5))"
                velocity.speed = "1"
                time.end = 0.15
                output.observers = []
                """).assertDone();
        double half = Math.acos(0.17 / 0.25);
        assertEquals(0.125 * (Math.PI - half + Math.sin(2 * half) / 2), last("history.csv", "sharp_volume"), 0.002);
        assertEquals(
                Math.PI - half,
                last("measures.csv", "interface_area"),
                4.0 / 64); // a cell on each flank of the two corners
        assertEquals(List.of(2.0, 1.0), List.of(result("measures.csv", "bodies")[0], last("measures.csv", "bodies")));
    }

    @Test
    void measuresAndProbesFollowABallAndAResumeGivesTheSameRows() throws IOException {
        Files.writeString(folder.resolve("points.csv"), "x,y\n0.5,0.9\n");
        String text = """
                mesh.cells = [40, 40]
                initial.phi = "0.04 - (x - 0.3)^2 - (y - 0.5)^2"
                velocity.u = [0.5, 0]
                reinitialize = {type = "closest-point", every = 3}
                volume.type = "sharp"
                time = {end = 0.4, step = 0.025}
                output = {every = 0.1, probes = "points.csv", probe_every = 4, fields = ["distance", "normal", "curvature", "velocity"]}
                """;
        run(text).assertDone();
        Map.of(
                        "interface_area",
                        0.4 * Math.PI,
                        "centroid_x",
                        0.5,
                        "centroid_y",
                        0.5,
                        "velocity_x",
                        0.5,
                        "max_speed",
                        0.5,
                        "bodies",
                        1.0)
                .forEach((column, value) ->
                        assertEquals(value, assertDoesNotThrow(() -> last("measures.csv", column)), 0.006, column));
        Map.of("distance", -0.2, "normal_y", -1.0, "curvature", 5.0, "velocity_x", 0.5)
                .forEach((column, value) ->
                        assertEquals(1, assertDoesNotThrow(() -> last("probes.csv", column)) / value, 0.02, column));
        assertArrayEquals(
                DoubleStream.of(0.2, 0.15, 0.1, 0.05, 0)
                        .map(x -> 0.2 - Math.hypot(x, 0.4))
                        .toArray(),
                result("probe_history.csv", "distance"),
                0.002);
        assertTrue(Invocation.of("mesh", folder.resolve("out/fields.pvd"))
                .out()
                .contains("distance (point, 1), normal (point, 3)"));
        List<String> whole = List.of(
                Files.readString(folder.resolve("out/measures.csv")),
                Files.readString(folder.resolve("out/probe_history.csv")));
        run(text, "--overwrite", "--set", "time.end=0.2").assertDone();
        run(text, "--resume").assertDone();
        assertEquals(
                whole,
                List.of(
                        Files.readString(folder.resolve("out/measures.csv")),
                        Files.readString(folder.resolve("out/probe_history.csv"))));
    }

    /** Returns the facets of the octahedron |x − ½| + |y − ½| + |z − ½| ≤ 0.4, of which some face inwards; each shrunk by a gap. */
    private static List<double[]> octahedron(double gap) {
        return IntStream.range(0, 8)
                .mapToObj(facet -> IntStream.range(0, 9)
                        .mapToDouble(i -> 0.5
                                + (((facet >> (i % 3)) & 1) == 0 ? 0.4 : -0.4) * (i % 3 == i / 3 ? 1 - 2 * gap : gap))
                        .toArray())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 0", "true, 0.004"})
    void anStlFileGivesItsInsideAlsoWithGapsAndFlippedFacets(boolean isBinary, double gap) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(84 + 50 * 8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("solid too".getBytes(StandardCharsets.UTF_8))
                .putInt(80, 8);
        StringBuilder text = new StringBuilder("solid a\n");
        for (int facet = 0; facet < 8; facet++) {
            double[] x = octahedron(gap).get(facet);
            text.append("facet normal 0 0 0\n outer loop\n");
            for (int i = 0; i < 9; i++) {
                bytes.putFloat(84 + 50 * facet + 12 + 4 * i, (float) x[i]);
                text.append(i % 3 == 0 ? "vertex " : " ").append(x[i]).append(i % 3 == 2 ? "\n" : "");
            }
            text.append("endloop\nendfacet\n");
        }
        Files.write(
                folder.resolve("a.stl"),
                isBinary ? bytes.array() : (text + "endsolid\n").getBytes(StandardCharsets.UTF_8));
        run("mesh.cells = [24, 24, 24]\ninitial.surface = 'a.stl'\noutput.observers = []")
                .assertDone();
        assertEquals(1, last("history.csv", "sharp_volume") / (4 * 0.064 / 3), 0.02);
        assertEquals(1, last("measures.csv", "bodies"));
        Files.writeString(folder.resolve("a.stl"), text.substring(0, text.length() / 2));
        run("mesh.cells = [4, 4, 4]\ninitial.surface = 'a.stl'", "--overwrite").assertRefused("a.stl: ");
    }

    @Test
    void aPolygonMayHaveAHole() throws IOException {
        Files.writeString(
                folder.resolve("a.csv"), "y,x\n0.1,0.2\n0.1,0.8\n0.9,0.8\n0.9,0.2\n\n0.4,0.4\n0.4,0.6\n0.7,0.5\n");
        run("mesh.cells = [64, 64]\ninitial.surface = 'a.csv'").assertDone();
        assertEquals(0.48 - 0.03, last("history.csv", "sharp_volume"), 1e-3);
    }

    private double lastOf(Path place, String table, String column, String... keys) throws IOException {
        Path file = Files.writeString(
                place.resolve("front.toml"),
                "mesh.cells = [32, 32]\nboundary.type = 'wall'\noutput.observers = []\n" + String.join("\n", keys));
        Invocation.of("run", file, "-o", place.resolve("front"), "--overwrite").assertDone();
        double[] values = Invocation.column(place.resolve("front/" + table + ".csv"), column);
        return values[values.length - 1];
    }

    @Test
    void aFrontReachesAWallAndShrinksOnItAsOnAPlaneOfSymmetry(@TempDir Path place) throws IOException {
        assertEquals(
                0.99,
                lastOf(
                        place,
                        "history",
                        "sharp_volume",
                        "initial.phi = 'x - 0.2'",
                        "velocity.speed = 1",
                        "time.end = 0.19"),
                1e-4);
        assertEquals(
                Math.PI * 0.015,
                lastOf(
                        place,
                        "history",
                        "sharp_volume",
                        "initial.phi = '0.3 - hypot(x, y - 0.5)'",
                        "velocity.speed = '-curvature'",
                        "time.end = 0.03"),
                0.002);
    }

    @Test
    void aFractionFromAFinerMeshKeepsItsVolume(@TempDir Path place) throws IOException {
        Files.writeString(
                place.resolve("layer.vtk"),
                "# vtk DataFile Version 3.0\nlayer\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 101 101 1\nORIGIN 0 0 0\nSPACING 0.01 0.01 1\nCELL_DATA 10000\nSCALARS alpha float\nLOOKUP_TABLE default\n"
                        + "1\n".repeat(2300) + "0\n".repeat(7700));
        assertEquals(
                0.23,
                lastOf(
                        place,
                        "history",
                        "sharp_volume",
                        "initial = {field = 'alpha', file = 'layer.vtk', fraction = true}"),
                1e-9);
    }
}
