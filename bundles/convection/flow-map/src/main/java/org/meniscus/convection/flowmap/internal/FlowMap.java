package org.meniscus.convection.flowmap.internal;

/**
 * Where the fluid at each point was when this map started. Immutable.
 *
 * @param displacement the spline of χ(x) − x
 */
record FlowMap(double[] displacement, Entered entered) {
    static FlowMap identity(Lattice lattice, Entered entered) {
        return new FlowMap(new double[lattice.dimension * lattice.size], entered);
    }

    boolean isOpen() {
        return !entered.isEmpty();
    }

    /**
     * Returns the error of interpolation, in cells: that of a cubic spline is h⁴ |χ⁗| / 384.
     *
     * @param points at which to look
     */
    double error(Lattice lattice, int[] points) {
        return largestOfAnyAxis(
                lattice,
                points,
                (c, at, s) -> (c[at - 2 * s] - 4 * c[at - s] + 6 * c[at] - 4 * c[at + s] + c[at + 2 * s]) / 384,
                displacement);
    }

    /** Returns the largest entry of the gradient of a vector on the lattice, with both taken in cells. */
    static double strain(Lattice lattice, int[] points, double[] vectors) {
        return largestOfAnyAxis(lattice, points, (c, at, s) -> (c[at + s] - c[at - s]) / 2, vectors);
    }

    @FunctionalInterface
    private interface Difference {
        double of(double[] values, int at, int stride);
    }

    private static double largestOfAnyAxis(Lattice lattice, int[] points, Difference difference, double[] vectors) {
        int dimension = lattice.dimension;
        return lattice.largest(points, point -> {
            double largest = 0;
            for (int component = 0; component < dimension; component++) {
                double sum = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    sum += Math.abs(
                            difference.of(vectors, dimension * point + component, dimension * lattice.strides[axis]));
                }
                largest = Math.max(largest, sum / lattice.spacing[component]);
            }
            return largest;
        });
    }
}
