package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Region;
import org.meniscus.api.step.Heaviside;
import org.meniscus.fem.Bands;
import org.meniscus.testkit.Rig;
import org.meniscus.testkit.ThreadRanks;

/** The band gives what the whole domain gives. */
class BandTest {
    private static Rig rig(Mesh mesh, boolean band) {
        return new Rig(mesh).convection("supg", Map.of("band", band)).reinitialize("closest-point", Map.of());
    }

    private static double[] turnedH(Rig rig) {
        try (rig) {
            rig.start("0.17 - hypot(x - 0.5, y - 0.72)").run(1.5, 80, "0.5 - y", "x - 0.5");
            return Arrays.stream(rig.phiHat(Rig.line(0.05, 0.4, 0.55, 0.6, 400)))
                    .map(new Heaviside(1)::value)
                    .toArray();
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
    void aDiscTurnsAsWithoutIt(String redistancer) {
        assertArrayEquals(
                turnedH(rig(Rig.box(2, 64, false), false).redistance(redistancer, Map.of())),
                turnedH(rig(Rig.box(2, 64, false), true).redistance(redistancer, Map.of())),
                0.05);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepOfTwoAndAHalfCellsIsTooLongForItAlone(boolean band) {
        try (Rig rig = rig(Rig.box(2, 40, false), band)) {
            rig.start("0.2 - hypot(x - 0.4, y - 0.5)").run(2.5 / 40, 1, "1", "0");
            assertEquals(band, rig.warnings.stream().anyMatch(warning -> warning.contains("crosses 2.50 cells")));
        }
    }

    /** The band's edge crosses the borders of the ranks. Quadrilaterals have a preconditioner that reads its neighbours. */
    @ParameterizedTest
    @CsvSource({"2, true", "3, true", "2, false", "3, false", "4, false", "5, false"})
    void ranksAgreeOnIt(int ranks, boolean isSimplex) throws Exception {
        Mesh mesh = isSimplex ? Rig.triangles(40) : Rig.box(2, 40, false);
        assertArrayEquals(
                turnedH(rig(mesh, true)),
                ThreadRanks.run(ranks, own -> turnedH(rig(mesh, true).among(own).on(Rig.CATALOG.kernels(), 1)))
                        .get(0),
                1e-4);
    }

    @Test
    void itStaysNarrowAndFollowsFluidThatEnters() {
        try (Rig rig = rig(Rig.box(2, 80, false), true).inflow("0.12 - hypot(x - t + 0.2, y - 0.7)")) {
            rig.start("max(0.1 - hypot(x - 0.2, y - 0.25), 0.12 - hypot(x + 0.2, y - 0.7))")
                    .run(0.6, 100, "1", "0");
            assertEquals(Math.PI * (0.01 + 0.0144), rig.simulation().report().sharpVolume(), 0.001);
            assertEquals(0, rig.phiHat(0.52, 0.7, 0)[0], 0.2);
            Region band = Bands.of(rig.simulation().context(), rig.phi());
            assertTrue(IntStream.range(0, 81 * 81).filter(band::contains).count() < 0.4 * 81 * 81);
        }
    }
}
