package org.meniscus.convection.flowmap.internal;

/**
 * The fluid that has come in through the boundary during a map's life. It was nowhere before, so its φ is carried on
 * the lattice directly. φ may jump where it meets older fluid, and a spline's ringing there would make false fluid, so
 * each value that is read stays within those at the corners of its lattice cell. Immutable.
 *
 * @param spline with φ as its first component, and as its second the share of entered fluid
 * @param bounds both at the lattice points; a ghost where fluid enters has those of its anchor
 */
record Entered(double[] spline, double[] bounds) {
    static final Entered NONE = new Entered(new double[0], new double[0]);

    /** Takes a spline without bounds, as release 0.1.0 stored it. */
    static Entered of(double[] spline, Lattice lattice) {
        double[] positions = lattice.positions();
        double[] bounds = new double[spline.length];
        double[] vector = new double[3];
        for (int point = 0; point < spline.length / lattice.dimension; point++) {
            lattice.evaluate(spline, positions[3 * point], positions[3 * point + 1], positions[3 * point + 2], vector);
            System.arraycopy(vector, 0, bounds, lattice.dimension * point, 2);
        }
        return new Entered(spline, bounds);
    }

    boolean isEmpty() {
        return spline.length == 0;
    }

    /** Writes φ and the share at a position. */
    void evaluate(Lattice lattice, double x, double y, double z, double[] out) {
        lattice.evaluate(spline, x, y, z, out);
        int first = lattice.cellAt(x, y, z);
        for (int component = 0; component < 2; component++) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (int offset : lattice.cornerOffsets) {
                double bound = bounds[lattice.dimension * (first + offset) + component];
                least = bound < least ? bound : least;
                greatest = bound > greatest ? bound : greatest;
            }
            out[component] = out[component] < least ? least : out[component] > greatest ? greatest : out[component];
        }
    }
}
