package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.engine.StepReport;
import org.meniscus.testkit.Irregular;
import org.meniscus.testkit.Rig;

class OpenBoundaryTest {
    private static final double DISC = Math.PI * 0.2 * 0.2;

    static Stream<Rig> rigs() {
        Mesh box = Rig.box(2, 40, false);
        return Stream.of(
                new Rig(box),
                new Rig(Rig.triangles(40)),
                new Rig(box).volume("sharp", Map.of()),
                new Rig(box).volume("sharp", Map.of("regions", true)),
                new Rig(box).redistance("eikonal", Map.of()),
                new Rig(Rig.triangles(40)).convection("flow-map", Map.of()));
    }

    @ParameterizedTest
    @MethodSource("rigs")
    void aDiscCarriedHalfOutOfABoxKeepsHalfItsAreaAndThenLeavesNothing(Rig rig) {
        try (rig) {
            StepReport half = rig.start("0.2 - hypot(x - 0.5, y - 0.5)")
                    .run(0.5, 50, "1", "0")
                    .simulation()
                    .report();
            assertEquals(DISC / 2, half.volume(), 0.02 * DISC / 2);
            assertEquals(DISC / 2, half.sharpVolume(), 0.02 * DISC / 2);
            assertEquals(0, rig.run(1, 50, "1", "0").simulation().report().volume());
            assertTrue(rig.history.stream()
                    .allMatch(report -> report.drift() < 1e-12 && Math.abs(report.correction()) < 0.01));
            assertEquals(List.of(), rig.warnings);
        }
    }

    @ParameterizedTest
    @MethodSource("rigs")
    void aDiscEntersAnEmptyBox(Rig rig) {
        String disc = "0.2 - hypot(x + 0.4 - t, y - 0.5)";
        try (rig) {
            rig.inflow(disc).start(disc).run(0.9, 90, "1", "0");
            assertEquals(0, rig.history.get(0).volume());
            assertEquals(DISC, rig.simulation().report().sharpVolume(), 0.02 * DISC);
            assertEquals(0, rig.l2Error(disc), 0.005);
        }
    }

    /** On an edge between an inlet and an outlet, the nearest side of a point may be either. */
    @ParameterizedTest
    @CsvSource({"2, 0.001", "3, 0.001", "3, 0.06"})
    void aFlowMapTakesTheInflowOfItsOwnPlaceOnTheEdgeOfAnInlet(int dimension, double time) {
        String plane = "1.1 - (x - t) + 0.3*(y - 0.2*t) - 0.3*z";
        try (Rig rig = new Rig(Irregular.box(dimension, 9))
                .convection("flow-map", Map.of())
                .volume("none", Map.of())) {
            rig.inflow(plane).start(plane).run(time, 1, Arrays.copyOf(new String[] {"1", "0.2", "0"}, dimension));
            double[] x = rig.simulation().context().discretization().nodes();
            for (int node = 0; node < rig.phi().length; node++) {
                if (x[3 * node + 1] < 1e-12) {
                    double exact = 1.1 + 0.94 * time - x[3 * node] - 0.3 * x[3 * node + 2];
                    assertEquals(exact, rig.phi()[node], 0.004);
                }
            }
        }
    }

    /** Two inlets and an outlet meet at (0, 1, 1). The node beside that corner must not take the corner's own inflow, which is 2/3 of a cell off. */
    @Test
    void aFlowMapTakesTheInflowOfItsOwnPlaceBesideACornerOfTwoInlets() {
        String plane = "(2*(t - x) + 2*(1 - y - 0.5*t) + (1 - z + 0.3*t)) / 3 - 0.2";
        try (Rig rig =
                new Rig(Rig.box(3, 24, false)).convection("flow-map", Map.of()).volume("none", Map.of())) {
            rig.inflow(plane).start(plane).run(0.05, 2, "1", "-0.5", "0.3");
            assertArrayEquals(rig.discretization().interpolate(Rig.field(plane), 0.05), rig.phi(), 0.15 / 24);
        }
    }

    @Test
    void aTankFillsToTheBrim() {
        try (Rig rig = new Rig(Rig.box(3, 8, true)).start("0.3 - z").run(0.3, 10, "0", "0", "1")) {
            assertEquals(0.6, rig.simulation().report().volume(), 0.005);
            assertEquals(
                    1, rig.run(1.2, 30, "0", "0", "1").simulation().report().volume(), 1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "smoothed, 0.3*x - y, x, 1",
        "none, 0.3*x - y, x, 0",
        "smoothed, -y, x, 0",
        "smoothed, 1, 2, 0",
        "smoothed, 0, 0, 0"
    })
    void onlyACorrectionAgainstACompressibleFlowIsWarnedOf(String volume, String u, String v, int warnings) {
        try (Rig rig = new Rig(Rig.triangles(10))
                .volume(volume, Map.of())
                .start("x - 0.5")
                .run(0.09, 9, u, v)) {
            assertEquals(
                    warnings,
                    rig.warnings.stream()
                            .filter(text -> text.contains("divergence"))
                            .count());
        }
    }

    @Test
    void theVortexOnCoarseMeshesIsNotTakenForCompressible() {
        try (Rig flat = new Rig(Rig.triangles(10)).start(Rig.CIRCLE).run(0.01, 1, Rig.VORTEX);
                Rig solid = new Rig(Rig.box(3, 8, true)).start(Rig.SPHERE).run(0.01, 1, Rig.VORTEX_3D)) {
            assertEquals(List.of(), flat.warnings);
            assertEquals(List.of(), solid.warnings);
        }
    }
}
