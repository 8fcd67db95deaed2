package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.Region;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Heaviside;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.engine.NearbyRange;
import org.meniscus.engine.Simulation;
import org.meniscus.fem.Bands;
import org.meniscus.fem.Fields;
import org.meniscus.fem.GradientPoints;
import org.meniscus.fem.Nearby;
import org.meniscus.fem.Projection;
import org.meniscus.fem.backend.Backend;
import org.meniscus.testkit.Irregular;
import org.meniscus.testkit.Refined;
import org.meniscus.testkit.Rig;

/** What saves a step work leaves its results as they are. */
class ShortcutsTest {
    static Stream<Mesh> meshes() {
        return Stream.of(
                Rig.box(2, 96, false),
                Rig.box(3, 20, false),
                Rig.box(3, 12, true),
                Rig.triangles(40),
                Irregular.box(2, 64));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void batchesThatAreLeftOutHaveOneSignAndTheirMeasureIsKept(Mesh mesh) {
        try (Rig rig = new Rig(mesh)) {
            Discretization discretization = rig.start("max(-0.1, min(0.1, 0.45 - y))")
                    .simulation()
                    .context()
                    .discretization();
            Random random = new Random(5);
            for (int spikes = 0; spikes < 20; spikes++) {
                double[] phi = rig.phi().clone();
                random.ints(spikes, 0, phi.length).forEach(dof -> phi[dof] = -phi[dof]);
                Nearby near = Nearby.zero(discretization, phi);
                ToDoubleFunction<Batch> cut = batch -> batch.least(phi) <= 0 && batch.greatest(phi) > 0 ? 1 : 0;
                ToDoubleFunction<Batch> inside = batch -> batch.least(phi) > 0 ? batch.measure() : 0;
                assertEquals(discretization.cells().sum(cut), near.cells().sum(cut));
                assertEquals(
                        discretization.cells().sum(inside),
                        near.measureBeyond() + near.cells().sum(inside),
                        1e-13);
                assertTrue(spikes > 0 || near.cells().sum(Batch::measure) < discretization.measure());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aBatchWithNaNIsNotLeftOut(Mesh mesh) {
        try (Rig rig = new Rig(mesh)) {
            Discretization discretization = rig.discretization();
            new Random(5).ints(20, 0, discretization.dofCount()).forEach(dof -> {
                double[] phi = Fields.shifted(new double[discretization.dofCount()], 1);
                phi[dof] = Double.NaN;
                ToDoubleFunction<Batch> holding =
                        batch -> IntStream.of(batch.dofs()).anyMatch(own -> own == dof) ? 1 : 0;
                assertEquals(
                        discretization.cells().sum(holding),
                        Nearby.zero(discretization, phi).cells().sum(holding));
            });
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "projected-inverse-scaling",
                "projected-scaling",
                "projected-redistancing",
                "direct",
                "naive",
                "eikonal"
            })
    void thePlateausAddTheirMeasureToTheIntegralOfH(String redistancer) {
        try (Rig rig = new Rig(Rig.box(2, 128, false))
                .convection("supg", Map.of("band", true))
                .reinitialize("closest-point", Map.of())
                .redistance(redistancer, Map.of())) {
            rig.start("0.6 - y + 0.05 * sin(6*x)").run(0.02, 4, "0", "0.5");
            Context context = rig.simulation().context();
            for (double shift : new double[] {0, 0.01, -0.05, 1, -1}) {
                LevelSet levelSet = rig.simulation().levelSet().shifted(shift);
                ScaledDistance distance = levelSet.distance();
                assertEquals(
                        context.discretization()
                                .cells()
                                .sum(batch -> context.heaviside().integral(batch, distance)),
                        levelSet.volume(),
                        1e-12);
            }
            assertTrue(Nearby.smoothStep(context, rig.phi(), 0).measureBeyond() > 0);
        }
    }

    /** The error is some ten times the residual, however well the first passes are solved. A rough last pass would leave forty times that. */
    @ParameterizedTest
    @CsvSource({"3, 0.03", "0, 0.03", "3, 1e-6", "0, 1e-6"})
    void roughPassesLeaveAStepAsAccurate(int passes, double step) {
        double[][] results = DoubleStream.of(1e-8, 1e-14)
                .mapToObj(tolerance -> {
                    try (Rig rig = new Rig(Rig.box(3, 16, false)).volume("none", Map.of())) {
                        rig.convection(
                                "supg",
                                passes > 0
                                        ? Map.of("tolerance", tolerance, "passes", passes)
                                        : Map.of("tolerance", tolerance));
                        return rig.start(Rig.SPHERE).run(step, 1, Rig.VORTEX_3D).phi();
                    }
                })
                .toArray(double[][]::new);

        double error = 0;
        double size = 0;
        for (int i = 0; i < results[0].length; i++) {
            error = Math.hypot(error, results[0][i] - results[1][i]);
            size = Math.hypot(size, results[1][i]);
        }
        assertEquals(0, error / size, 3e-7);
    }

    /** Each step changes φ by less than the tolerance of its solves, or than that of its rough passes. */
    @ParameterizedTest
    @CsvSource({"1e-10, 0", "1e-10, 1", "1e-7, 0", "1e-7, 1"})
    void aSlowFlowMovesTheInterface(double speed, double capturing) {
        try (Rig rig = new Rig(Rig.box(2, 16, false))
                .convection("supg", Map.of("capturing", capturing))
                .volume("none", Map.of())) {
            rig.inflow("0.3 + " + speed + " * t - x").start("0.3 - x").run(20, 20, "" + speed, "0");
            assertEquals(1, (rig.simulation().report().sharpVolume() - 0.3) / (20 * speed), 0.01);
        }
    }

    /**
     * With the condition (4/3)^d the residual falls 1e8-fold in 10 and 13 iterations; with Jacobi's 3^d it takes 27 and 49. The boxes are a little out of
     * true, or they would need none.
     */
    @ParameterizedTest
    @CsvSource({"2, 40, false, 11", "3, 12, false, 14", "2, 40, true, 13", "3, 12, true, 17"})
    void theMassMatrixIsSolvedInAFewIterations(int dimension, int cells, boolean isBent, int most) {
        NodalMesh box = Refined.mapped((NodalMesh) Rig.box(dimension, cells, false), x ->
                new double[] {x[0] * (1 + 1e-6 * x[0] * x[1]), x[1], x[2]});
        Mesh mesh = isBent
                ? Refined.mapped(box, x ->
                        new double[] {Math.exp(3 * x[0] + x[1] * x[2]), x[1] + 0.2 * Math.sin(4 * x[0]), x[2]})
                : box;
        int used = iterationsToProjectAField(mesh, 1e-5);
        assertTrue(used > 1 && used <= most, used + " iterations");
    }

    static Stream<Mesh> boxes() {
        return Stream.of(
                Rig.box(2, 1, false),
                Rig.box(2, 150, false),
                Rig.box(Map.of("cells", List.of(33, 70), "growth", List.of(1.2, 0.95), "upper", List.of(1e-4, 3e-4))),
                Rig.box(Map.of("cells", List.of(1, 5, 2))),
                Rig.box(Map.of("cells", List.of(19, 23, 17), "growth", List.of(1, 1.3, 0.7))));
    }

    @ParameterizedTest
    @MethodSource("boxes")
    void theMassMatrixOfABoxIsSolvedAtOnce(Mesh box) {
        assertEquals(1, iterationsToProjectAField(box, 1e-13));
    }

    /** A field is its own projection. */
    private static int iterationsToProjectAField(Mesh mesh, double error) {
        try (Rig rig = new Rig(mesh).redistance("direct", Map.of()).on(Rig.CATALOG.kernels(), 2)) {
            Simulation simulation = rig.start("0.5 - y").simulation();
            double[] field = new Random(3).doubles(rig.phi().length).toArray();
            Projection projection = new Projection(simulation.context(), Settings.DEFAULTS);
            assertArrayEquals(
                    field,
                    projection
                            .project(batch -> batch.values(field), "test", Memory.EMPTY)
                            .field(),
                    error);
            simulation.takeUp(simulation.state());
            return simulation.report().work().getOrDefault(Context.Work.REDISTANCE_ITERATIONS, 0);
        }
    }

    static Stream<Rig> rigs() {
        return Stream.concat(Rig.ofEveryShape(), meshes().map(Rig::new));
    }

    @ParameterizedTest
    @MethodSource("rigs")
    void theRangeAroundAnUnknownIsThatOfItsRingsOfCells(Rig rig) {
        try (rig) {
            Discretization discretization = rig.discretization();
            double[] field =
                    new Random(3).doubles(discretization.dofCount(), -1, 1).toArray();
            double[] greatest = field;
            double[] negatedLeast = DoubleStream.of(field).map(value -> -value).toArray();
            for (int rings = 1; rings <= 3; rings++) {
                greatest = greatestOfCells(discretization, greatest);
                negatedLeast = greatestOfCells(discretization, negatedLeast);
                NearbyRange range = NearbyRange.of(discretization, field, rings);
                assertArrayEquals(greatest, range.greatest());
                assertArrayEquals(
                        negatedLeast,
                        DoubleStream.of(range.least()).map(value -> -value).toArray());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aBandHasTheRangeOfTwoRingsBesideAJump(Mesh mesh) {
        try (Rig rig = new Rig(mesh)) {
            Discretization discretization = rig.discretization();
            double[] jump = discretization.interpolate(Rig.field("max(-1, min(1, 1e9 * (0.61 - y - 0.2 * x)))"), 0);
            Region band = discretization.region(Bands.varying(discretization, jump));
            assertArrayEquals(
                    Backend.rangeNearby(discretization, discretization.whole(), jump, 2),
                    Backend.rangeNearby(discretization, band, jump, 2));
        }
    }

    @ParameterizedTest
    @MethodSource("rigs")
    void theGradientsPointsGiveTheIntegralsOfAllPoints(Rig rig) {
        try (rig) {
            Discretization discretization = rig.discretization();
            int count = discretization.dofCount();
            double[] field = new Random(3).doubles(count).toArray();
            double[] factor = new Random(4).doubles(count).toArray();
            double[][] loads = new double[2][count];
            discretization.cells().forEach(batch -> {
                Batch reduced = GradientPoints.of(batch);
                int degree = discretization.space().basis(batch.cells()[0]).degree();
                assertEquals(batch.shape().isSimplex() && degree == 1 ? 1 : batch.points(), reduced.points());
                double[][] all = batch.gradients(field);
                GradientPoints.Gradient gradient = GradientPoints.gradient(batch, field);
                double[][] few = gradient.values();
                double[] kappa = batch.values(factor);
                double[] means = GradientPoints.means(batch, kappa);
                double[][] vectors = batch.scaled(kappa, batch.gradients(factor));
                assertAlike(batch.dot(vectors, all), gradient.dot(vectors), batch.size());
                assertAlike(
                        batch.diffusion(kappa),
                        reduced.diffusion(means),
                        batch.functions() * batch.functions() * batch.lanes());
                batch.addFlux(loads[0], kappa, all);
                batch.addSource(loads[0], batch.lengths(batch.toPhysical(all)));
                reduced.addFlux(loads[1], means, few);
                reduced.addSource(loads[1], reduced.lengths(reduced.toPhysical(few)));
            });
            assertAlike(loads[0], loads[1], count);
            ToDoubleFunction<Batch> moment = batch -> batch.integral(batch.positions()[0]);
            assertEquals(
                    discretization.cells().sum(moment),
                    GradientPoints.of(discretization.whole()).cells().sum(moment),
                    1e-12 * discretization.measure());
        }
    }

    private static void assertAlike(double[] expected, double[] actual, int count) {
        double size = Arrays.stream(expected, 0, count).map(Math::abs).max().orElseThrow();
        assertArrayEquals(Arrays.copyOf(expected, count), Arrays.copyOf(actual, count), 1e-13 * size);
    }

    /** The nodes' batches serve a function again, and a formula keeps its parts in them. */
    @ParameterizedTest
    @MethodSource("rigs")
    void aFunctionThatIsInterpolatedAgainFollowsTheTime(Rig rig) {
        try (rig) {
            Discretization discretization = rig.discretization();
            List<Field> functions = List.of(Rig.field("t * sin(x + 2*y)"), Rig.field("t * cos(x)"));
            List<double[]> first = functions.stream()
                    .map(f -> discretization.interpolate(f, 1))
                    .toList();
            for (int time = 2; time < 10; time++) {
                int which = time / 4 % 2;
                double scale = time;
                assertArrayEquals(
                        DoubleStream.of(first.get(which))
                                .map(value -> scale * value)
                                .toArray(),
                        discretization.interpolate(functions.get(which), time),
                        1e-11);
            }
        }
    }

    private static double[] greatestOfCells(Discretization discretization, double[] field) {
        double[] greatest = field.clone();
        discretization.cells().forEach(batch -> {
            int[] dofs = batch.dofs();
            for (int i = 0; i < dofs.length; i++) {
                for (int j = i % batch.lanes(); j < dofs.length; j += batch.lanes()) {
                    greatest[dofs[i]] = Math.max(greatest[dofs[i]], field[dofs[j]]);
                }
            }
        });
        return greatest;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 7})
    void theSeriesForHIsItsSineAndNeverFalls(double width) {
        Heaviside heaviside = new Heaviside(width);
        double last = 0;
        for (int i = -100_000; i <= 100_000; i++) {
            // The points crowd toward the band's ends, where H is flat.
            double phiHat = width * Math.sin(Math.PI / 2 * i / 100_000);
            double value = heaviside.value(phiHat);
            assertEquals(0.5 * (1 + Math.sin(Math.PI / 2 * phiHat / width)), value, 5e-16);
            assertTrue(value >= last && value <= 1);
            last = value;
        }
        assertEquals(0.5, heaviside.value(0));
        assertEquals(Double.NaN, heaviside.value(Double.NaN));
    }
}
