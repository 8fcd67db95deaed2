package org.meniscus.fem.internal.reference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meniscus.api.mesh.CellShape;

class QuadratureTest {
    @ParameterizedTest
    @EnumSource(CellShape.class)
    void ruleOfDegreePIntegratesPolynomialsOfDegreeTwoP(CellShape shape) {
        for (int p = 1; p <= 3; p++) {
            int power = 2 * p;
            ToDoubleFunction<double[]> polynomial =
                    xi -> Math.pow(0.3 + xi[0] - 1.7 * xi[1] + 0.9 * xi[xi.length - 1], power);
            assertEquals(
                    integral(Quadrature.inCell(shape, 9), polynomial),
                    integral(Quadrature.inCell(shape, p), polynomial),
                    1e-14);
        }
    }

    @ParameterizedTest
    @EnumSource(CellShape.class)
    void sidesAndCellSatisfyTheDivergenceTheorem(CellShape shape) {
        double flux = 0;
        for (int side = 0; side < shape.sides().length; side++) {
            Rule rule = Quadrature.onSide(shape, 1, side);
            flux += integral(rule, xi -> xi[0] * xi[0] * rule.normal()[0] + xi[0] * xi[1] * rule.normal()[1]);
        }
        assertEquals(integral(Quadrature.inCell(shape, 1), xi -> 3 * xi[0]), flux, 1e-14);
    }

    @ParameterizedTest
    @EnumSource(CellShape.class)
    void subdivisionsFillTheCell(CellShape shape) {
        Subdivision simplices = Subdivision.symmetric(shape, 2);
        double filled = IntStream.range(0, simplices.parts().length)
                .mapToDouble(simplices::size)
                .sum();
        double factorial = shape.dimension() == 2 ? 2 : 6;
        assertEquals(integral(Quadrature.inCell(shape, 1), xi -> 1), filled / factorial, 1e-13);
    }

    private static double integral(Rule rule, ToDoubleFunction<double[]> function) {
        return IntStream.range(0, rule.size())
                .mapToDouble(q -> rule.weight(q) * function.applyAsDouble(rule.point(q)))
                .sum();
    }
}
