package org.meniscus.api.mesh;

import java.util.stream.IntStream;
import org.meniscus.api.InputException;

/** The knot vector of one direction of a NURBS patch, with its degree. Immutable. */
public final class Knots {
    /** The highest degree that is supported. */
    public static final int DEGREE_LIMIT = 8;

    private final int degree;
    private final double[] values;

    /**
     * Makes a knot vector.
     *
     * @param values never falling; the first and the last occur {@code degree + 1} times, any other at most {@code degree} times
     * @throws InputException if they do not
     */
    public Knots(int degree, double[] values) {
        if (degree < 1 || degree > DEGREE_LIMIT) {
            throw new InputException("the degree must be between 1 and " + DEGREE_LIMIT + ", but is " + degree);
        } else if (values.length < 2 * (degree + 1)) {
            throw new InputException("degree " + degree + " needs at least " + 2 * (degree + 1)
                    + " knots, but there are " + values.length);
        }
        this.degree = degree;
        this.values = values.clone();
        for (int first = 0, end = 0; first < values.length; first = end) {
            if (!Double.isFinite(values[first]) || (first > 0 && values[first] < values[first - 1])) {
                throw new InputException(
                        "knot " + (first + 1) + " is " + values[first] + ", but knots must be finite and never fall");
            }
            while (end < values.length && values[end] == values[first]) {
                end++;
            }
            boolean outer = first == 0 || end == values.length;
            if (outer ? end - first != degree + 1 : end - first > degree) {
                throw new InputException(
                        "the knot " + values[first] + " occurs " + (end - first) + " times, but at degree " + degree
                                + (outer
                                        ? " an end knot must occur " + (degree + 1) + " times"
                                        : " an inner knot may occur at most " + degree + " times"));
            }
        }
    }

    /** Returns the degree. */
    public int degree() {
        return degree;
    }

    /** Returns one of the {@code functionCount() + degree() + 1} knots. */
    public double knot(int index) {
        return values[index];
    }

    /** Returns the number of B-splines, which is that of the control points. */
    public int functionCount() {
        return values.length - degree - 1;
    }

    /** Returns, for each span of non-zero length, the index of the knot at which it starts. */
    public int[] spans() {
        return IntStream.range(degree, functionCount())
                .filter(i -> values[i] < values[i + 1])
                .toArray();
    }
}
