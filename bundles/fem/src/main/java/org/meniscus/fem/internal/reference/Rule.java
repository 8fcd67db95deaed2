package org.meniscus.fem.internal.reference;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Points in a reference cell, with weights. Compared by identity: cells with the same rule can share tables. */
public final class Rule {
    private final double[][] points;
    private final double[] weights;
    private final double @Nullable [] normal;

    Rule(double[][] points, double[] weights, double @Nullable [] normal) {
        this.points = points;
        this.weights = weights;
        this.normal = normal;
    }

    /** Returns points that each have the weight 1. */
    public static Rule at(double[]... points) {
        double[] ones = new double[points.length];
        Arrays.fill(ones, 1);
        return new Rule(points, ones, null);
    }

    public int size() {
        return points.length;
    }

    public double[] point(int q) {
        return points[q];
    }

    public double[] weights() {
        return weights;
    }

    /** Returns the weights as parts of their sum. */
    public double[] shares() {
        return MathArrays.normalizeArray(weights, 1);
    }

    /** Returns the rule of one point that gives a linear function the same sum. */
    public Rule centroid() {
        double[] shares = shares();
        double[] mean = new double[points[0].length];
        for (int q = 0; q < points.length; q++) {
            for (int axis = 0; axis < mean.length; axis++) {
                mean[axis] += shares[q] * points[q][axis];
            }
        }
        return new Rule(new double[][] {mean}, new double[] {weights[0] / shares[0]}, normal);
    }

    public double weight(int q) {
        return weights[q];
    }

    /** Returns the outward unit normal, if the points lie on a side. */
    public double @Nullable [] normal() {
        return normal;
    }
}
