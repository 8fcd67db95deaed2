package org.meniscus.host;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.Space;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.threads.Threads;
import org.meniscus.testkit.Rig;

/** The API for host solvers, on a plain class path. */
class HostTest {
    private static final Engine ENGINE = Engine.onClassPath();
    private static final NodalMesh SQUARE = (NodalMesh) Rig.box(2, 24, false);
    private static final double[] CIRCLE = nodal(SQUARE, x -> 0.2 - Math.hypot(x[0] - 0.5, x[1] - 0.65));
    private static final double[] AT_REST = new double[2 * SQUARE.nodeCount()];

    @ParameterizedTest
    @CsvSource({
        "2,false,lagrange,1",
        "2,true,lagrange,1",
        "3,false,lagrange,1",
        "3,true,lagrange,1",
        "2,true,lagrange,2",
        "2,false,nurbs,2"
    })
    void anObliquePlaneMovesExactly(int dimension, boolean simplex, String space, int degree) {
        NodalMesh grid = (NodalMesh) Rig.box(dimension, 4, simplex);
        NodalMesh mesh = space.equals("nurbs") ? grid : throughArrays(grid);
        double[] n = dimension == 2 ? new double[] {0.6, -0.8} : new double[] {2 / 7.0, -3 / 7.0, 6 / 7.0};
        double[] u = {0.5, 0.25, -0.125};
        DoubleFunction<ToDoubleFunction<double[]>> exact = t -> x -> 3
                * IntStream.range(0, dimension)
                        .mapToDouble(a -> n[a] * (x[a] - 0.5 - u[a] * t))
                        .sum();
        double[] velocity = IntStream.range(0, dimension * mesh.nodeCount())
                .mapToDouble(i -> u[i % dimension])
                .toArray();
        try (Coupling coupling = ENGINE.setup(mesh, nodal(mesh, exact.apply(0)))
                .space(space, Map.of("degree", degree))
                .convection("supg", Map.of("tolerance", 1e-13))
                .volume("none", Map.of())
                .start()) {
            for (int step = 0; step < 3; step++) {
                coupling.accept(coupling.tryStep(0.1, velocity, nodal(mesh, exact.apply(0.1 * step + 0.05))));
            }
            Solution end = coupling.accepted();
            double[] x = Arrays.copyOf(new double[] {0.31, 0.47, 0.83}, dimension);
            Points point = coupling.locate(x);
            assertEquals(0.3, end.time(), 1e-15);
            assertArrayEquals(nodal(mesh, exact.apply(0.3)), end.phiAtNodes(), 1e-9);
            assertEquals(exact.apply(0.3).applyAsDouble(x), end.phi(point)[0], 1e-9);
            assertArrayEquals(n, end.normals(point), 1e-8);
        }
    }

