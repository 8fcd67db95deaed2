package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.cli.internal.terminal.Progress;
import org.meniscus.cli.internal.terminal.Terminal;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;

class CommandsTest {
    private static final String TRIANGLE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            3
            1 0 0 0
            2 3 0 0
            3 0 1 0
            $EndNodes
            $Elements
            1
            1 2 0 1 2 3
            $EndElements
            """;

    @TempDir
    Path folder;

    private Path results;
    private StringWriter out;
    private StringWriter err;

    /** The plane φ = x − 0.5 moves at unit speed, which linear elements and Crank-Nicolson get exactly. */
    @BeforeEach
    void writeCase() throws IOException {
        results = folder.resolve("out");
        Files.writeString(folder.resolve("case.toml"), """
                mesh.cells = [8, 8]
                initial.phi = "x - 0.5"
                velocity.u = [1, 0]
                boundary.inflow = "x - 0.5 - t"
                time = {end = 0.25, step = 0.0625}
                volume.type = "none"
                output.probes = "points.csv"
                """);
        Files.writeString(folder.resolve("points.csv"), "x,y\n0.8125,0.3\n0.25,1\n");
        Files.writeString(folder.resolve("outside.csv"), "x,y\n0.5,0.5\n1.5,0.5\n");
        Files.writeString(folder.resolve("good.msh"), TRIANGLE);
        Files.writeString(folder.resolve("flat.msh"), TRIANGLE.replace("3 0 1 0", "3 1 0 0"));
        Files.writeString(folder.resolve("cut.msh"), TRIANGLE.substring(0, 60));
    }

    private int meniscus(String... arguments) {
        out = new StringWriter();
        err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), false);
        Catalog withoutSimd = Catalog.onClassPath();
        withoutSimd.find(Kind.KERNELS, "simd").ifPresent(withoutSimd::remove);
        return new MeniscusCommand(withoutSimd, terminal).execute("1.2.3", arguments);
    }

    private int run(String... options) {
        return meniscus(
                Stream.concat(Stream.of("run", folder + "/case.toml", "-o", results.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private static Map<String, String> scalars(String json) throws IOException {
        Map<String, String> scalars = new HashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            while (parser.nextToken() != null) {
                if (parser.currentToken().isScalarValue()) {
                    scalars.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        }
        return scalars;
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(results.resolve(file));
    }

    private static double[] numbers(String row, int count) {
        return Arrays.stream(row.split(",", -1))
                .limit(count)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private String error() {
        List<String> errors = err.toString()
                .lines()
                .filter(line -> line.startsWith("error: "))
                .toList();
        assertEquals(1, errors.size(), err.toString());
        assertFalse(err.toString().contains("\tat "), err.toString());
        return errors.get(0);
    }

    @Test
    void aMovingPlaneGivesExactResults() throws IOException {
        assertEquals(0, run("--threads", "2"), err::toString);
        assertEquals("", out.toString());
        assertTrue(err.toString().startsWith("note: running the scalar kernels"));
        assertTrue(err.toString().endsWith("Results are in " + results + "\n"));

        Map<String, String> summary = scalars(Files.readString(results.resolve("summary.json")));
        assertEquals(
                List.of("4", "0.25", "64", "81", "scalar", "2", "0.0625", "supg"),
                Stream.of(
                                "/steps",
                                "/time",
                                "/cells",
                                "/dofs",
                                "/kernels",
                                "/threads",
                                "/case/time/step",
                                "/case/convection/type")
                        .map(summary::get)
                        .toList());
        assertEquals(0.25, Double.parseDouble(summary.get("/l1_heaviside")), 1e-6);
        assertEquals(0.25, Double.parseDouble(summary.get("/linf_phi")), 1e-6);

        List<String> history = lines("history.csv");
        assertEquals(6, history.size());
        assertTrue(history.get(0).startsWith("step,time,volume,sharp_volume,correction,redistancer,"));
        for (int step = 0; step <= 4; step++) {
            double time = step / 16.0;
            assertArrayEquals(
                    new double[] {step, time, 0.5 - time, 0.5 - time, 0}, numbers(history.get(step + 1), 5), 1e-6);
        }

        List<String> probes = lines("probes.csv");
        assertEquals("x,y,phi,phi_hat,heaviside", probes.get(0));
        assertArrayEquals(
                new double[] {0.8125, 0.3, 0.0625, 0.5, 0.5 + Math.sqrt(0.125)}, numbers(probes.get(1), 5), 1e-5);
        assertArrayEquals(new double[] {0.25, 1, -0.5, -4, 0}, numbers(probes.get(2), 5), 1e-5);
    }

    @Test
    void withoutTimeTheInitialStateIsWritten() throws IOException {
        Files.writeString(folder.resolve("case.toml"), "mesh.file = 'good.msh'\ninitial.phi = 'x - 1'");
        assertEquals(0, run(), err::toString);
        assertEquals(2, lines("history.csv").size());
        assertEquals(2 / 3.0, numbers(lines("history.csv").get(1), 4)[3], 1e-12);
        assertTrue(Files.exists(results.resolve("fields.pvd")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            --set=convection.captring=1 | 'unknown key "captring"; the nearest is "capturing"'
            --set=volume.type=smooth | 'unknown volume correction "smooth"; the nearest is "smoothed"'
            --set=output.observers=vkt | 'unknown observer "vkt"; the nearest is "vtk"'
            --set=initial.phi=x + foo | column 5
            --set=initial.phi=1/(x + y) | initial.phi: is Infinity at x = 0.0, y = 0.0
            --set=velocity.u=[0, "sqrt(x - 0.5)"] | velocity.u, component 2: is NaN at x = 0.
            --set=velocity.u=[0, 0, 1] | a third formula must be 0
            --set=mesh.cells=[2, 2, 2] | case.toml:3: velocity.u: has 2 formulas, but the mesh lies in 3D
            --set=mesh.file=gone.msh | gone.msh: cannot be read: no such file
            --set=mesh.file=cut.msh | cut.msh
            --set=mesh.file=flat.msh | flat.msh
            --set=mesh.file=points.csv | not in a mesh format that is known
            --set=output.probes=outside.csv | outside.csv:3: the probe [1.5, 0.5] is outside the mesh
            --threads=0 | --threads must be between 1 and
            --overwirte | did you mean --overwrite?
            """)
    void badInputGivesOneMessageAndWritesNothing(String option, String cause) {
        assertEquals(2, run(option), err::toString);
        assertTrue(error().contains(cause), error());
        assertFalse(Files.exists(results));
    }

    @Test
    void aFailedRunNamesTheStepAndKeepsItsOutput() throws IOException {
        assertEquals(1, run("--set", "velocity.u=['sqrt(0.13 - t)', 0]"), err::toString);
        assertTrue(error().startsWith("error: step 3 (t = 0.125): "), error());
        assertEquals(4, lines("history.csv").size());
        assertTrue(Files.exists(results.resolve("fields_0002.vtu")));
        assertFalse(Files.exists(results.resolve("summary.json")));
    }

    @Test
    void debugShowsTheStackTrace() {
        assertEquals(2, run("--debug", "--set", "time.end=-1"));
        assertTrue(err.toString().contains("\tat org.meniscus."));
    }

    @Test
    void earlierResultsGoOnlyWithOverwriteAndOtherFilesNever() throws IOException {
        assertEquals(0, run(), err::toString);
        Files.writeString(results.resolve("mine.vtu"), "mine");
        assertEquals(2, run("--set", "time.end=0"));
        assertTrue(error().contains("--overwrite"));
        assertEquals(2, run("--overwrite", "--set", "output.probes=out/probes.csv"));
        assertTrue(error().contains("is an input of the case"));
        assertEquals(6, lines("history.csv").size());

        assertEquals(0, run("--overwrite", "--set", "time.end=0"));
        assertEquals(
                Set.of(
                        "measures.csv",
                        "mine.vtu",
                        "summary.json",
                        "checkpoint.bin",
                        "history.csv",
                        "probes.csv",
                        "report.html",
                        "report.frames",
                        "fields.pvd",
                        "interface.pvd",
                        "interface_0000.vtp",
                        "fields_0000.vtu"),
                Set.of(results.toFile().list()));
    }

    @Test
    void meshDescribesAndChecks() throws IOException {
        assertEquals(0, meniscus("mesh", folder + "/good.msh", "--json"), err::toString);
        Map<String, String> facts = scalars(out.toString());
        assertEquals(
                List.of("2", "1", "3", "3.0"),
                Stream.of("/dimension", "/cells", "/vertices", "/upper/0")
                        .map(facts::get)
                        .toList());
        assertEquals(1.5, Double.parseDouble(facts.get("/measure")), 1e-14);
        assertEquals(2, meniscus("mesh", folder + "/flat.msh"));
        assertTrue(error().contains("flat.msh"));
    }

    @Test
    void listHelpAndVersionGoToStandardOutput() {
        assertEquals(0, meniscus("list"));
        assertTrue(out.toString().contains("\n  supg: "));
        assertTrue(out.toString().contains("\n  cfl (a number, above 0; default 0.5)\n"));
        assertEquals(0, meniscus("run", "--help"));
        assertTrue(out.toString().contains("--bundles DIR"));
        assertEquals(0, meniscus("--version"));
        assertEquals("meniscus 1.2.3\n", out.toString());
        assertEquals(2, meniscus());
    }

    @Test
    void theBarShowsTheTimeLeftAndGivesWayToMessages() {
        err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err, true), true);
        new Progress(terminal, 0, 8, 0).show(10, 2, 30_000_000_000L);
        terminal.warning("mind");
        String bar = "[######------------------]  25%  step 10  t = 2.000  0:01:30 left";
        assertEquals("\r" + bar + "\r" + " ".repeat(bar.length()) + "\rwarning: mind\n", err.toString());
    }

    @Test
    void aRunStopsWithACheckpointAtItsTimeLimit(@TempDir Path place) throws IOException {
        Path file = Files.writeString(
                place.resolve("case.toml"),
                "mesh.cells = [4, 4]\ninitial.phi = 'x - 0.4'\ntime = {end = 1, step = 0.5}");
        assertEquals(
                75,
                Invocation.of("run", file, "-o", place.resolve("out"), "--time-limit", "0")
                        .exitCode());
        Invocation.of("run", file, "-o", place.resolve("out"), "--time-limit", "99:00:00", "--resume")
                .assertDone();
        Invocation.of("run", file, "--time-limit", "1h").assertRefused("H:M:S");
    }
}
