package org.meniscus.api.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The functions of degree 1: each is 1 at its corner and 0 at the others. */
final class CornerFunctions {
    private static final CornerFunctions TRIANGLE = new CornerFunctions(CellShape.TRIANGLE);

    private static final List<CornerFunctions> ALL =
            Arrays.stream(CellShape.values()).map(CornerFunctions::new).toList();

    private final CellShape shape;
    private final double[][] corners;
    private final double[] centre;

    private CornerFunctions(CellShape shape) {
        this.shape = shape;
        corners = IntStream.range(0, shape.cornerCount()).mapToObj(shape::point).toArray(double[][]::new);
        centre = shape.centre();
    }

    @SuppressWarnings("EnumOrdinal") // the table is built from values()
    static CornerFunctions of(CellShape shape) {
        return ALL.get(shape.ordinal());
    }

    /** Writes values and derivatives as {@link CellShape#cornerFunctions} does. */
    void evaluate(double[] xi, double[][] out) {
        switch (shape) {
            case TRIANGLE, TETRAHEDRON -> barycentric(xi, out, 0);
            case QUADRILATERAL, HEXAHEDRON -> {
                Arrays.fill(out[0], 0, corners.length, 1);
                for (int axis = 0; axis < shape.dimension(); axis++) {
                    multiplyAlong(axis, xi, out);
                }
            }
            case PRISM -> {
                TRIANGLE.barycentric(xi, out, 0);
                TRIANGLE.barycentric(xi, out, 3);
                multiplyAlong(2, xi, out);
            }
            case PYRAMID -> pyramid(xi, out);
        }
    }

    /** In a regular simplex with unit edges, λ_i = 1/(d + 1) + 2 (corner_i − centre) · (ξ − centre). */
    private void barycentric(double[] xi, double[][] out, int offset) {
        for (int i = 0; i < corners.length; i++) {
            double value = 1.0 / corners.length;
            for (int axis = 0; axis < centre.length; axis++) {
                out[1 + axis][offset + i] = 2 * (corners[i][axis] - centre[axis]);
                value += out[1 + axis][offset + i] * (xi[axis] - centre[axis]);
            }
            // Round-off is removed where it matters: a field takes exactly its coefficient at a corner.
            out[0][offset + i] = Math.abs(value - Math.rint(value)) < 1e-15 ? (double) Math.round(value) : value;
        }
    }

    /** Multiplies functions of the earlier axes by ξ or 1 − ξ along this one. */
    private void multiplyAlong(int axis, double[] xi, double[][] out) {
        for (int i = 0; i < corners.length; i++) {
            boolean far = corners[i][axis] == 1;
            out[1 + axis][i] = far ? out[0][i] : -out[0][i];
            for (int term = 0; term <= axis; term++) {
                out[term][i] *= far ? xi[axis] : 1 - xi[axis];
            }
        }
    }

    /** N = a b (1 − c), where c is the relative height and a, b run from 0 to 1 across the section at that height. */
    private void pyramid(double[] xi, double[][] out) {
        double height = corners[4][2];
        double c = xi[2] / height;
        boolean apex = Math.abs(1 - c) < 1e-12;
        double across = apex ? 0.5 : (xi[0] - c / 2) / (1 - c);
        double along = apex ? 0.5 : (xi[1] - c / 2) / (1 - c);
        for (int i = 0; i < 4; i++) {
            double a = corners[i][0] == 1 ? across : 1 - across;
            double b = corners[i][1] == 1 ? along : 1 - along;
            out[0][i] = a * b * (1 - c);
            out[1][i] = (2 * corners[i][0] - 1) * b;
            out[2][i] = (2 * corners[i][1] - 1) * a;
            out[3][i] = (a * b - (a + b) / 2) / height;
        }
        out[0][4] = c;
        out[1][4] = 0;
        out[2][4] = 0;
        out[3][4] = 1 / height;
    }
}
