package org.meniscus.space.nurbs.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.Knots;

/** The p + 1 B-splines that live on one knot span, in a coordinate that runs from 0 to 1 across it. */
final class Span {
    /** Spans whose knots agree this well, in that coordinate, have the same functions. */
    private static final double ALIKE = 1e-11;

    private final int degree;
    /** The p knots up to the span's start, and the p from its end on. */
    private final double[] knots;

    private Span(Knots all, int start) {
        degree = all.degree();
        knots = new double[2 * degree];
        double length = all.knot(start + 1) - all.knot(start);
        Arrays.setAll(knots, i -> (all.knot(start - degree + 1 + i) - all.knot(start)) / length);
    }

    /** Returns each span of a knot vector. Like spans in a row are one instance, so that their cells share tables. */
    static Span[] allOf(Knots knots) {
        Span[] spans = Arrays.stream(knots.spans())
                .mapToObj(start -> new Span(knots, start))
                .toArray(Span[]::new);
        for (int i = 1; i < spans.length; i++) {
            if (spans[i].isLike(spans[i - 1])) {
                spans[i] = spans[i - 1];
            }
        }
        return spans;
    }

    private boolean isLike(Span other) {
        return IntStream.range(0, knots.length).allMatch(i -> Math.abs(knots[i] - other.knots[i]) <= ALIKE);
    }

    int degree() {
        return degree;
    }

    /** Returns Greville's point of a function: the mean of the knots inside its support. */
    double greville(int function) {
        return Arrays.stream(knots, function, function + degree).sum() / degree;
    }

    /** The recursion of Cox and de Boor. The derivatives follow from the same quotients, at its last stage. */
    void evaluate(double xi, double[] values, double[] derivatives) {
        values[0] = 1;
        for (int stage = 1; stage <= degree; stage++) {
            double carried = 0;
            double carriedSlope = 0;
            for (int i = 0; i < stage; i++) {
                double left = knots[degree - stage + i];
                double right = knots[degree + i];
                double quotient = values[i] / (right - left);
                values[i] = carried + (right - xi) * quotient;
                derivatives[i] = carriedSlope - stage * quotient;
                carried = (xi - left) * quotient;
                carriedSlope = stage * quotient;
            }
            values[stage] = carried;
            derivatives[stage] = carriedSlope;
        }
    }
}
