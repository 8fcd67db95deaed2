package org.meniscus.fem;

import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;

/** Arithmetic on whole fields. */
public final class Fields {
    private Fields() {}

    /** Returns a new field: the given one plus a constant. */
    public static double[] shifted(double[] field, double shift) {
        double[] shifted = new double[field.length];
        for (int i = 0; i < field.length; i++) {
            shifted[i] = field[i] + shift;
        }
        return shifted;
    }

    /** Returns a new field: a x + b y. */
    public static double[] combination(double a, double[] x, double b, double[] y) {
        double[] sum = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            sum[i] = a * x[i] + b * y[i];
        }
        return sum;
    }

    /** Returns the largest size of a coefficient, over all ranks. */
    public static double largest(Discretization discretization, double[] field) {
        double[] largest = {0};
        for (double value : field) {
            if (Math.abs(value) > largest[0]) {
                largest[0] = Math.abs(value);
            }
        }
        discretization.communicator().reduce(largest, Communicator.Reduction.MAX);
        return largest[0];
    }
}
