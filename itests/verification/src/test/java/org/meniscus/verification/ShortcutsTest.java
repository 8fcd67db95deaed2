package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.engine.Simulation;
import org.meniscus.fem.Fields;
import org.meniscus.fem.Nearby;
import org.meniscus.fem.Projection;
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

    /** With the condition (4/3)^d the residual falls 1e8-fold in 10 and 13 iterations; with Jacobi's 3^d it takes 27 and 49. */
    @ParameterizedTest
    @CsvSource({"2, 40, false, 11", "3, 12, false, 14", "2, 40, true, 13", "3, 12, true, 17"})
    void theMassMatrixIsSolvedInAFewIterations(int dimension, int cells, boolean isBent, int most) {
        NodalMesh box = (NodalMesh) Rig.box(dimension, cells, false);
        Mesh mesh = isBent
                ? Refined.mapped(box, x ->
                        new double[] {Math.exp(3 * x[0] + x[1] * x[2]), x[1] + 0.2 * Math.sin(4 * x[0]), x[2]})
                : box;
        try (Rig rig = new Rig(mesh).redistance("direct", Map.of())) {
            Simulation simulation = rig.start("0.5 - y").simulation();
            double[] field = new Random(3).doubles(rig.phi().length).toArray();
            Projection projection = new Projection(simulation.context(), Settings.DEFAULTS);
            assertArrayEquals(
                    field,
                    projection
                            .project(batch -> batch.values(field), "test", Memory.EMPTY)
                            .field(),
                    1e-5);
            simulation.takeUp(simulation.state());
            int used = simulation.report().work().getOrDefault(Context.Work.REDISTANCE_ITERATIONS, 0);
            assertTrue(used > 0 && used <= most, used + " iterations");
        }
    }
}
