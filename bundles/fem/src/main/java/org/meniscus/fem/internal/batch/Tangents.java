package org.meniscus.fem.internal.batch;

/**
 * The columns of J = ∂x/∂ξ at one point, and what follows from them. A 2D cell takes its unit normal as the third
 * column, which makes J⁻¹ the pseudo-inverse and det J the area element, in a plane or on a surface.
 */
public final class Tangents {
    /** A cell is flat if its determinant is this small a part of the product of the columns' lengths. */
    private static final double FLATNESS = 1e-12;

    private final int dimension;
    private final double[][] columns = new double[3][3];
    private final double[][] inverse = new double[3][3];
    private double determinant;

    public Tangents(int dimension) {
        this.dimension = dimension;
    }

    /** Sets ∂x_axis/∂ξ_direction. */
    public void set(int direction, int axis, double value) {
        columns[direction][axis] = value;
    }

    /** Computes the determinant and the inverse; the inverse is zero where the cell is flat. */
    public void invert() {
        if (dimension == 2) {
            cross(columns[0], columns[1], columns[2]);
            double area = length(columns[2]);
            scale(columns[2], area > 0 ? 1 / area : 0);
        }
        cross(columns[1], columns[2], inverse[0]);
        cross(columns[2], columns[0], inverse[1]);
        cross(columns[0], columns[1], inverse[2]);
        determinant = dot(columns[0], inverse[0]);
        double squares = dot(columns[0], columns[0]) * dot(columns[1], columns[1]) * dot(columns[2], columns[2]);
        if (determinant * determinant <= FLATNESS * FLATNESS * squares) {
            determinant = 0;
        }
        for (double[] row : inverse) {
            scale(row, determinant == 0 ? 0 : 1 / determinant);
        }
    }

    /** Returns det J, never negative for a 2D cell, and zero where the cell is flat. */
    public double determinant() {
        return determinant;
    }

    /** Returns ∂ξ_direction/∂x_axis. */
    public double inverse(int direction, int axis) {
        return inverse[direction][axis];
    }

    /** Returns a component of a vector that reverses where a cell is turned inside out. */
    double orientation(int axis) {
        return dimension == 2 ? columns[2][axis] : Math.signum(determinant);
    }

    private static void cross(double[] a, double[] b, double[] out) {
        out[0] = a[1] * b[2] - a[2] * b[1];
        out[1] = a[2] * b[0] - a[0] * b[2];
        out[2] = a[0] * b[1] - a[1] * b[0];
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    private static void scale(double[] a, double factor) {
        a[0] *= factor;
        a[1] *= factor;
        a[2] *= factor;
    }
}
