package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.RunException;
import org.meniscus.api.Service;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointField;
import org.meniscus.api.step.LevelSet;
import org.meniscus.engine.Kind;
import org.meniscus.engine.check.Audit;
import org.meniscus.testkit.Refined;
import org.meniscus.testkit.Rig;

class SelfCheckTest {
    private static final String DISC = "0.2 - hypot(x - 0.3, y - 0.5)";

    static Stream<String> redistancers() {
        return Rig.CATALOG.all(Kind.REDISTANCE).stream().map(Service::name);
    }

    /** φ jumps from −0.01 to −1 at x = 0.75, and the only interface is at x = 0.2. */
    @ParameterizedTest
    @MethodSource("redistancers")
    void aCliffInPhiIsNoInterface(String redistancer) {
        for (Mesh mesh : List.of(Rig.box(2, 40, false), Rig.triangles(40), Rig.box(3, 20, true))) {
            for (int sign : new int[] {1, -1}) {
                try (Rig rig = new Rig(mesh)
                        .redistance(redistancer, Map.of())
                        .start(sign + " * if(x > 0.75, -1, max(-0.01, 0.2 - x))")) {
                    for (double phiHat : rig.phiHat(Rig.line(0.45, 0.3, 1, 0.6, 200))) {
                        assertTrue(-sign * phiHat >= 1, () -> String.valueOf(phiHat));
                    }
                }
            }
        }
    }

    @Test
    void heavisideFadesContinuouslyAsADropVanishes() {
        try (Rig rig = new Rig(Rig.box(2, 20, false)).start("-hypot(x - 0.5, y - 0.5)")) {
            LevelSet point = rig.simulation().levelSet();
            assertEquals(0, point.volume());
            assertEquals(0, point.shifted(1e-9).volume(), 1e-8);
            assertTrue(point.shifted(0.01).volume() > 1e-4);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"smoothed", "sharp"})
    void aBodyThatGrazesAnOpenSideLosesNothing(String volume) {
        try (Rig rig =
                new Rig(Rig.box(2, 40, false)).convection("flow-map", Map.of()).volume(volume, Map.of())) {
            rig.inflow("-0.1").start("0.487 - hypot(x - 0.5, y - 0.5)").run(2, 40, "0.5 - y", "x - 0.5");
            Audit.Volume account = rig.simulation().finalAudit().volume();
            assertEquals(0, account.in() + account.out());
            assertEquals(0, account.imbalance(), 0.01);
        }
    }

    /** The last markers leave just after the last of the drop, and the flow would bring them back. */
    @Test
    void markersThatHaveLeftDoNotReturn() {
        try (Rig rig = new Rig(Rig.box(2, 32, false))
                .start("0.1 - hypot(x - 0.5, y - 0.5)")
                .run(3.14, 256, "0.9*cos(t)", "0")) {
            assertEquals(
                    0, rig.simulation().finalAudit().markers().orElseThrow().count());
            assertEquals(List.of(), rig.warnings);
        }
    }

    /** The region y < 0.3 + 0.2 x + t enters at the bottom, and then leaves at the top too. */
    @ParameterizedTest
    @CsvSource({"2, false, 40", "2, true, 1", "3, false, 20", "3, true, 2"})
    void theAccountOfARisingPlaneIsExact(int dimension, boolean simplex, int steps) {
        String plane = "0.3 + 0.2*x + t - y";
        try (Rig rig = new Rig(Rig.box(dimension, 7, simplex))
                .volume("sharp", Map.of())
                .inflow(plane)
                .start(plane)) {
            Audit audit = rig.run(0.6, steps, Arrays.copyOf(new String[] {"0", "1", "0"}, dimension))
                    .simulation()
                    .finalAudit();
            assertEquals(0.4, audit.volume().start(), 1e-12);
            assertEquals(0.6, audit.volume().in(), 1e-12);
            assertEquals(0.025, audit.volume().out(), 1e-7);
            assertEquals(0.975, audit.volume().end(), 1e-7);
            assertEquals(0, audit.markers().orElseThrow().largest(), 1e-5);
        }
    }

