package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.fem.conform.JoinedMesh;
import org.meniscus.geometry.Closest;
import org.meniscus.geometry.Geometry;
import org.meniscus.geometry.Surface;
import org.meniscus.testkit.Irregular;
import org.meniscus.testkit.Refined;
import org.meniscus.testkit.Rig;

/** Closest points against exact shapes. */
class GeometryTest {
    /** Returns a ball about the middle of the box, by a φ that is no distance. */
    static String ball(int dimension, double radius) {
        return "(%s - hypot(x - 0.5, y - 0.5%s)) * exp((x - 0.5) / %1$s)"
                .formatted(radius, dimension == 3 ? ", z - 0.5" : "");
    }

    static Surface surface(Rig rig, String phi) {
        return new Geometry(rig.discretization()).of(rig.discretization().interpolate(Rig.field(phi), 0));
    }

    /** Returns the largest of an error at points all over a ball's surface. */
    static double largest(
            Surface surface, int dimension, double[] centre, double radius, ToDoubleFunction<Closest> error) {
        RandomGenerator random = new SplittableRandom(1);
        return IntStream.range(0, 2000)
                .mapToObj(i -> new Vector3D(
                                random.nextGaussian(),
                                random.nextGaussian(),
                                dimension == 3 ? random.nextGaussian() : 0)
                        .normalize())
                .map(direction -> surface.closest(
                        new Vector3D(centre).add(radius, direction).toArray(), 0))
                .mapToDouble(closest -> Math.abs(error.applyAsDouble(closest)))
                .max()
                .orElseThrow();
    }

