package org.meniscus.space.nurbs.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Basis;

/** The functions of one cell: products N of a {@link Span}'s in each direction, or with weights, w N / Σ w N. */
final class SplineBasis implements Basis {
    private static final double ON_THE_EDGE = 1e-10;

    private final Span[] spans;
    private final double @Nullable [] weights;
    private final int size;
    private final int degree;

    SplineBasis(Span[] spans, double @Nullable [] weights) {
        this.spans = spans;
        this.weights = weights;
        int product = 1;
        // A quotient is never linear.
        int highest = weights == null ? 1 : 2;
        for (Span span : spans) {
            product *= span.degree() + 1;
            highest = Math.max(highest, span.degree());
        }
        size = product;
        degree = highest;
    }

    @Override
    public CellShape shape() {
        return spans.length == 2 ? CellShape.QUADRILATERAL : CellShape.HEXAHEDRON;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void evaluate(double[] xi, double[][] out) {
        double[] values = new double[degree + 1];
        double[] derivatives = new double[degree + 1];
        out[0][0] = 1;
        for (int direction = 0, known = 1; direction < spans.length; known *= spans[direction++].degree() + 1) {
            spans[direction].evaluate(xi[direction], values, derivatives);
            // Backwards, since the products so far are at the front.
            for (int j = spans[direction].degree(); j >= 0; j--) {
                for (int i = 0; i < known; i++) {
                    out[1 + direction][j * known + i] = out[0][i] * derivatives[j];
                    for (int term = 0; term <= direction; term++) {
                        out[term][j * known + i] = out[term][i] * values[j];
                    }
                }
            }
        }
        if (weights != null) {
            makeRational(weights, out);
        }
    }

    /** R = w N / W and R′ = (w N′ − R W′) / W, with W = Σ w N. */
    private void makeRational(double[] w, double[][] out) {
        double total = 1;
        for (int term = 0; term <= spans.length; term++) {
            double sum = 0;
            for (int i = 0; i < size; i++) {
                out[term][i] *= w[i];
                sum += out[term][i];
            }
            total = term == 0 ? sum : total;
            for (int i = 0; i < size; i++) {
                out[term][i] = (out[term][i] - (term == 0 ? 0 : out[0][i] * sum)) / total;
            }
        }
    }

    @Override
    public Optional<double[]> node(int function) {
        double[] xi = new double[spans.length];
        for (int direction = 0, rest = function; direction < xi.length; rest /= spans[direction++].degree() + 1) {
            double greville = spans[direction].greville(rest % (spans[direction].degree() + 1));
            if (greville < -ON_THE_EDGE || greville > 1 + ON_THE_EDGE) {
                return Optional.empty();
            }
            xi[direction] = Math.max(0, Math.min(1, greville));
        }
        return Optional.of(xi);
    }
}
