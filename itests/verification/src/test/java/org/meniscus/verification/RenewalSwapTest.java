package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.engine.Kind;
import org.meniscus.engine.check.Audit;
import org.meniscus.testkit.Rig;

/** A disc enters in a uniform flow, and the reinitializer is swapped meanwhile. */
class RenewalSwapTest {
    private static final String INFLOW = "*(0.2 - hypot(x + 0.05 - t, y - 0.5))";
    private static final String INITIAL = "*(0.2 - hypot(x + 0.05, y - 0.5))";

    private static Rig rig(double slope, String reinitializer, boolean band) {
        return new Rig(Rig.box(2, 48, false))
                .reinitialize(reinitializer, Map.of())
                .convection("supg", Map.of("band", band))
                .inflow(slope + INFLOW);
    }

    @ParameterizedTest
    @CsvSource({
        "0.01, none, closest-point, smoothed, false",
        "5, none, closest-point, sharp, false",
        "100, none, closest-point, smoothed, true",
        "100, none, closest-point, none, false",
        "0.01, closest-point, none, smoothed, false",
        "100, closest-point, none, sharp, false",
        "100, closest-point, closest-point, smoothed, true",
        "100, none, none, smoothed, false"
    })
    void theDiscIsRightInAnyUnitsOfPhi(double slope, String first, String second, String volume, boolean band) {
        try (Rig before = rig(slope, first, band).volume(volume, Map.of());
                Rig after = rig(slope, second, band).volume(volume, Map.of())) {
            before.start(slope + INITIAL).run(0.1, 10, "1", "0");
            after.resume(before.simulation().state().afterSwap(Kind.REINITIALIZE))
                    .run(0.6, 50, "1", "0");
            Audit audit = after.simulation().finalAudit();
            assertEquals(List.of(), after.warnings);
            assertEquals(1, audit.volume().end() / (0.04 * Math.PI), 0.01);
            assertEquals(0, audit.markers().orElseThrow().worst(), 0.2);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "none, false, none, 1",
        "closest-point, true, none, 1",
        "none, true, none, 0",
        "none, false, closest-point, 0"
    })
    void aBandThatASwapLeavesBareIsWarnedOf(String first, boolean startsBanded, String second, int warnings) {
        try (Rig before = rig(1, first, startsBanded);
                Rig after = rig(1, second, true)) {
            before.start(1 + INITIAL);
            after.resume(before.simulation().state().afterSwap(Kind.REINITIALIZE))
                    .run(0.02, 2, "1", "0");
            assertEquals(
                    warnings,
                    after.warnings.stream()
                            .filter(text -> text.contains("the band runs without"))
                            .count());
        }
    }
}
