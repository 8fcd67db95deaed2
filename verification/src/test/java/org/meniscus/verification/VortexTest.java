package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reversed vortex with the paper's capturing, against two independent implementations of the same method. */
class VortexTest {
    private static final Map<String, ?> PAPER = Map.of("capturing", 1, "passes", 3);

    @ParameterizedTest
    @CsvSource({"false, 40, 0.0527", "true, 40, 0.0657", "false, 80, 0.0163", "true, 80, 0.0218"})
    void circleReturnsWithTheReferenceError(boolean triangles, int n, double reference) {
        try (Rig rig = new Rig(triangles ? Rig.triangles(n) : Rig.box(2, n, false))) {
            rig.convection("supg", PAPER).start(Rig.CIRCLE).run(8, 16 * n, Rig.VORTEX);
            assertEquals(reference, rig.l1Heaviside(), 0.1 * reference);
            assertVolumeHeld(rig);
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 0.117", "20, 0.0783", "40, 0.0225"})
    void quadraticSplinesHaveTheReferenceError(int n, double reference) {
        try (Rig rig = new Rig(Rig.box(2, n, false)).space("nurbs", 2)) {
            rig.convection("supg", PAPER).start(Rig.CIRCLE).run(8, 16 * n, Rig.VORTEX);
            assertEquals(reference, rig.l1Heaviside(), 0.1 * reference);
            assertVolumeHeld(rig);
        }
    }

    @Test
    void correctionsRankAsInThePaper() {
        double[] largest = Stream.of("projected-redistancing", "projected-scaling", "projected-inverse-scaling")
                .mapToDouble(name -> {
                    try (Rig rig = new Rig(Rig.box(2, 80, false)).redistance(name, Map.of("smoothing", 1))) {
                        rig.convection("supg", PAPER).start(Rig.CIRCLE).run(8, 1280, Rig.VORTEX);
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
            assertEquals(0.0130, rig.l1Heaviside(), 0.0013);
            assertVolumeHeld(rig);
        }
    }

    private static void assertVolumeHeld(Rig rig) {
        double initial = rig.history.get(0).volume();
        rig.history.forEach(report -> assertEquals(initial, report.volume(), 1e-12 * initial));
    }
}