    private static double curvatureError(Rig rig, double radius) {
        int dimension = rig.discretization().dimension();
        Surface surface = surface(rig, ball(dimension, radius));
        return largest(
                surface,
                dimension,
                new double[] {0.5, 0.5, 0.5},
                radius,
                closest -> surface.denoisedCurvature(closest) * radius / (dimension - 1) - 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theCurvatureOfABallConvergesOnIrregularSimplices(int dimension) {
        try (Rig coarse = new Rig(Irregular.box(dimension, 20));
                Rig fine = new Rig(Irregular.box(dimension, 40))) {
            double[] errors = {curvatureError(coarse, 0.32), curvatureError(fine, 0.32)};
            assertTrue(errors[1] < 0.002 && errors[0] > 4 * errors[1], Arrays.toString(errors));
        }
    }

    static Stream<Rig> otherCells() {
        return Stream.of(
                new Rig(Rig.box(2, 40, false)),
                new Rig(Rig.box(2, 20, true)).space("lagrange", 2),
                new Rig(Rig.box(2, 40, false)).space("nurbs", 2),
                new Rig(Rig.box(Map.of("cells", List.of(40, 400)))),
                new Rig(Rig.box(Map.of("cells", List.of(60, 60), "growth", List.of(1.04, 0.96), "simplex", true))),
                new Rig(JoinedMesh.of(Refined.box(2, 40, 1, 2, x -> x[0] > 0.5))
                        .orElseThrow()
                        .mesh()),
                new Rig(Rig.box(3, 16, false)).space("lagrange", 2));
    }

    @ParameterizedTest
    @MethodSource("otherCells")
    void theCurvatureHoldsOnOtherCellsAndSpaces(Rig rig) {
        assertEquals(0, curvatureError(rig, 0.32), 0.01);
    }

    @Test
    void theDistanceToAnEllipseHoldsAwayFromItsKink() {
        double[][] curve = IntStream.range(0, 20_000)
                .mapToObj(i ->
                        new double[] {0.5 + 0.35 * Math.cos(i * Math.PI / 1e4), 0.5 + 0.2 * Math.sin(i * Math.PI / 1e4)
                        })
                .toArray(double[][]::new);
        try (Rig rig = new Rig(Irregular.box(2, 48))) {
            assertDistance(
                    rig,
                    48,
                    "1 - ((x - 0.5)/0.35)^2 - ((y - 0.5)/0.2)^2",
                    x -> Math.abs(x[1] - 0.5) < 0.02 && Math.abs(x[0] - 0.5) < 0.26
                            ? Double.NaN
                            : Arrays.stream(curve)
                                            .mapToDouble(on -> Math.hypot(on[0] - x[0], on[1] - x[1]))
                                            .min()
                                            .orElseThrow()
                                    * Math.signum(1 - Math.hypot((x[0] - 0.5) / 0.35, (x[1] - 0.5) / 0.2)));
        }
    }

    @Test
    void theDistanceToATorusHoldsAwayFromItsKinks() {
        try (Rig rig = new Rig(Irregular.box(3, 36))) {
            assertDistance(rig, 36, "0.14^2 - (hypot(x - 0.5, y - 0.5) - 0.3)^2 - (z - 0.5)^2", x -> {
                double fromAxis = Math.hypot(x[0] - 0.5, x[1] - 0.5);
                double fromCore = Math.hypot(fromAxis - 0.3, x[2] - 0.5);
                return Math.min(fromAxis, fromCore) < 0.04 ? Double.NaN : 0.14 - fromCore;
            });
        }
    }

    private static void assertDistance(Rig rig, int cells, String phi, ToDoubleFunction<double[]> exact) {
        double[] nodes = rig.discretization().nodes();
        double[] errors = new double[nodes.length / 3];
        surface(rig, phi)
                .forEachNode((closest, node) -> errors[node] = cells
                        * Math.abs(closest.distance()
                                - exact.applyAsDouble(Arrays.copyOfRange(nodes, 3 * node, 3 * node + 3))));
        double worst = Arrays.stream(errors).filter(Double::isFinite).max().orElseThrow();
        assertEquals(0, worst, 0.05);
    }

    /** Each is a distance, or near one: sheets, a corner, specks, noise and a step. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.02 - abs(y - 0.51 - 0.1*x)", "abs(x - 0.47) - 0.012",
                        "min(0.31 - abs(x - 0.5), 0.22 - abs(y - 0.5))", "0.01 - hypot(x - 0.5, y - 0.5)",
                "0.3 - y + 0.02*sin(1e4*x*y)", "(hypot(x - 0.5, y - 0.5) < 0.3) - 0.5", "1e200 * (x - 0.5)",
                        "1e-200 * x*y"
            })
    void nothingIsWildWhereTheMeshDoesNotResolveTheInterface(String phi) {
        for (Mesh mesh : List.of(
                Rig.box(2, 40, false),
                Irregular.box(2, 40),
                Rig.box(Map.of("cells", List.of(40, 40, 2), "upper", List.of(1, 1, 0.05))))) {
            try (Rig rig = new Rig(mesh)) {
                double[] nodes = rig.discretization().nodes();
                double[] values = rig.discretization().interpolate(Rig.field(phi), 0);
                double[] toOtherSide = new double[values.length];
                Arrays.setAll(
                        toOtherSide,
                        a -> IntStream.range(0, values.length)
                                .filter(b -> (values[a] > 0) != (values[b] > 0))
                                .mapToDouble(b -> Math.pow(nodes[3 * a] - nodes[3 * b], 2)
                                        + Math.pow(nodes[3 * a + 1] - nodes[3 * b + 1], 2))
                                .min()
                                .orElse(2));
                surface(rig, phi).forEachNode((closest, node) -> {
                    assertEquals(Math.sqrt(toOtherSide[node]), Math.abs(closest.distance()), 3.5 / 40);
                    assertTrue(Math.abs(closest.curvature()) < 400
                            && Double.isFinite(Arrays.stream(closest.normal()).sum()));
                });
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.meniscus.testkit.Rig#ofEveryShape")
    void aPlaneIsExactOnEveryShape(Rig rig) {
        double[] nodes = rig.discretization().nodes();
        surface(rig, "3 * (x - 0.437)").forEachNode((closest, node) -> {
            assertEquals(nodes[3 * node] - 0.437, closest.distance(), 1e-4);
            assertEquals(0, closest.curvature(), 1e-2);
        });
    }
}
