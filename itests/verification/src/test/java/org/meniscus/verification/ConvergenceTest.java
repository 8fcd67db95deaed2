package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.testkit.Rig;

/** Smooth fields turn and shift through an open box, where the exact solution is known at all times. */
class ConvergenceTest {
    private static final String TURNING = "sin(2 * (x*cos(t) + y*sin(t)) + 0.3) * cos(3 * (y*cos(t) - x*sin(t)))";
    private static final String STEADY = "sin(3 * (x^2 + y^2))";

    @ParameterizedTest
    @CsvSource({
        // dimension, simplex, capturing, cells, least order
        "2, false, 0, 16, 1.9",
        "2, true, 0, 16, 1.8",
        "3, false, 0, 6, 1.8",
        "3, true, 0, 6, 1.7",
        "2, false, 0.25, 16, 1.8"
    })
    void linearElementsAreOfSecondOrderInSpaceAndTime(
            int dimension, boolean simplex, double capturing, int cells, double order) {
        String exact = dimension == 2 ? TURNING : TURNING + " + sin(2 * (z - t))";
        assertOrder(order, cells, n -> error(new Rig(Rig.box(dimension, n, simplex)), exact, capturing, n));
    }

    /** SUPG's order is p + ½ at a fixed CFL number. A field that the flow leaves as it is has no error in time to hide that. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void quadraticElementsHaveTheOrderOfSupg(boolean simplex) {
        assertOrder(2.5, 16, n -> error(new Rig(Rig.box(2, n, simplex)).space("lagrange", 2), STEADY, 0, n));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "3, 1", "4, 1", "2, 4", "3, 4"})
    void splinesHaveTheOrderOfSupg(int degree, double lastCellOverFirst) {
        assertOrder(degree + 0.5, 12, n -> {
            Mesh box = Rig.box(Map.of("cells", List.of(n, n), "growth", Math.pow(lastCellOverFirst, 1.0 / n)));
            return error(new Rig(box).space("nurbs", degree), STEADY, 0, n);
        });
    }

    private static void assertOrder(double order, int cells, IntToDoubleFunction error) {
        double coarse = error.applyAsDouble(cells);
        double fine = error.applyAsDouble(2 * cells);
        assertTrue(Math.log(coarse / fine) / Math.log(2) >= order, coarse + " to " + fine);
    }

    private static double error(Rig rig, String exact, double capturing, int steps) {
        try (rig) {
            rig.convection("supg", Map.of("capturing", capturing, "tolerance", 1e-12));
            rig.volume("none", Map.of()).inflow(exact).start(exact);
            String[] velocity = Arrays.copyOf(
                    new String[] {"-y", "x", "1"}, rig.discretization().dimension());
            return rig.run(0.4, steps, velocity).l2Error(exact);
        }
    }
}