    /** A correction holds the ball at its radius, while the markers move out to e^0.4 times that. */
    @ParameterizedTest
    @CsvSource({"2, 40", "3, 20"})
    void markersMeasureAKnownErrorInCellsAndTheUndoneExpansionIsWarnedOf(int dimension, int cells) {
        try (Rig rig = new Rig(Rig.box(dimension, cells, false)).volume("sharp", Map.of())) {
            rig.start(dimension == 2 ? "0.25 - hypot(x - 0.5, y - 0.5)" : "0.25 - hypot(x - 0.5, y - 0.5, z - 0.5)")
                    .run(
                            1,
                            20,
                            Arrays.copyOf(new String[] {"0.4*(x - 0.5)", "0.4*(y - 0.5)", "0.4*(z - 0.5)"}, dimension));
            assertEquals(
                    0.25 * Math.expm1(0.4) * cells,
                    rig.simulation().finalAudit().markers().orElseThrow().mean(),
                    0.1);
            assertTrue(rig.warnings.stream().anyMatch(text -> text.contains("markers")), rig.warnings::toString);
            assertTrue(
                    rig.warnings.stream().anyMatch(text -> text.contains("volume.type = \"none\"")),
                    rig.warnings::toString);
        }
    }

    @ParameterizedTest
    @CsvSource({"none, 0", "sharp, 1", "smoothed, 1"})
    void aSlowExpansionInAFastTurnIsWarnedOfOnlyIfUndone(String volume, int warnings) {
        try (Rig rig =
                new Rig(Rig.box(2, 32, false)).convection("flow-map", Map.of()).volume(volume, Map.of())) {
            rig.start("0.2 - hypot(x - 0.5, y - 0.5)")
                    .run(6, 60, "0.5 - y + 0.005*(x - 0.5)", "x - 0.5 + 0.005*(y - 0.5)");
            rig.simulation().finalAudit();
            assertEquals(warnings, rig.warnings.size(), rig.warnings::toString);
        }
    }

    /** The disc spends some 0.6 in a flow whose divergence is 0.08, and so gains 5%. The shear hides that from a look at the velocity alone. */
    @ParameterizedTest
    @CsvSource({"none, 0", "sharp, 1", "smoothed, 1"})
    void theExpansionOfABodyThatEntersIsWarnedOfOnlyIfUndone(String volume, int warnings) {
        try (Rig rig = new Rig(Rig.box(2, 48, false)).volume(volume, Map.of())) {
            rig.inflow("0.15 - hypot(x + 0.2 - t, y - 0.5)")
                    .start("-0.1")
                    .run(0.9, 135, "1 + 0.08*x + 2*(y - 0.5)^2", "0");
            rig.simulation().finalAudit();
            assertEquals(warnings, rig.warnings.size(), rig.warnings::toString);
            assertTrue(rig.warnings.stream().allMatch(text -> text.contains("divergence")), rig.warnings::toString);
        }
    }

    /** A disc enters, rests, and expands for a few steps, by e^(2 rate Δt) − 1: 13%, 13% and 3%. */
    @ParameterizedTest
    @CsvSource({
        "smoothed, 0.7, 0.7, 0.79, 79, 1",
        "smoothed, 1.2, 0.73, 0.78, 90, 1",
        "sharp, 0.3, 0.73, 0.78, 90, 1",
        "none, 0.7, 0.7, 0.79, 79, 0",
        "none, 1.2, 0.73, 0.78, 90, 0"
    })
    void aShortOrLateExpansionIsWarnedOfOnlyIfUndone(
            String volume, double rate, double from, double to, int steps, int warnings) {
        String factor = "(t > " + from + ")*(t < " + to + ")*" + rate;
        try (Rig rig = new Rig(Rig.box(2, 48, false)).volume(volume, Map.of())) {
            rig.inflow("0.15 - hypot(x + 0.2 - min(t, 0.7), y - 0.5)")
                    .start("0.15 - hypot(x + 0.2, y - 0.5)")
                    .run(0.01 * steps, steps, "if(t < 0.7, 1, " + factor + "*(x - 0.5))", factor + "*(y - 0.5)");
            rig.simulation().finalAudit();
            assertEquals(warnings, rig.warnings.size(), rig.warnings::toString);
            assertTrue(rig.warnings.stream().allMatch(text -> text.contains("divergence")), rig.warnings::toString);
        }
    }

    @ParameterizedTest
    @CsvSource({"none, -0.2, 1/0", "closest-point, -0.2, 1/0", "none, 0.2, -1/0"})
    void aPoleOfTheInflowAtTheEndOfAStepEndsTheRun(String reinitializer, String usual, String pole) {
        try (Rig rig = new Rig(Rig.box(2, 16, false)).reinitialize(reinitializer, Map.of())) {
            rig.inflow("if(t > 0.199, " + pole + ", " + usual + ")").start(DISC);
            RunException error = assertThrows(RunException.class, () -> rig.run(0.2, 8, "1", "0"));
            assertTrue(error.getMessage().contains("the inflow is not finite"), error::getMessage);
        }
    }

