package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.step.Heaviside;

class StoredFieldsTest {
    private static final Plate.Function PLANE = (x, y, t) -> new double[] {x - 0.5};

    /** Takes the plane to x − 0.5 − t y − t², which is linear in space. */
    private static final Plate.Function SHEAR = (x, y, t) -> new double[] {y + 2 * t, 0, 0};

    private static final double[] TIMES = {0, 0.07, 0.1, 0.11, 0.12, 0.3};

    @TempDir
    Path folder;

    private Path results;

    /** A step meets the inflow at its middle with the mean of φ at its ends, which for t² is Δt²/4 more. */
    @BeforeEach
    void writeCase() throws IOException {
        results = folder.resolve("out");
        write("case.toml", """
                mesh.cells = [6, 6]
                initial = {field = "f", file = "phi.vtu"}
                velocity = {field = "f", file = "flow.pvd"}
                boundary.inflow = "x - 0.5 - t*y - t^2 - 0.05^2/4"
                time = {end = 0.3, step = 0.05}
                convection = {capturing = 0, tolerance = 1e-13}
                volume.type = "none"
                output.probes = "points.csv"
                """);
        write("points.csv", "x,y\n0.7,0.3\n0.25,0.8\n");
        write("phi.vtu", new Plate(6, 1).vtu("Float64", false, PLANE, 0));
        write("phi32.vtu", new Plate(6, 2).vtu("Float32", false, PLANE, 0));
        write("phi.msh", new Plate(6, 3).msh(false, PLANE, 0));
        write("flow.msh", new Plate(6, 4).msh(false, SHEAR, TIMES));
        writeSeries("flow", "Float64");
        writeSeries("flow32", "Float32");
    }

    /** The numbering changes at every other snapshot. */
    private void writeSeries(String name, String type) throws IOException {
        StringBuilder index = new StringBuilder("<VTKFile type=\"Collection\"><Collection>\n");
        for (int i = 0; i < TIMES.length; i++) {
            write(name + i + ".vtu", new Plate(6, i / 2).vtu(type, false, SHEAR, TIMES[i]));
            index.append("<DataSet timestep=\"" + TIMES[i] + "\" file=\"" + name + i + ".vtu\"/>\n");
        }
        write(name + ".pvd", index + "</Collection></VTKFile>");
    }

