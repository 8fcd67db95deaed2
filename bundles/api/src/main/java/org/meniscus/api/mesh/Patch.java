package org.meniscus.api.mesh;

import java.util.List;
import org.meniscus.api.InputException;

/** A NURBS surface or volume: knots for each direction, and control points with the first direction fastest. Immutable. */
public final class Patch {
    private final List<Knots> knots;
    private final double[] points;
    private final double[] weights;

    /**
     * Makes a patch.
     *
     * @param knots for each of 2 or 3 directions
     * @param points x, y and z of each control point in turn, not multiplied by its weight
     * @throws InputException if the arrays do not fit the knots, or a weight is not positive
     */
    public Patch(List<Knots> knots, double[] points, double[] weights) {
        if (knots.size() != 2 && knots.size() != 3) {
            throw new InputException("a patch must have 2 or 3 directions, but has " + knots.size());
        }
        double count = knots.stream().mapToDouble(Knots::functionCount).reduce(1, (a, b) -> a * b);
        if (weights.length != count || points.length != 3 * count) {
            throw new InputException("the knots call for " + (long) count + " control points, but there are "
                    + points.length / 3 + " points and " + weights.length + " weights");
        }
        for (int i = 0; i < weights.length; i++) {
            if (!Double.isFinite(weights[i]) || weights[i] <= 0) {
                throw new InputException(
                        "the weight of control point " + (i + 1) + " is " + weights[i] + ", but must be above 0");
            } else if (!Double.isFinite(points[3 * i] + points[3 * i + 1] + points[3 * i + 2])) {
                throw new InputException("control point " + (i + 1) + " is not finite");
            }
        }
        this.knots = List.copyOf(knots);
        this.points = points.clone();
        this.weights = weights.clone();
    }

    /** Returns the knots of each direction. */
    public List<Knots> knots() {
        return knots;
    }

    /** Returns the number of control points. */
    public int pointCount() {
        return weights.length;
    }

    /** Returns x, y or z of a control point, for axis 0, 1 or 2. */
    public double coordinate(int point, int axis) {
        return points[3 * point + axis];
    }

    /** Returns the weight of a control point. */
    public double weight(int point) {
        return weights[point];
    }
}
