package org.meniscus.space.lagrange.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meniscus.api.mesh.CellShape;

class BernsteinBasisTest {
    @ParameterizedTest
    @EnumSource(CellShape.class)
    void functionsArePositiveSumToOneAndHaveTheirDerivatives(CellShape shape) {
        for (int degree = 1; degree <= 2; degree++) {
            BernsteinBasis basis = BernsteinBasis.of(shape, degree);
            double[] xi = shape.centre();
            Arrays.setAll(xi, axis -> xi[axis] + 0.03 * (axis + 1));
            double[][] terms = at(basis, xi, 0, 0);
            assertEquals(1, Arrays.stream(terms[0]).sum(), 1e-15);
            assertTrue(Arrays.stream(terms[0]).allMatch(value -> value > 0));
            for (int axis = 0; axis < xi.length; axis++) {
                for (int i = 0; i < basis.size(); i++) {
                    double difference = at(basis, xi, axis, 1e-6)[0][i] - at(basis, xi, axis, -1e-6)[0][i];
                    assertEquals(difference / 2e-6, terms[1 + axis][i], 1e-8);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(CellShape.class)
    void aCurvedCellPassesThroughItsNodes(CellShape shape) {
        BernsteinBasis basis = BernsteinBasis.of(shape, 2);
        double[] nodes = new SplittableRandom(1).doubles(3L * basis.size()).toArray();
        double[] points = nodes.clone();
        basis.nodesToControlPoints(points);
        for (int node = 0; node < basis.size(); node++) {
            double[] values = at(basis, basis.node(node).orElseThrow(), 0, 0)[0];
            double x = IntStream.range(0, basis.size())
                    .mapToDouble(k -> values[k] * points[3 * k])
                    .sum();
            assertEquals(nodes[3 * node], x, 1e-13);
        }
    }

    private static double[][] at(BernsteinBasis basis, double[] xi, int axis, double offset) {
        double[] moved = xi.clone();
        moved[axis] += offset;
        double[][] terms = new double[1 + xi.length][basis.size()];
        basis.evaluate(moved, terms);
        return terms;
    }
}