    @Test
    void theSmoothStepOfAPlaneFollowsItsFormula() {
        double[] xs = {0, 0.45, 0.5, 0.52, 0.57, 1};
        try (Coupling coupling = ENGINE.setup(SQUARE, nodal(SQUARE, x -> 7 * (0.5 - x[0])))
                .width(2)
                .start()) {
            Points points = coupling.locate(
                    Arrays.stream(xs).flatMap(x -> DoubleStream.of(x, 0.3)).toArray());
            Solution plane = coupling.accepted();
            for (int i = 0; i < xs.length; i++) {
                double phiHat = 24 * (0.5 - xs[i]);
                double angle = Math.PI / 4 * Math.max(-2, Math.min(2, phiHat));
                double h = (1 + Math.sin(angle)) / 2;
                assertEquals(phiHat, plane.phiHat(points)[i], 1e-9);
                assertEquals(h, plane.heaviside(points)[i], 1e-9);
                assertEquals(Math.PI / 8 * Math.cos(angle), plane.heavisideDerivative(points)[i], 1e-9);
                assertEquals(3 * Math.PI * Math.cos(angle), plane.surfaceDelta(points)[i], 1e-7);
                assertEquals(1 + 999 * h, plane.blend(points, 1000, 1)[i], 1e-6);
            }
            assertEquals(0.5, plane.volume(), 1e-9);
            assertEquals(0.5, plane.sharpVolume(), 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"projected-inverse-scaling", "projected-scaling", "projected-redistancing", "direct"})
    void theSurfaceDeltaMeasuresACircleWhosePhiIsNoDistance(String redistancer) {
        NodalMesh mesh = (NodalMesh) Rig.box(2, 48, false);
        double[] phi = nodal(mesh, x -> (0.3 - Math.hypot(x[0] - 0.5, x[1] - 0.5)) * (1 + 4 * x[0]));
        try (Coupling coupling =
                ENGINE.setup(mesh, phi).redistance(redistancer, Map.of()).start()) {
            Points midpoints = coupling.locate(IntStream.range(0, 144 * 144)
                    .boxed()
                    .flatMap(i -> Stream.of(i % 144, i / 144))
                    .mapToDouble(index -> (index + 0.5) / 144)
                    .toArray());
            double length = Arrays.stream(coupling.accepted().surfaceDelta(midpoints))
                    .average()
                    .orElseThrow();
            assertEquals(1, length / (2 * Math.PI * 0.3), 5e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7})
    void aFlatPhiHasNoNormalAndASpareNodeKeepsItsValue(double value) {
        double[] coordinates = {0, 0, 1, 0, 0, 1, 0.5, 0, 0.6, 0.6, 0, 0.5, 9, 9};
        double[] phi = {value, value, value, value, value, value, 5};
        NodalMesh curved = Meshes.of(2, coordinates, new int[][] {{0, 1, 2, 3, 4, 5}});
        try (Coupling coupling = ENGINE.setup(curved, phi).start()) {
            Points point = coupling.locate(new double[] {0.55, 0.55});
            assertArrayEquals(new double[2], coupling.accepted().normals(point), 0);
            assertArrayEquals(new double[1], coupling.accepted().surfaceDelta(point), 0);
            assertArrayEquals(phi, coupling.accepted().phiAtNodes(), 1e-14);
        }
    }

    @Test
    void rejectedTrialsLeaveNoTrace() {
        try (Coupling plain = ENGINE.setup(SQUARE, CIRCLE).start();
                Coupling hesitant = ENGINE.setup(SQUARE, CIRCLE).threads(2).start()) {
            double[] line = IntStream.range(0, 200).mapToDouble(i -> i / 199.0).toArray();
            Points points = hesitant.locate(line);
            Solution initial = hesitant.accepted();
            double[] initialPhiHat = initial.phiHat(points);
            for (int step = 0; step < 5; step++) {
                plain.accept(plain.tryStep(0.02, vortex(1)));
                assertTrue(hesitant.tryStep(0.05, vortex(-2)).surfaceDelta(points).length > 0);
                double[] velocity = vortex(1);
                Solution kept = hesitant.tryStep(0.02, velocity);
                Arrays.fill(velocity, Double.NaN);
                Arrays.fill(kept.phiAtNodes(), Double.NaN);
                assertThrows(RunException.class, () -> hesitant.tryStep(0.02, vortex(1e300)));
                assertNotEquals(
                        kept.sharpVolume(), hesitant.tryStep(0.01, vortex(3)).sharpVolume());
                hesitant.accept(kept);
            }
            assertArrayEquals(plain.accepted().phiAtNodes(), hesitant.accepted().phiAtNodes());
            assertArrayEquals(
                    plain.accepted().phiHat(plain.locate(line)),
                    hesitant.accepted().phiHat(points));
            assertArrayEquals(initialPhiHat, initial.phiHat(points));
            assertEquals(1, hesitant.accepted().volume() / initial.volume(), 1e-12);
        }
    }

    @Test
    void staleAndForeignThingsAreRefused() {
        Coupling closed;
        try (Coupling one = ENGINE.setup(SQUARE, CIRCLE).start();
                Coupling other = ENGINE.setup(SQUARE, CIRCLE).start()) {
            Solution first = one.tryStep(0.1, AT_REST);
            Solution second = one.tryStep(0.1, AT_REST);
            misused("another coupling", () -> other.accept(first));
            misused("does not start from", () -> one.accept(one.accepted()));
            one.accept(first);
            misused("does not start from", () -> one.accept(first));
            misused("does not start from", () -> one.accept(second));
            refused("another coupling", () -> first.phi(other.locate(new double[2])));
            closed = one;
        }
        misused("closed", () -> closed.tryStep(0.1, AT_REST));
        misused("closed", () -> closed.accepted().phiAtNodes());
    }

    @Test
    void aSimulationRefusesATrialWithTheRightNumberFromAnotherState() {
        Space space = Rig.CATALOG.get(Kind.SPACE, "lagrange").create(SQUARE, Settings.DEFAULTS);
        try (Threads threads = new Threads(1)) {
            Discretization discretization = Backend.discretize(space, Kernels.SCALAR, threads);
            State state = State.initial(discretization.interpolateNodes(node -> CIRCLE[node]));
            Supplier<Simulation> simulations =
                    () -> new Simulation(discretization, Methods.DEFAULTS, Rig.CATALOG, state, (topic, text) -> {});
            Field zero = (batch, time) -> new double[][] {batch.constant(0), batch.constant(0)};
            Simulation.Trial foreign = simulations.get().tryStep(0.1, zero, zero);
            misused("does not start from", () -> simulations.get().accept(foreign));
        }
    }

    @Test
    void badArraysAreRefused() {
        double[] triangle = {0, 0, 1, 0, 0, 1};
        refused("2 or 3", () -> Meshes.of(1, triangle, new int[][] {{0, 1}}));
        refused("no cells", () -> Meshes.of(2, triangle, new int[0][]));
        refused("needs 2 for each node", () -> Meshes.of(2, new double[5], new int[][] {{0, 1, 2}}));
        refused("cell 1 has 2 nodes", () -> Meshes.of(2, triangle, new int[][] {{0, 1, 2}, {0, 1}}));
        refused("refers to node 3", () -> Meshes.of(2, triangle, new int[][] {{1, 2, 3}}));
        refused(
                "element 0",
                () -> ENGINE.setup(Meshes.of(2, triangle, new int[][] {{0, 1, 1}}), new double[3])
                        .start());
        refused("phi: has 3 values, but needs 1 for each of 625 nodes", () -> ENGINE.setup(SQUARE, new double[3]));
        try (Coupling coupling = ENGINE.setup(SQUARE, CIRCLE).start()) {
            double[] broken = AT_REST.clone();
            broken[7] = Double.NaN;
            refused("velocity[7], of node 3: is NaN", () -> coupling.tryStep(0.1, broken));
            refused("velocity: has 625 values", () -> coupling.tryStep(0.1, CIRCLE));
            refused("inflow: has 1250 values", () -> coupling.tryStep(0.1, AT_REST, AT_REST));
            for (double size : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
                refused("step size", () -> coupling.tryStep(size, AT_REST));
            }
            refused("point 1, at [1.5, 0.0], is outside", () -> coupling.locate(new double[] {1, 1, 1.5, 0}));
            refused("needs 2 for each point", () -> coupling.locate(new double[3]));
            refused("of point 3: is NaN", () -> coupling.locate(broken));
            Points none = coupling.locate(new double[0]);
            assertEquals(0, coupling.accepted().normals(none).length);
            refused("must be finite", () -> coupling.accepted().blend(none, Double.NaN, 1));
        }
    }

    @Test
    void badChoicesAreRefused() {
        Setup setup = ENGINE.setup(SQUARE, CIRCLE);
        refused("the nearest is \"direct\"", () -> setup.redistance("drect", Map.of()));
        refused("the nearest is \"capturing\"", () -> setup.convection("supg", Map.of("capture", 1)));
        refused("space \"lagrange\": degree: must be", () -> setup.space("lagrange", Map.of("degree", 0)));
        refused("width: must be", () -> setup.width(Double.NaN));
        refused("threads: must be", () -> setup.threads(0));
    }

    private static void refused(String cause, Executable call) {
        String message = assertThrows(InputException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static void misused(String cause, Executable call) {
        String message = assertThrows(IllegalStateException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static double[] position(NodalMesh mesh, int node) {
        return IntStream.range(0, mesh.dimension())
                .mapToDouble(axis -> mesh.coordinate(node, axis))
                .toArray();
    }

    private static double[] vectors(NodalMesh mesh, UnaryOperator<double[]> function) {
        return IntStream.range(0, mesh.nodeCount())
                .mapToObj(node -> function.apply(position(mesh, node)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double[] nodal(NodalMesh mesh, ToDoubleFunction<double[]> function) {
        return vectors(mesh, x -> new double[] {function.applyAsDouble(x)});
    }

    private static double[] vortex(double speed) {
        return vectors(SQUARE, x -> new double[] {
            speed * Math.sin(2 * Math.PI * x[1]) * Math.pow(Math.sin(Math.PI * x[0]), 2),
            -speed * Math.sin(2 * Math.PI * x[0]) * Math.pow(Math.sin(Math.PI * x[1]), 2)
        });
    }

    private static NodalMesh throughArrays(NodalMesh mesh) {
        int[][] cells = new int[mesh.cellCount()][];
        Arrays.setAll(
                cells,
                cell -> IntStream.range(0, mesh.shape(cell).cornerCount())
                        .map(k -> mesh.node(cell, k))
                        .toArray());
        return Meshes.of(mesh.dimension(), vectors(mesh, x -> x), cells);
    }

    @Test
    void aSolutionGivesItsGeometryAndTheGradientOfH() {
        NodalMesh mesh = (NodalMesh) Rig.box(2, 40, true);
        double[] phi = IntStream.range(0, mesh.nodeCount())
                .mapToDouble(node -> 0.09
                        - Math.pow(mesh.coordinate(node, 0) - 0.5, 2)
                        - Math.pow(mesh.coordinate(node, 1) - 0.5, 2))
                .toArray();
        try (Coupling coupling = Engine.onClassPath()
                .setup(mesh, phi)
                .reinitialize("closest-point", Map.of())
                .start()) {
            Solution solution = coupling.accepted();
            Points point = coupling.locate(new double[] {0.686, 0.748});
            // Renewing keeps the area of the polygon, which moves the circle by less than a hundredth of a cell.
            assertEquals(-0.01, solution.distance(point)[0], 2.5e-4);
            assertEquals(-0.01, solution.phi(point)[0], 5e-4);
            assertEquals(1 / 0.3, solution.curvature(point)[0], 0.01);
            assertArrayEquals(new double[] {0.68, 0.74}, solution.closestPoints(point), 2.5e-4);
            double[] h = solution.heaviside(
                    coupling.locate(new double[] {0.686001, 0.748, 0.685999, 0.748, 0.686, 0.748001, 0.686, 0.747999}));
            assertArrayEquals(
                    new double[] {(h[0] - h[1]) / 2e-6, (h[2] - h[3]) / 2e-6}, solution.heavisideGradient(point), 1e-6);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, supg", "2, supg", "1, flow-map"})
    void aRestoredCouplingGoesOnWithTheSameBits(int degree, String convection) {
        Setup setup = ENGINE.setup(SQUARE, CIRCLE)
                .space("lagrange", Map.of("degree", degree))
                .convection(convection, Map.of())
                .reinitialize("closest-point", Map.of("every", 4))
                .startTime(2);
        double[] turn = IntStream.range(0, AT_REST.length)
                .mapToDouble(i -> (i % 2 == 0 ? -1 : 1) * (SQUARE.coordinate(i / 2, 1 - i % 2) - 0.5))
                .toArray();
        try (Coupling whole = setup.start()) {
            IntStream.range(0, 3).forEach(step -> whole.accept(whole.tryStep(0.125, turn)));
            byte[] state = whole.save();
            try (Coupling restored = setup.restore(state)) {
                for (int step = 0; step < 3; step++) {
                    List.of(whole, restored).forEach(coupling -> coupling.accept(coupling.tryStep(0.125, turn)));
                }
                assertEquals(2.75, restored.accepted().time());
                assertArrayEquals(
                        whole.accepted().phiAtNodes(), restored.accepted().phiAtNodes());
            }
            assertThrows(InputException.class, () -> setup.restore(Arrays.copyOf(state, state.length - 9)));
            assertThrows(InputException.class, () -> setup.width(2).restore(state));
        }
    }

    @Test
    void nothingCrossesANamedWall() {
        int[][] floor =
                IntStream.range(0, 24).mapToObj(i -> new int[] {i + 1, i}).toArray(int[][]::new);
        NodalMesh mesh = Meshes.withBoundary(throughArrays(SQUARE), "floor", floor);
        double[] sinking = IntStream.range(0, AT_REST.length)
                .mapToDouble(i -> i % 2 == 0 ? 0 : -0.01)
                .toArray();
        for (String type : List.of("wall", "open")) {
            try (Coupling coupling = ENGINE.setup(mesh, nodal(mesh, x -> 0.5 - x[1]))
                    .boundary("wall")
                    .boundary("floor", type)
                    .start()) {
                assertEquals(
                        type.equals("wall") ? 0.5 : 0.49,
                        coupling.tryStep(1, sinking).volume(),
                        1e-9);
            }
        }
        assertThrows(InputException.class, () -> Meshes.withBoundary(mesh, "diagonal", new int[][] {{0, 26}}));
        assertThrows(InputException.class, () -> ENGINE.setup(mesh, CIRCLE).boundary("flor", "wall"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "projected-inverse-scaling"})
    void theInterfaceMeshIsClosedAndEnclosesTheArea(String redistancer) {
        try (Coupling coupling =
                ENGINE.setup(SQUARE, CIRCLE).redistance(redistancer, Map.of()).start()) {
            InterfaceMesh mesh = coupling.accepted().interfaceMesh();
            double[] x = mesh.coordinates();
            int[] ends = mesh.cells();
            assertEquals(x.length, ends.length);
            assertEquals(
                    Math.PI * 0.04,
                    IntStream.range(0, ends.length / 2)
                                    .mapToDouble(i -> x[2 * ends[2 * i]] * x[2 * ends[2 * i + 1] + 1]
                                            - x[2 * ends[2 * i + 1]] * x[2 * ends[2 * i] + 1])
                                    .sum()
                            / 2,
                    0.002);
        }
    }
}
