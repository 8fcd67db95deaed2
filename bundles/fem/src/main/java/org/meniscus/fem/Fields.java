package org.meniscus.fem;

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
}
