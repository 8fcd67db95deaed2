package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.testkit.Rig;

/** The flow solver on bubbles and dam breaks, and together with the rest of a run. */
class TwoFluidTest {
    private static final String[] SMALL = {"mesh.cells=[16,32]", "time.end=0.6"};

    @TempDir
    Path folder;

    private FlowCase bubble(String... overrides) throws IOException {
        return FlowCase.run(
                folder,
                FlowCase.example("bubble"),
                Stream.concat(Stream.of(SMALL), Stream.of(overrides)).toArray(String[]::new));
    }

    /** The references are those of Hysing and others (2009). */
    @Test
    void hysingsBubbleRisesAsPublished() throws IOException {
        FlowCase bubble = FlowCase.run(folder, FlowCase.example("bubble"));
        assertEquals(0.2417, bubble.largest("measures", "velocity_y"), 0.002);
        assertEquals(1.0818, bubble.last("measures", "centroid_y"), 0.004);
        assertEquals(1, bubble.largest("measures", "bodies"));
    }

    /** Martin and Moyce (1952) have the front at 2.995 widths at T = t √(2g/a) = 2.547; their gate takes about 0.2. */
    @Test
    void aDamBreaksAsMeasuredAndKeepsItsVolumeThroughTheSplash() throws IOException {
        FlowCase dam = FlowCase.run(
                folder,
                FlowCase.example("dam-break"),
                "mesh.cells=[60,36]",
                "time.end=0.6",
                "output.probe_every=1",
                FlowCase.probes(folder, 2.995 * 0.05715 + ",0.002"));
        double[] phi = dam.column("probe_history", "phi");
        double arrival = dam.column("probe_history", "time")[
                (int) Arrays.stream(phi).takeWhile(value -> value < 0).count()];
        assertEquals(2.547, arrival * Math.sqrt(2 * 9.81 / 0.05715) + 0.2, 0.2);
        assertEquals(
                0,
                new Invocation(0, Files.readString(dam.folder().resolve("out/summary.json")), "").number("imbalance"),
                1e-8);
        assertTrue(dam.largest("history", "force_xmax_x") > 10);
    }

    @Test
    void neitherTheUnitsNorTheDirectionOfGravityMatter() throws IOException {
        double[] rise = bubble().column("measures", "velocity_y");
        // In millimetres, milliseconds and grams.
        FlowCase scaled = bubble(
                "mesh.upper=[1e3,2e3]",
                "initial.phi=250 - hypot(x - 500, y - 500)",
                "velocity.density=[1e-4,1e-3]",
                "velocity.viscosity=[1e-3,1e-2]",
                "velocity.surface_tension=0.0245",
                "velocity.gravity=[0,-0.98e-3]",
                "boundary.sides.where=abs(x - 500) > 499",
                "time.end=600",
                "output.every=60");
        assertArrayEquals(rise, scaled.column("measures", "velocity_y"), 1e-6);
        FlowCase sideways = bubble(
                "mesh.cells=[32,16]",
                "mesh.lower=[-2,0]",
                "mesh.upper=[0,1]",
                "initial.phi=0.25 - hypot(x + 0.5, y - 0.5)",
                "velocity.gravity=[0.98,0]",
                "boundary.sides.where=abs(y - 0.5) > 0.499");
        assertArrayEquals(
                rise,
                Arrays.stream(sideways.column("measures", "velocity_x"))
                        .map(u -> -u)
                        .toArray(),
                1e-4);
    }

