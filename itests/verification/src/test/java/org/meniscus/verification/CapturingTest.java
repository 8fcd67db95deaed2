package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;
import org.meniscus.testkit.Rig;

/** The passes solve the weak form, however much of κ they keep out of the matrix. */
class CapturingTest {
    private static final double STEP = 0.02;

    /** With the least C no κ reaches the matrix, and with the greatest most of it does. */
    @ParameterizedTest
    @CsvSource({"2, false, 0.05", "2, false, 1", "2, false, 5", "2, true, 2", "3, false, 1", "3, true, 0.7"})
    void theResidualOfTheWeakFormVanishes(int dimension, boolean isSimplex, double constant) {
        try (Rig rig = new Rig(Rig.box(dimension, dimension == 2 ? 24 : 8, isSimplex))
                .convection("supg", Map.of("capturing", constant, "passes", 60, "tolerance", 1e-13))
                .volume("none", Map.of())) {
            double[] old = rig.start("0.2 - hypot(x - 0.5, y - 0.7)").phi().clone();
            String[] velocity = Arrays.copyOf(new String[] {"4*x*(1 - x)", "-2*y*(1 - y)", "0"}, dimension);
            double[] next = rig.run(STEP, 1, velocity).phi();
            Discretization discretization = rig.simulation().context().discretization();
            double strength = constant / Fields.meanSlope(discretization, old);

            double uncaptured = residual(discretization, old, next, 0);
            assertTrue(uncaptured > 1e-9);
            assertEquals(0, residual(discretization, old, next, strength) / uncaptured, 1e-5);
        }
    }

    /** Upwinding changes a corner of a jump of 2 by at most 12 d for each cell that it moves. */
    @ParameterizedTest
    @CsvSource({"2, true, 1, 1e-8", "2, false, 5, 1e-4", "3, false, 0.25, 1e-8", "3, true, 1, 1e-11"})
    void aJumpInASlowFlowChangesAsLittleAsItMoves(int dimension, boolean isSimplex, double constant, double speed) {
        int cells = 16;
        try (Rig rig = new Rig(Rig.box(dimension, cells, isSimplex))
                .convection("supg", Map.of("capturing", constant))
                .volume("none", Map.of())) {
            double[] start = rig.start("sign(0.15 - hypot(x - 0.5, y - 0.5" + (dimension == 3 ? ", z - 0.5))" : "))"))
                    .phi()
                    .clone();
            double[] end = rig.run(1, 5, Arrays.copyOf(new String[] {"" + speed, "0", "0"}, dimension))
                    .phi();
            Discretization discretization = rig.simulation().context().discretization();
            double change = Fields.largest(discretization, Fields.combination(discretization, 1, end, -1, start));
            assertTrue(
                    change > speed * cells && change < 12 * dimension * speed * cells,
                    change / (speed * cells) + " a cell");
        }
    }

    private static double residual(Discretization discretization, double[] old, double[] next, double strength) {
        double[] midpoint = Fields.combination(discretization, 0.5, next, 0.5, old);
        double[] rate = Fields.combination(discretization, 1 / STEP, next, -1 / STEP, old);
        double[] residual = new double[old.length];
        discretization.cells().forEach(batch -> {
            double[][] a = batch.toReference(velocity(batch, discretization.dimension()));
            double[][] gradients = batch.gradients(midpoint);
            double[] temporal = batch.values(rate);
            double[] convective = batch.dot(a, gradients);
            double[] speeds = batch.lengths(a);
            double[] strong = batch.scratch();
            double[][] flux = batch.scratch(a.length);
            for (int p = 0; p < batch.size(); p++) {
                strong[p] = temporal[p] + convective[p];
                double tau = 0.5 / Math.hypot(1 / STEP, speeds[p]);
                double kappa = Math.min(strength * Math.abs(strong[p]), speeds[p] / 2);
                for (int k = 0; k < a.length; k++) {
                    flux[k][p] = tau * a[k][p] * strong[p] + kappa * gradients[k][p];
                }
            }
            batch.addLoad(residual, strong, flux);
        });
        return Fields.largest(discretization, residual);
    }

    private static double[][] velocity(Batch batch, int dimension) {
        double[][] x = batch.positions();
        double[][] u = new double[dimension][batch.size()];
        Arrays.setAll(u[0], p -> 4 * x[0][p] * (1 - x[0][p]));
        Arrays.setAll(u[1], p -> -2 * x[1][p] * (1 - x[1][p]));
        return u;
    }
}
