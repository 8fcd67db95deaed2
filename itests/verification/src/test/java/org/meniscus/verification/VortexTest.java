package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.testkit.Rig;

/** The reversed vortex, against two independent implementations of the same method. */
class VortexTest {
    private static final Map<String, ?> PAPER = Map.of("capturing", 1, "passes", 3);

    /** Each row has L1(H) of the paper, then of the other implementations with C = 1 and with the default C. */
    @ParameterizedTest
    @CsvSource({
        "P1, 10, 0.126, 0.116, 0.112",
        "P1, 20, 0.106, 0.104, 0.0884",
        "P1, 40, 0.0680, 0.0657, 0.0388",
        "P1, 80, 0.0320, 0.0218, 0.0137",
        "Q1, 10, 0.134, 0.113, 0.113",
        "Q1, 20, 0.103, 0.102, 0.0830",
        "Q1, 40, 0.0537, 0.0527, 0.0258",
        "Q1, 80, 0.0252, 0.0163, 0.00991",
        "C1-Q2, 10, 0.126, 0.117, 0.113",
        "C1-Q2, 20, 0.0619, 0.0783, 0.0526",
        "C1-Q2, 40, 0.0189, 0.0225, 0.0153",
        "C1-Q2, 80, 0.00746, 0.00725, 0.00434"
    })
    void thePapersTableHoldsAndTheDefaultBeatsIt(String space, int n, double paper, double strong, double byDefault) {
        assertEquals(strong, l1Heaviside(space, n, PAPER), 0.02 * strong);
        double error = l1Heaviside(space, n, Map.of("passes", 3));
        assertEquals(byDefault, error, 0.02 * byDefault);
        assertTrue(error < paper);
    }

    private static double l1Heaviside(String space, int n, Map<String, ?> keys) {
        try (Rig rig = new Rig(space.equals("P1") ? Rig.triangles(n) : Rig.box(2, n, false))) {
            if (space.equals("C1-Q2")) {
                rig.space("nurbs", 2);
            }
            rig.convection("supg", keys).start(Rig.CIRCLE).run(8, 16 * n, Rig.VORTEX);
            assertVolumeHeld(rig);
            return rig.l1Heaviside();
        }
    }

    @Test
    void correctionsRankAsInThePaper() {
        double[] largest = Stream.of("projected-redistancing", "projected-scaling", "projected-inverse-scaling")
                .mapToDouble(name -> {
                    try (Rig rig = new Rig(Rig.box(2, 80, false)).redistance(name, Map.of("smoothing", 1))) {
                        rig.unconfined()
                                .convection("supg", PAPER)
                                .start(Rig.CIRCLE)
                                .run(8, 1280, Rig.VORTEX);
                        assertVolumeHeld(rig);
                        return rig.history.stream()
                                .mapToDouble(report -> Math.abs(report.correction()))
                                .max()
                                .orElseThrow();
                    }
                })
                .toArray();
        assertTrue(largest[0] > 5 * largest[1] && largest[1] > 2 * largest[2], Arrays.toString(largest));
        assertEquals(4.1e-5, largest[2], 1e-5);
    }

    @Test
    void sphereReturnsWithTheReferenceError() {
        try (Rig rig = new Rig(Rig.box(3, 32, false))) {
            rig.convection("supg", PAPER).start(Rig.SPHERE).run(3, 192, Rig.VORTEX_3D);
            assertEquals(0.0130, rig.l1Heaviside(), 0.02 * 0.0130);
            assertVolumeHeld(rig);
        }
    }

    @Test
    void aFlowMapReturnsTheCircleWithAHundredthOfThePapersError() {
        try (Rig rig =
                new Rig(Rig.triangles(80)).convection("flow-map", Map.of()).volume("sharp", Map.of())) {
            assertEquals(0, rig.start(Rig.CIRCLE).run(8, 160, Rig.VORTEX).l1Heaviside(), 7.5e-5);
        }
    }

    private static void assertVolumeHeld(Rig rig) {
        double initial = rig.history.get(0).volume();
        rig.history.forEach(report -> assertEquals(initial, report.volume(), 1e-12 * initial));
    }
}
