package org.meniscus.fem.internal.reference;

import java.util.Arrays;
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

    public double weight(int q) {
        return weights[q];
    }

    /** Returns the outward unit normal, if the points lie on a side. */
    public double @Nullable [] normal() {
        return normal;
    }
}
