package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Matrix;
import org.meniscus.api.space.Region;
import org.meniscus.testkit.Rig;

/** A solve meets its tolerance in the true residual, whatever it did in single precision. */
class LinearSolveTest {
    private static final double TOLERANCE = 1e-10;
    private static final int CELLS = 12;

    /** The matrix is (w, φ) + κ (∇ξw, ∇ξφ) + (w, a ∂φ/∂ξ). The regions grow and shrink, and the guesses are from good to useless. */
    @ParameterizedTest
    @CsvSource({
        "2, false, 0, 0",
        "2, true, 10, 0",
        "2, false, 1e4, 0",
        "2, false, 0.1, 3",
        "3, false, 0, 0",
        "3, true, 1e3, 0",
        "3, false, 0, 0.5",
        "3, true, 1, 2",
        "3, false, 0.5, 6"
    })
    void inAnyRegionAndFromAnyGuess(int dimension, boolean isSimplex, double smoothing, double speed) {
        try (Rig rig = new Rig(Rig.box(dimension, CELLS, isSimplex))) {
            double[] distance = rig.start("hypot(x - 0.4, y - 0.5) - 1").phi();
            Discretization discretization = rig.simulation().context().discretization();
            Function<Batch, double[]> ofCells = batch -> cellMatrices(batch, smoothing, speed);
            Matrix matrix = discretization.newMatrix();
            SplittableRandom random = new SplittableRandom(1);
            double[] exact = random.doubles(distance.length, 1, 2).toArray();
            Products ofExact = Products.of(discretization, ofCells, exact);

            for (double radius : new double[] {0.15, 0.3, 0.45, 1, 0.2}) {
                boolean[] marks = new boolean[distance.length];
                for (int dof = 0; dof < marks.length; dof++) {
                    marks[dof] = distance[dof] + 1 < radius;
                }
                Region region = radius < 1 ? discretization.region(marks) : discretization.whole();
                matrix.restrict(region);
                matrix.clear();
                region.cells().forEach(batch -> matrix.add(batch, ofCells.apply(batch)));
                for (double error = 1e-8; error < 1e4; error *= 30) {
                    double[] x = exact.clone();
                    for (int dof = 0; dof < x.length; dof++) {
                        x[dof] += marks[dof] ? error * random.nextDouble() : 0;
                    }
                    if (speed == 0) {
                        matrix.solveSymmetric(ofExact.values, x, TOLERANCE);
                    } else {
                        matrix.solve(ofExact.values, x, TOLERANCE);
                    }
                    assertMet(ofExact, Products.of(discretization, ofCells, x), marks);
                    for (int dof = 0; dof < x.length; dof++) {
                        assertEquals(exact[dof], x[dof], marks[dof] ? 1e-5 : 0);
                    }
                }
            }
        }
    }

    private static void assertMet(Products wanted, Products found, boolean[] rows) {
        double residual = 0;
        double size = 0;
        for (int row = 0; row < rows.length; row++) {
            if (rows[row]) {
                residual = Math.hypot(residual, (wanted.values[row] - found.values[row]) / found.diagonal[row]);
                size = Math.hypot(size, wanted.values[row] / found.diagonal[row]);
            }
        }
        assertTrue(size > 0 && residual <= 1.01 * TOLERANCE * size, residual / (TOLERANCE * size) + " tolerances");
    }

    private static double[] cellMatrices(Batch batch, double smoothing, double speed) {
        double[][] none = new double[batch.shape().dimension()][];
        Arrays.fill(none, batch.constant(0));
        double[][] a = none.clone();
        a[0] = batch.constant(speed);
        double[] sum = batch.product(batch.constant(1), none, batch.constant(1), a);
        double[] diffusion = batch.diffusion(batch.constant(smoothing));
        for (int entry = 0; entry < batch.functions() * batch.dofs().length; entry++) {
            sum[entry] += diffusion[entry];
        }
        return sum;
    }

    /** A x and the diagonal of A, from the cells' matrices alone. */
    private record Products(double[] values, double[] diagonal) {
        static Products of(Discretization discretization, Function<Batch, double[]> ofCells, double[] x) {
            Products sums = new Products(new double[x.length], new double[x.length]);
            discretization.cells().forEach(batch -> {
                double[] entries = ofCells.apply(batch);
                int[] dofs = batch.dofs();
                int lanes = batch.lanes();
                for (int entry = 0; entry < batch.functions() * dofs.length; entry++) {
                    int row = dofs[entry / dofs.length * lanes + entry % lanes];
                    int column = dofs[entry % dofs.length];
                    sums.values[row] += entries[entry] * x[column];
                    sums.diagonal[row] += row == column ? entries[entry] : 0;
                }
            });
            return sums;
        }
    }
}