    @ParameterizedTest
    @CsvSource({"none, 1/0", "closest-point, 1/0", "closest-point, -1/0", "closest-point, 0/0"})
    void anInflowThatIsNotFiniteLaterEndsTheRun(String reinitializer, String value) {
        try (Rig rig = new Rig(Rig.box(2, 16, false)).reinitialize(reinitializer, Map.of())) {
            rig.inflow("if(t > 0.1, " + value + ", -0.2)").start(DISC);
            RunException error = assertThrows(RunException.class, () -> rig.run(0.2, 8, "1", "0"));
            assertTrue(error.getMessage().contains("the inflow is not finite"), error::getMessage);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2, supg, lagrange, 1",
        "2, flow-map, lagrange, 2",
        "2, supg, nurbs, 2",
        "3, supg, lagrange, 1",
        "3, flow-map, lagrange, 1"
    })
    void nothingCrossesAWallThatTheVelocityLeaksThrough(int dimension, String convection, String space, int degree) {
        PointField leaking = Rig.field(Arrays.copyOf(
                new String[] {"sin(pi*x)*cos(pi*y) + 0.05*y*cos(t)", "-cos(pi*x)*sin(pi*y) - 0.05", "0.02"},
                dimension));
        try (Rig rig =
                new Rig(Rig.box(dimension, 12, false)).space(space, degree).convection(convection, Map.of())) {
            Field walled = rig.start("0.4 - y").withWalls("1", leaking);
            Audit.Volume account =
                    rig.run(0.5, 15, walled).simulation().finalAudit().volume();
            assertEquals(0, account.in() + account.out());
            assertEquals(rig.history.get(0).volume(), rig.simulation().report().volume(), 1e-12);
            walled.prepare(0, 0);
            double[] onWalls =
                    rig.discretization().locate(Rig.line(0, 0, 1, 0, 9)).evaluate(batch -> walled.at(batch, 0)[1]);
            assertArrayEquals(new double[9], onWalls, 1e-14);
        }
    }

    @Test
    void aRejectedTrialMovesNoMarker() {
        try (Rig once = new Rig(Rig.box(2, 20, false)).start(DISC);
                Rig twice = new Rig(Rig.box(2, 20, false)).start(DISC)) {
            twice.simulation().tryStep(0.3, Rig.field("1", "1"), Rig.field("-1"));
            assertEquals(
                    once.run(0.2, 10, "1", "0").simulation().finalAudit(),
                    twice.run(0.2, 10, "1", "0").simulation().finalAudit());
        }
    }

    @ParameterizedTest
    @CsvSource({"2, false", "2, true", "3, true"})
    void aFlowAlongFacetsBringsNoFluidIn(int dimension, boolean simplex) {
        Mesh disc = Refined.mapped((NodalMesh) Rig.box(dimension, dimension == 2 ? 24 : 12, simplex), x -> {
            double u = 2 * x[0] - 1;
            double v = 2 * x[1] - 1;
            double outward = Math.max(Math.abs(u), Math.abs(v)) / Math.max(1e-9, Math.hypot(u, v));
            // The twist slants the facets of a cylinder.
            double angle = 0.3 * x[2];
            return new double[] {
                outward * (u * Math.cos(angle) - v * Math.sin(angle)),
                outward * (u * Math.sin(angle) + v * Math.cos(angle)),
                x[2]
            };
        });
        try (Rig rig =
                new Rig(disc).start("y").run(Math.PI, 100, Arrays.copyOf(new String[] {"-y", "x", "0"}, dimension))) {
            assertEquals(0, rig.simulation().finalAudit().volume().in(), 1e-3);
            assertEquals(0, rig.l2Error("-y"), 0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"supg", "flow-map"})
    void aSlugThatEntersWithinOneStepIsCountedAndChecked(String convection) {
        try (Rig rig =
                new Rig(Rig.box(2, 32, false)).convection(convection, Map.of()).volume("sharp", Map.of())) {
            Audit audit = rig.inflow("0.1 - abs(t - x - 0.25)")
                    .start("-0.15 - x")
                    .run(0.8, 1, "1", "0")
                    .simulation()
                    .finalAudit();
            assertEquals(0.2, audit.volume().in(), 1e-9);
            assertEquals(0.2, audit.volume().end(), 1e-3);
            assertTrue(audit.markers().orElseThrow().count() > 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"supg", "flow-map"})
    void anInflowThatTurnsUndefinedStopsTheRunByName(String convection) {
        try (Rig rig = new Rig(Rig.box(2, 8, false))
                .convection(convection, Map.of())
                .inflow("sqrt(0.1 - t)")
                .start(DISC)) {
            assertTrue(assertThrows(RunException.class, () -> rig.run(0.2, 4, "1", "0"))
                    .getMessage()
                    .contains("boundary.inflow"));
        }
    }
}