    @Test
    void itDoesNotMatterWhichFluidIsInside() throws IOException {
        FlowCase inverted = bubble(
                "initial.phi=hypot(x - 0.5, y - 0.5) - 0.25",
                "velocity.density=[1000,100]",
                "velocity.viscosity=[10,1]");
        assertArrayEquals(bubble().column("measures", "max_speed"), inverted.column("measures", "max_speed"), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aResumeAndMoreThreadsGiveTheSameBits(int coupling) throws IOException {
        Path file = Files.writeString(folder.resolve("case.toml"), FlowCase.example("dam-break"));
        BiFunction<String, String, Session> run = (name, more) -> Session.of(Stream.concat(
                                Stream.of(
                                        "run",
                                        file.toString(),
                                        "-o",
                                        folder.resolve(name).toString()),
                                Stream.of(
                                        ("--set mesh.cells=[60,36] --set velocity.surface_tension=0.07 --set output.observers=[\"vtk\"] --set velocity.coupling="
                                                        + coupling + " " + more)
                                                .split(" ", -1)))
                        .toArray(String[]::new))
                .expect(0);
        assertEquals(0, run.apply("whole", "--threads 1 --set time.end=0.06").exitCode());
        assertEquals(0, run.apply("parts", "--threads 2 --set time.end=0.03").exitCode());
        assertEquals(
                0,
                run.apply("parts", "--threads 3 --set time.end=0.06 --resume").exitCode());
        for (String name : List.of("fields_0006.vtu", "history.csv")) {
            assertEquals(
                    -1,
                    Files.mismatch(
                            folder.resolve("whole").resolve(name),
                            folder.resolve("parts").resolve(name)),
                    name);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "redistance.type=eikonal",
                "redistance.type=direct",
                "redistance.type=naive",
                "redistance.type=projected-scaling",
                "redistance.type=projected-redistancing",
                "volume.type=smoothed",
                "volume.type=none",
                "volume.regions=true",
                "convection.type=flow-map",
                "velocity.coupling=10",
                "mesh.simplex=true"
            })
    void everyMethodCarriesTheBubble(String method) throws IOException {
        assertEquals(0.217, bubble(method, "mesh.cells=[20,40]").last("measures", "velocity_y"), 0.01);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cell_mixed_hex_prism_pyramid_tet_v41",
                "cell_hex_warped_v41",
                "cell_mixed_tri_quad_v41",
                "clockwise_half_v22"
            })
    void waterStaysAtRestOnEveryShapeOfCell(String mesh) throws IOException {
        FlowCase lake = FlowCase.run(
                folder,
                FlowCase.WATER + """
                initial.phi = "0.53 - 0.8*x - 0.6*y"
                boundary.type = "wall"
                heaviside.width = 0.5
                time.end = 1
                """,
                "mesh.file=" + Rig.root().resolve(Rig.SAMPLES + mesh + ".msh"),
                "velocity.gravity=[-8,-6,0]");
        assertEquals(0, lake.largest("measures", "max_speed"), 1e-6);
    }

    @Test
    void thePressureSolveTakesNoMoreIterationsOnAFineMeshOrAtAHighRatio() throws IOException {
        for (int cells : new int[] {32, 256}) {
            for (double inside : new double[] {500, 1e-2}) {
                FlowCase flow = bubble(
                        "mesh.cells=[%d,%d]".formatted(cells, 2 * cells),
                        "velocity.density=[" + inside + ",1000]",
                        "velocity.viscosity=[0,0]",
                        "velocity.surface_tension=0",
                        "time.step=1e-3",
                        "time.end=2e-3",
                        "velocity.tolerance=1e-8");
                assertTrue(flow.largest("history", "pressure_iterations") <= 20);
            }
        }
    }

    @Test
    void aRunThatGoesUnstableStopsWithAdviceAndKeepsItsCheckpoint() throws IOException {
        FlowCase flow = FlowCase.attempt(
                folder,
                FlowCase.example("dam-break"),
                "mesh.cells=[30,18]",
                "time.step=0.1",
                "time.end=20",
                "output.checkpoint_every=1");
        assertEquals(1, flow.outcome().exitCode(), flow.outcome().err());
        assertTrue(
                flow.outcome().err().contains("Remove time.step"),
                flow.outcome().err());
        assertTrue(Files.size(flow.folder().resolve("out/checkpoint.bin")) > 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "velocity.density=[1]|velocity.density",
                "velocity.gravity=[0,\"y\"]|the same everywhere",
                "velocity.gravity=[1]|velocity.gravity",
                "space.degree=2|space.degree = 1",
                "boundary.ymin.type=inlet|an inlet needs",
                "boundary.ymin={type=\"inlet\",u=[0,1]}|no side is open",
                "velocity.preconditioner=multigird|\"multigrid\"",
                "boundary.sides.pressure=1|only an open side"
            })
    void aCaseThatCannotRunIsRefused(String override, String cause) throws IOException {
        FlowCase.attempt(folder, FlowCase.example("bubble"), "mesh.cells=[8,16]", override)
                .outcome()
                .assertRefused(cause);
    }
}
