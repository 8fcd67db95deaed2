package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.fem.SharpVolume;
import org.meniscus.geometry.Closest;
import org.meniscus.geometry.Geometry;
import org.meniscus.geometry.Surface;
import org.meniscus.testkit.Irregular;
import org.meniscus.testkit.Rig;

class ReinitializeTest {
    private static final double[] MIDDLE = {0.5, 0.5, 0.5};

    private static Rig renewing(Mesh mesh, Map<String, ?> keys) {
        return new Rig(mesh).reinitialize("closest-point", keys).volume("none", Map.of());
    }

    private static Surface surface(Rig rig) {
        return new Geometry(rig.discretization()).of(rig.phi());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHundredInARowLeaveACircleWhereItIs(boolean irregular) {
        try (Rig rig = renewing(irregular ? Irregular.box(2, 40) : Rig.box(2, 40, false), Map.of("every", 1))) {
            rig.start("0.32 - hypot(x - 0.5, y - 0.5)").run(1, 100, "0", "0");
            assertEquals(
                    100,
                    rig.history.stream()
                            .mapToDouble(report -> report.figures().getOrDefault("reinitialized", 0.0))
                            .sum());
            double moved = 40 * GeometryTest.largest(surface(rig), 2, MIDDLE, 0.32, Closest::distance);
            assertEquals(0, moved, 0.02);
        }
    }

    /** The bubble reaches the inlet at t = 0.25, and until then there is no interface. */
    @ParameterizedTest
    @CsvSource({"1, false", "-1, false", "1, true"})
    void anInflowFarBelowAConstantPhiMakesNoFalseFluid(int sign, boolean isSimplex) {
        try (Rig rig = renewing(Rig.box(2, 40, isSimplex), Map.of())) {
            rig.inflow(sign + " * (hypot(x - t + 0.4, y - 0.5) - 0.15)")
                    .start(String.valueOf(sign))
                    .run(0.125, 10, "1", "0");
            rig.history.forEach(report -> assertEquals(Math.max(0, sign), report.sharpVolume(), 1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"30, false", "60, true", "90, true", "120, false", "150, true"})
    void aHundredInARowLeaveAContactAngle(double degrees, boolean irregular) {
        double angle = Math.toRadians(degrees);
        try (Rig rig = renewing(irregular ? Irregular.box(2, 40) : Rig.box(2, 40, false), Map.of("every", 1))) {
            rig.start("0.32 - hypot(x - 0.5, y + " + 0.32 * Math.cos(angle) + ")")
                    .run(1, 100, "0", "0");
            for (int side : new int[] {-1, 1}) {
                Closest contact = surface(rig).closest(new double[] {0.5 + side * 0.32 * Math.sin(angle), 0, 0}, 0);
                assertEquals(degrees, Math.toDegrees(Math.acos(-contact.normal()[1])), 1);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.02 - abs(y - 0.51 - 0.1*x)",
                "min(0.31 - abs(x - 0.5), 0.22 - abs(y - 0.5))",
                "max(0.015 - hypot(x - 0.5, y - 0.5), 0.2 - y)",
                "(hypot(x - 0.5, y - 0.5) < 0.3) - 0.5"
            })
    void whatTheMeshBarelyHoldsStays(String phi) {
        try (Rig rig = renewing(Rig.box(2, 40, false), Map.of("every", 1))) {
            double[] before = rig.discretization().interpolate(Rig.field(phi), 0);
            SharpVolume volume = new SharpVolume(rig.discretization());
            double[] then = volume.inCells(before);
            double[] now = volume.inCells(rig.start(phi).run(1, 30, "0", "0").phi());
            double changed = 1600
                    * IntStream.range(0, now.length)
                            .mapToDouble(cell -> Math.abs(now[cell] - then[cell]))
                            .max()
                            .orElseThrow();
            assertEquals(0, changed, 0.3);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 64, 0.18, supg, 500", "2, 64, 0.18, flow-map, 4", "3, 36, 0.03, supg, 100"})
    void aBallKeepsItsCurvatureWhenCarriedOnceAround(
            int dimension, int cells, double orbit, String convection, int steps) {
        double radius = 12.8 / cells;
        String phi = GeometryTest.ball(dimension, radius).replace("y - 0.5", "y - 0.5 - " + orbit);
        try (Rig rig = renewing(Irregular.box(dimension, cells), Map.of())
                .convection(convection, Map.of())
                .redistance("direct", Map.of())
                .volume("sharp", Map.of())) {
            String[] turn = Arrays.copyOf(new String[] {"0.5 - y", "x - 0.5", "0"}, dimension);
            Surface surface = surface(rig.start(phi).run(2 * Math.PI, steps, turn));
            double error = GeometryTest.largest(
                    surface,
                    dimension,
                    new double[] {0.5, 0.5 + orbit, 0.5},
                    radius,
                    closest -> surface.denoisedCurvature(closest) * radius / (dimension - 1) - 1);
            assertEquals(0, error, 0.02);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.25, false, 0.02", "0.25, false, 50", "0.25, true, 0.02", "-0.2, true, 0.02", "-0.2, true, 50"})
    void theScaleOfPhiDoesNotMatter(double start, boolean givesInflow, double scale) {
        String disc = "(0.15 - hypot(x - (" + start + ") - t, y - 0.3 - t / 2))";
        double[] volumes = DoubleStream.of(1, scale)
                .map(factor -> {
                    try (Rig rig =
                            renewing(Rig.box(2, 32, false), Map.of()).convection("supg", Map.of("capturing", 0.1))) {
                        if (givesInflow) {
                            rig.inflow(factor + " * " + disc);
                        }
                        rig.start(factor + " * " + disc).run(0.5, 32, "1", "0.5");
                        double[] exact = rig.discretization().interpolate(Rig.field(disc), 0.5);
                        double[] phi = rig.phi();
                        assertEquals(
                                0,
                                IntStream.range(0, phi.length)
                                        .filter(i -> phi[i] * exact[i] < 0 && Math.abs(exact[i]) > 0.005)
                                        .count());
                        return rig.simulation().report().sharpVolume();
                    }
                })
                .toArray();
        assertEquals(volumes[0], volumes[1], 0.003 * volumes[0]);
    }

    /** A front sets out from x = L/4 at speed L, and the inflow behind it is a constant, however small. */
    @ParameterizedTest
    @CsvSource({"1e-6, 1, false", "1, 1e-3, false", "1000, 1, false", "1000, 1, true", "1e4, 1, true"})
    void aConstantInflowMakesNoOtherFluid(double length, double inflow, boolean band) {
        Mesh mesh = Rig.box(Map.of("cells", List.of(32, 32), "upper", List.of(length, length)));
        try (Rig rig = renewing(mesh, Map.of()).convection("supg", Map.of("band", band))) {
            rig.inflow("" + inflow).start(length / 4 + " - x").run(0.5, 32, "" + length, "0");
            double[] exact = rig.discretization().interpolate(Rig.field("0.75 - x / " + length), 0);
            double[] phi = rig.phi();
            assertEquals(
                    0,
                    IntStream.range(0, phi.length)
                            .filter(i -> phi[i] * exact[i] < 0 && Math.abs(exact[i]) > 0.005)
                            .count());
            assertEquals(0.75, rig.simulation().report().sharpVolume() / (length * length), 0.005);
        }
    }

    /** The flow grazes the floor, along which the inflow is constant. It is a distance all the same, and must enter as it is. */
    @Test
    void aLayerThatRisesSlowlyStaysADistance() {
        String layer = "0.1 + 0.2 * t - y";
        try (Rig rig = renewing(Rig.box(2, 32, false), Map.of())) {
            rig.inflow(layer).start(layer).run(1, 64, "1", "0.2");
            assertArrayEquals(rig.discretization().interpolate(Rig.field(layer), 1), rig.phi(), 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e4})
    void anEmptyDomainFillsInAnyUnitOfLength(double length) {
        Mesh mesh = Rig.box(Map.of("cells", List.of(32, 32), "upper", List.of(length, length)));
        try (Rig rig = renewing(mesh, Map.of())) {
            rig.inflow("1").start("-1").run(0.6, 40, "" + length, "0");
            assertEquals(0.6, rig.simulation().report().sharpVolume() / (length * length), 0.5 / 32);
        }
    }

    @Test
    void onlyARunWithoutItWarnsOfADegeneratePhi() {
        for (String name : List.of("none", "closest-point")) {
            try (Rig rig = new Rig(Rig.box(2, 40, false)).reinitialize(name, Map.of())) {
                rig.start("0.5 - y").run(1, 64, "sin(pi*x) * cos(pi*y)", "-cos(pi*x) * sin(pi*y)");
                assertEquals(
                        name.equals("none"),
                        rig.warnings.stream().anyMatch(text -> text.contains("reinitialize.type")),
                        rig.warnings.toString());
                assertEquals(0, rig.simulation().report().drift(), 1e-12);
            }
        }
    }
}
