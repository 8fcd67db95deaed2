package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher under the system's mpirun. */
class MpiIT {
    static final Map<String, String> ENVIRONMENT = Map.of(
            "MENISCUS_SIMD", "off",
            "MENISCUS_JAVA_OPTS", "-XX:TieredStopAtLevel=1",
            "OMPI_ALLOW_RUN_AS_ROOT", "1",
            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1",
            "OMPI_MCA_rmaps_base_oversubscribe", "1",
            "OMPI_MCA_mpi_yield_when_idle", "1",
            "OMPI_MCA_pml", "ob1",
            "OMPI_MCA_btl", "self,vader",
            "OMPI_MCA_oob_tcp_if_include", "lo");

    /** The disc lies near one side, so some ranks have no interface. */
    private static final String CASE = """
            mesh.cells = [14, 10]
            initial.phi = "0.25 - hypot(x - 0.2, y - 0.75)"
            velocity.u = ["0.5 - y", "x - 0.5"]
            time = { end = 0.1, step = 0.025 }
            convection.tolerance = 1e-11
            redistance.tolerance = 1e-11
            output = { every = 0.05, probes = "points.csv" }
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void requireMpi() throws Exception {
        boolean present = new Command(folder, Map.of(), "sh", "-c", "mpirun --version | grep -q 'Open MPI'")
                        .finish()
                        .exitCode()
                == 0;
        if (!present && !"true".equals(System.getenv("CI"))) {
            System.err.println("Skipping the tests on several ranks: Open MPI's mpirun is not installed.");
            assumeTrue(false);
        }
        Files.writeString(folder.resolve("case.toml"), CASE);
        Files.writeString(folder.resolve("points.csv"), "x,y\n0.3,0.7\n0.5,0.5\n0.9,0.1\n0.1,0.95\n0.62,0.6\n");
        // A rational quarter of a ring, with radii 0.5 and 1.2, in the GeoPDEs format.
        double w = Math.sqrt(0.5);
        Files.writeString(
                folder.resolve("ring.txt"),
                "# nurbs mesh v.2.1\n2 2 1 0 1\nPATCH 1\n1 2\n2 3\n0 0 1 1\n0 0 0 1 1 1\n"
                        + "0.5 1.2 %s %s 0 0\n0 0 %s %s 0.5 1.2\n1 1 %s %s 1 1\n"
                                .formatted(0.5 * w, 1.2 * w, 0.5 * w, 1.2 * w, w, w));
    }

    private static Command.Outcome run(int ranks, Map<String, String> more, String results, String... options)
            throws Exception {
        List<String> words = new ArrayList<>(List.of(
                "-n", "" + ranks, Command.HOME.resolve("bin/meniscus").toString(), "run", "case.toml", "-o", results));
        words.addAll(List.of(options));
        Map<String, String> environment = new HashMap<>(ENVIRONMENT);
        environment.putAll(more);
        return new Command(folder, environment, "mpirun", words.toArray(String[]::new)).finish();
    }

    private static double[] numbers(String results, String file, int columns) throws IOException {
        return Files.readAllLines(folder.resolve(results).resolve(file)).stream()
                .skip(1)
                .flatMap(row -> Arrays.stream(row.split(",", -1)).limit(columns))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static void assertAgree(String expected, String actual) throws IOException {
        assertArrayEquals(numbers(expected, "probes.csv", 5), numbers(actual, "probes.csv", 5), 1e-7);
        assertArrayEquals(numbers(expected, "history.csv", 5), numbers(actual, "history.csv", 5), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"box", "gmsh", "nurbs"})
    void oneToFourRanksAgree(String mesh) throws Exception {
        String[] options = switch (mesh) {
            case "gmsh" ->
                new String[] {"--set", "mesh.file=" + Command.CHECKOUT.resolve("examples/meshes/square-tri-10.msh")};
            case "nurbs" -> new String[] {"--set", "mesh.file=ring.txt", "--set", "mesh.refine=3"};
            default -> new String[0];
        };
        for (int ranks = 1; ranks <= 4; ranks++) {
            run(ranks, Map.of(), mesh + ranks, options).expect(0);
            assertAgree(mesh + 1, mesh + ranks);
            assertTrue(Files.readString(folder.resolve(mesh + ranks + "/summary.json"))
                    .contains("\"ranks\": " + ranks));
        }
    }

    @Test
    void aRunGoesOnWithAnotherNumberOfRanksAndItsPiecesServeAsAField() throws Exception {
        run(1, Map.of(), "unbroken").expect(0);
        run(3, Map.of(), "resumed", "--set", "time.end=0.05").expect(0);
        run(2, Map.of(), "resumed", "--resume").expect(0).saying("Resuming after step 2");
        assertAgree("unbroken", "resumed");

        run(
                        2,
                        Map.of(),
                        "reread",
                        "--set",
                        "initial.field=phi",
                        "--set",
                        "initial.file=resumed/fields_0002.pvtu",
                        "--set",
                        "time.end=0")
                .expect(0);
        assertArrayEquals(numbers("unbroken", "probes.csv", 4), numbers("reread", "probes.csv", 4), 1e-7);
    }

    @Test
    void aTwoFluidFlowGoesOnWithOtherRanksAndEitherPreconditioner() throws Exception {
        Tools.require(folder, "libhypre-dev", "ls /usr/lib/*/libHYPRE.so");
        BiFunction<String, String, String[]> flow = (end, more) -> Stream.concat(
                        Stream.of(
                                        "velocity.density=[1,10]",
                                        "velocity.viscosity=[0.01,0.1]",
                                        "velocity.surface_tension=0.1",
                                        "velocity.gravity=[0,-1]",
                                        "velocity.tolerance=1e-8",
                                        "boundary.type=slip",
                                        "mesh.cells=[28,20]",
                                        "initial.phi=0.25 - hypot(x - 0.45, y - 0.4)",
                                        "output.fields=curvature",
                                        "time.end=" + end)
                                .flatMap(key -> Stream.of("--set", key)),
                        Stream.of(more.split(" ", -1)))
                .toArray(String[]::new);
        Files.writeString(folder.resolve("case.toml"), CASE.replaceFirst("velocity.u.*", ""));
        try {
            run(1, Map.of(), "flow1", flow.apply("0.1", "--overwrite")).expect(0);
            run(3, Map.of(), "flow3", flow.apply("0.05", "--overwrite")).expect(0);
            run(2, Map.of(), "flow3", flow.apply("0.1", "--resume --set velocity.preconditioner=hypre"))
                    .expect(0);
            assertArrayEquals(numbers("flow1", "probes.csv", 10), numbers("flow3", "probes.csv", 10), 1e-4);
            run(
                            2,
                            Map.of("MENISCUS_HYPRE_LIBRARY", "libnone.so"),
                            "refused",
                            flow.apply("0.1", "--set velocity.preconditioner=hypre"))
                    .expect(2)
                    .saying("install libhypre-dev");
        } finally {
            Files.writeString(folder.resolve("case.toml"), CASE);
        }
    }

    /** At the column's corner, the slope of φ differs from one cell of a node to the next. */
    @Test
    void theForceAtAKinkDoesNotDependOnHowTheCellsAreDivided() throws Exception {
        Files.writeString(folder.resolve("case.toml"), """
                mesh = { cells = [37, 29], simplex = true }
                initial.phi = "min(0.3 - x, 0.6 - y)"
                velocity = { density = [998, 1.2], viscosity = [1e-3, 1.8e-5], gravity = [0, -9.81], tolerance = 1e-10 }
                boundary.type = "wall"
                time = { end = 0.03, step = 0.01 }
                output = { every = 0, observers = [] }
                """);
        try {
            run(1, Map.of(), "dam1").expect(0);
            run(3, Map.of(), "dam3").expect(0);
            assertArrayEquals(numbers("dam1", "history.csv", 5), numbers("dam3", "history.csv", 5), 1e-8);
        } finally {
            Files.writeString(folder.resolve("case.toml"), CASE);
        }
    }

    /** The mesh is large enough for the ranks to divide the sweeps of the second level. */
    @Test
    void multigridNeedsAsManyIterationsOnRanks() throws Exception {
        Files.writeString(folder.resolve("tank.toml"), """
                mesh.cells = [160, 160]
                initial.phi = "0.5 + 0.05*cos(pi*x) - y"
                velocity = { density = [1000, 1], viscosity = [1e-3, 1e-5], gravity = [0, -10], tolerance = 1e-8 }
                boundary.type = "slip"
                time = { end = 0.01, step = 0.005 }
                output = { every = 0, observers = [] }
                """);
        double[] iterations = new double[2];
        for (int i = 0; i < 2; i++) {
            String home = Command.HOME.resolve("bin/meniscus").toString();
            new Command(
                            folder,
                            ENVIRONMENT,
                            "mpirun",
                            "-n",
                            "" + (1 + 2 * i),
                            home,
                            "run",
                            "tank.toml",
                            "-o",
                            "tank" + i)
                    .finish()
                    .expect(0);
            List<String> rows = Files.readAllLines(folder.resolve("tank" + i).resolve("history.csv"));
            int column = List.of(rows.get(0).split(",", -1)).indexOf("pressure_iterations");
            iterations[i] = Double.parseDouble(rows.get(2).split(",", -1)[column]);
        }
        assertEquals(iterations[0], iterations[1], 0.25 * iterations[0]);
        assertArrayEquals(numbers("tank0", "measures.csv", 10), numbers("tank1", "measures.csv", 10), 1e-4);
    }

    /** mpirun kills its ranks a second after it has passed a signal on, and so many passes make a step far longer than that. */
    @Test
    void aSignalInALongStepLeavesTheCheckpointOfTheStepBefore() throws Exception {
        Command slow = new Command(
                folder,
                ENVIRONMENT,
                "mpirun",
                "-n",
                "2",
                Command.HOME.resolve("bin/meniscus").toString(),
                "run",
                "case.toml",
                "-o",
                "signalled",
                "--set",
                "mesh.cells=[400,400]",
                "--set",
                "convection.passes=1000",
                "--set",
                "time.step=0.004",
                "--set",
                "output.observers=[]");
        Path history = folder.resolve("signalled/history.csv");
        Command.await(() -> Files.exists(history) && Files.readAllLines(history).size() > 2);
        slow.signal("TERM");
        slow.finish();
        run(
                        3,
                        Map.of(),
                        "signalled",
                        "--resume",
                        "--set",
                        "mesh.cells=[400,400]",
                        "--set",
                        "time.end=0.008",
                        "--set",
                        "time.step=0.004")
                .expect(0)
                .saying("Resuming after step 1,");
    }

    @Test
    void aFaultOnTheLastRankAloneEndsAllWithOneMessage() throws Exception {
        String err = run(3, Map.of(), "faulty", "--set", "initial.phi=sqrt(1.9 - x - y)")
                .expect(2)
                .saying("must be finite")
                .err();
        assertEquals(1, err.lines().filter(line -> line.startsWith("error")).count(), err);
    }

    @Test
    void whatCannotRunDistributedIsRefused() throws Exception {
        run(2, Map.of(), "refused", "--set", "convection.type=flow-map")
                .expect(2)
                .saying("the convection \"flow-map");
        run(2, Map.of("MENISCUS_MPI_LIBRARY", "libnone.so"), "refused")
                .expect(2)
                .saying("libnone.so cannot be used");
        assertFalse(Files.exists(folder.resolve("refused")));
    }
}