    @ParameterizedTest
    @CsvSource({
        "phi.vtu, flow.pvd, space.degree=1, 1e-10",
        "phi.vtu, flow.pvd, space.degree=2, 1e-10",
        "phi.msh, flow.msh, space.degree=1, 1e-10",
        "phi.msh, flow.pvd, space.degree=1, 1e-10",
        "phi.vtu, flow.msh, mesh.file=flow.pvd, 1e-10",
        "phi.vtu, flow.pvd, mesh.file=phi.msh, 1e-10",
        "phi32.vtu, flow32.pvd, space.degree=1, 1e-6",
        "phi.vtu, flow.msh, mesh.file=phi32.vtu, 1e-6"
    })
    void aFlowLinearInSpaceAndTimeIsExact(String phi, String flow, String setting, double tolerance)
            throws IOException {
        run("initial.file=" + phi, "velocity.file=" + flow, setting).assertDone();
        assertArrayEquals(new double[] {0.2 - 0.09 - 0.09, -0.25 - 0.24 - 0.09}, probes(), tolerance);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow.pvd", "flow.msh"})
    void cflStepsAreThoseOfTheFormula(String flow) throws IOException {
        run("time.cfl=0.4", "output.every=0", "velocity.u=['y + 2*t', 0]").assertDone();
        double[] times = Invocation.column(results.resolve("history.csv"), "time");
        double[] phi = probes();
        run("time.cfl=0.4", "output.every=0", "velocity.file=" + flow).assertDone();
        assertArrayEquals(times, Invocation.column(results.resolve("history.csv"), "time"), 1e-12);
        assertArrayEquals(phi, probes(), 1e-10);
    }

    /** The mean of the cells around an inner node is the value there of a linear field. */
    @ParameterizedTest
    @CsvSource({"cells.vtu, 1", "cells.msh, 1", "cells.vtu, 2"})
    void cellDataIsAveraged(String file, int degree) throws IOException {
        Plate.Function slanted = (x, y, t) -> new double[] {x + 2 * y - 1};
        write("cells.vtu", new Plate(6, 5).vtu("Float64", true, slanted, 0));
        write("cells.msh", new Plate(6, 6).msh(true, slanted, 0));
        run("initial.file=" + file, "time.end=0", "space.degree=" + degree).assertDone();
        assertArrayEquals(new double[] {0.3, 0.85}, probes(), 1e-12);
    }

    @Test
    void aSteadyVelocityInCellsCarriesThePlane() throws IOException {
        write("steady.vtu", new Plate(6, 7).vtu("Float64", true, (x, y, t) -> new double[] {0.5, 0}, 0));
        run("velocity.file=steady.vtu", "boundary.inflow=x-0.5-t/2").assertDone();
        assertArrayEquals(new double[] {0.05, -0.4}, probes(), 1e-10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh.upper=[2,1]          | it has no cell at
            time.end=0.35             | its last time is 0.3, but the run goes on to time.end = 0.35
            initial.field=g           | unknown field "g"
            initial.file=flow.msh     | it has 3 components, but 1 is needed
            velocity.file=phi.msh     | it has 1 component, but 2 are needed
            velocity.file=absent.pvd  | absent.pvd
            """)
    void aMisfitIsRefusedBeforeTheRun(String setting, String cause) {
        run(setting).assertRefused(cause);
        assertFalse(Files.exists(results));
    }

    @Test
    void aFlatFieldDoesNotCoverAMeshIn3d() {
        run("mesh.cells=[2,2,2]").assertRefused("its mesh is flat");
    }

    @Test
    void aMissingSnapshotIsFoundBeforeTheRun() throws IOException {
        Files.delete(folder.resolve("flow5.vtu"));
        run().assertRefused("flow5.vtu is missing");
        assertFalse(Files.exists(results));
    }

    @ParameterizedTest
    @ValueSource(strings = {"phi.vtu", "phi.msh"})
    void redistancingCountsElements(String name) throws IOException {
        Path output = folder.resolve("distance.vtu");
        Invocation.of("redistance", folder.resolve(name), "--field", "f", "-o", output, "--set", "heaviside.width=2")
                .assertDone();
        write("points.csv", "x,y\n0.5,0.5\n1,0\n0.3333333333333333,1\n");
        run("time.end=0", "initial.file=distance.vtu", "initial.field=phi_hat").assertDone();
        assertArrayEquals(new double[] {0, 3, -1}, probes(), 1e-6);
        run("time.end=0", "initial.file=distance.vtu", "initial.field=heaviside")
                .assertDone();
        assertArrayEquals(new double[] {0.5, 1, new Heaviside(2).value(-1)}, probes(), 1e-6);
    }

    @Test
    void redistancingHarmsNoFile() throws IOException {
        Path input = folder.resolve("phi.vtu");
        Path output = write("kept.vtu", "earlier");
        List<Path> before = listing();
        Invocation.of("redistance", input, "--field", "f", "-o", output).assertRefused("--overwrite");
        Invocation.of("redistance", input, "--field", "f", "-o", input, "--overwrite")
                .assertRefused("is the input");
        Invocation.of("redistance", input, "--field", "g", "-o", output, "--overwrite")
                .assertRefused("unknown field");
        Invocation.of("redistance", input, "--field", "f", "-o", output, "--overwrite", "--set", "time.end=1")
                .assertRefused("\"time\"");
        assertEquals("earlier", Files.readString(output));
        Invocation.of("redistance", input, "--field", "f", "-o", output, "--overwrite")
                .assertDone();
        assertTrue(Files.readString(output).contains("phi_hat"));
        assertEquals(before, listing());
    }

    private List<Path> listing() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private Invocation run(String... settings) {
        return Invocation.of(Stream.concat(
                        Stream.of("run", folder.resolve("case.toml"), "-o", results, "--overwrite"),
                        Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
    }

    private double[] probes() throws IOException {
        return Invocation.column(results.resolve("probes.csv"), "phi");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"time.cfl=0.5", "time.step=1"})
    void aBurstBetweenTwoQuietSpellsIsFollowedOrWarnedOf(String steps, @TempDir Path place) throws IOException {
        Files.writeString(
                place.resolve("flow.msh"),
                new Plate(16, 1)
                        .msh(false, (x, y, t) -> new double[] {t == 4.1 ? 6 : 0, 0, 0}, 0, 4.05, 4.1, 4.15, 10));
        Path file = Files.writeString(place.resolve("burst.toml"), """
            mesh.file = "flow.msh"
            initial.phi = "0.2 - hypot(x - 0.3, y - 0.5)"
            velocity.field = "f"
            time.end = 10
            output = { every = 0, observers = [] }
            """);
        Invocation run = Invocation.of("run", file, "-o", place.resolve("out"), "--set", steps);
        Invocation summary = new Invocation(0, Files.readString(place.resolve("out/summary.json")), "");
        boolean isFollowed = steps.contains("cfl");
        assertEquals(isFollowed, summary.number("l1_heaviside") > 0.15);
        assertEquals(isFollowed, !run.err().contains("from markers"), run.err());
    }
}
