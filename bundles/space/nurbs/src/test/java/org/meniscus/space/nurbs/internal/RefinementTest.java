package org.meniscus.space.nurbs.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.mesh.Knots;
import org.meniscus.api.mesh.Patch;
import org.meniscus.api.space.Basis;

class RefinementTest {
    @ParameterizedTest
    @CsvSource({"3, 0", "3, 2", "4, 0", "4, 1", "6, 2"})
    void insertionAndElevationMoveNoPoint(int degree, int halvings) {
        List<Knots> knots = List.of(
                new Knots(3, new double[] {0, 0, 0, 0, 0.1, 0.4, 0.4, 2, 2, 2, 2}),
                new Knots(2, new double[] {-1, -1, -1, 0.3, 0.3, 1, 1, 1}));
        SplittableRandom random = new SplittableRandom(3);
        Patch patch = new Patch(
                knots,
                random.doubles(3 * 35).toArray(),
                random.doubles(35, 0.5, 2).toArray());
        Patch refined = Refinement.onto(
                patch,
                knots.stream()
                        .map(old -> Refinement.knots(old, degree, halvings))
                        .toList());
        int parts = 1 << halvings;
        for (int cell = 0; cell < 6 * parts * parts; cell++) {
            int i = cell % (3 * parts);
            int j = cell / (3 * parts);
            double[] xi = {random.nextDouble(), random.nextDouble()};
            double[] coarse = {(i % parts + xi[0]) / parts, (j % parts + xi[1]) / parts};
            assertArrayEquals(point(patch, i / parts + 3 * (j / parts), coarse), point(refined, cell, xi), 1e-13);
        }
    }

    @Test
    void rationalFunctionsHaveTheirDerivatives() {
        Span[] spans = Span.allOf(new Knots(3, new double[] {0, 0, 0, 0, 0.1, 0.4, 0.4, 2, 2, 2, 2}));
        Basis basis = new SplineBasis(
                spans, new SplittableRandom(4).doubles(64, 0.5, 2).toArray());
        double[][] here = terms(basis, 0.2, 0.5, 0.7);
        double[][] ahead = terms(basis, 0.2 + 1e-6, 0.5 + 2e-6, 0.7 - 3e-6);
        double[][] behind = terms(basis, 0.2 - 1e-6, 0.5 - 2e-6, 0.7 + 3e-6);
        assertEquals(1, Arrays.stream(here[0]).sum(), 1e-15);
        for (int i = 0; i < 64; i++) {
            assertEquals((ahead[0][i] - behind[0][i]) / 2e-6, here[1][i] + 2 * here[2][i] - 3 * here[3][i], 1e-8);
        }
    }

    private static double[][] terms(Basis basis, double... xi) {
        double[][] terms = new double[1 + xi.length][basis.size()];
        basis.evaluate(xi, terms);
        return terms;
    }

    private static double[] point(Patch patch, int cell, double[] xi) {
        SplinePatch splines = new SplinePatch(patch);
        double[] values = terms(splines.basis(cell), xi)[0];
        double[] net = new double[3 * values.length];
        splines.controlPoints(cell, net);
        double[] point = new double[3];
        for (int i = 0; i < net.length; i++) {
            point[i % 3] += values[i / 3] * net[i];
        }
        return point;
    }
}
