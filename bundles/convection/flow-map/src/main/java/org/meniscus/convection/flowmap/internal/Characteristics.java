package org.meniscus.convection.flowmap.internal;

/** One step of a map: each lattice point is traced back to where it was, and takes the map's value there. */
final class Characteristics {
    private final Embedding embedding;
    private final Lattice lattice;
    private final int dimension;

    Characteristics(Embedding embedding) {
        this.embedding = embedding;
        lattice = embedding.lattice;
        dimension = lattice.dimension;
    }

    /**
     * Takes a step of the classical Runge-Kutta method, backward in time.
     *
     * @param velocities at the start, the middle and the end; the values of the first two are used up
     */
    FlowMap advance(FlowMap map, double duration, double[][] velocities, Inlets inlets) {
        double[] atStart = lattice.toSpline(velocities[0]);
        double[] atMiddle = lattice.toSpline(velocities[1]);
        double[] displacement = new double[map.displacement().length];
        double[] entered = new double[map.entered().spline().length];
        lattice.inRanges(lattice.size, (from, to) -> {
            // Stage by stage, since the points are independent and the processor can then work on several at once.
            double[] slopes = new double[3 * (to - from)];
            for (int point = from; point < to; point++) {
                for (int axis = 0; axis < dimension; axis++) {
                    slopes[3 * (point - from) + axis] = velocities[2][dimension * point + axis];
                }
            }
            double[] mean = new double[slopes.length];
            accumulate(mean, 1 / 6.0, slopes);
            evaluate(atMiddle, from, duration / 2, slopes, slopes);
            accumulate(mean, 1 / 3.0, slopes);
            evaluate(atMiddle, from, duration / 2, slopes, slopes);
            accumulate(mean, 1 / 3.0, slopes);
            evaluate(atStart, from, duration, slopes, slopes);
            accumulate(mean, 1 / 6.0, slopes);

            evaluate(map.displacement(), from, duration, mean, slopes);
            accumulate(slopes, -duration, mean);
            store(slopes, displacement, from);
            if (map.isOpen()) {
                carry(map.entered(), inlets, from, duration, mean, entered);
            }
        });
        return new FlowMap(
                lattice.toSpline(displacement), map.isOpen() ? inlets.completed(entered, true) : Entered.NONE);
    }

    /** Gives the lattice points from one on the φ and the share of their feet, or of the inflow if they have just entered. */
    private void carry(Entered before, Inlets inlets, int from, double time, double[] velocities, double[] out) {
        double[] foot = new double[3];
        double[] vector = new double[3];
        for (int i = 0; i < velocities.length / 3; i++) {
            for (int axis = 0; axis < 3; axis++) {
                foot[axis] = embedding.positions[3 * (from + i) + axis] - time * velocities[3 * i + axis];
            }
            vector[0] = inlets.admitted(from + i, foot);
            vector[1] = 1;
            if (Double.isNaN(vector[0])) {
                before.evaluate(lattice, foot[0], foot[1], foot[2], vector);
            }
            System.arraycopy(vector, 0, out, dimension * (from + i), 2);
        }
    }

    /** Evaluates a spline at x − time · velocity, for the lattice points from one on. */
    private void evaluate(double[] spline, int from, double time, double[] velocities, double[] out) {
        double[] x = embedding.positions;
        double[] vector = new double[3];
        for (int i = 0, at = 3 * from; i < out.length; i += 3, at += 3) {
            lattice.evaluate(
                    spline,
                    x[at] - time * velocities[i],
                    x[at + 1] - time * velocities[i + 1],
                    x[at + 2] - time * velocities[i + 2],
                    vector);
            out[i] = vector[0];
            out[i + 1] = vector[1];
            out[i + 2] = vector[2];
        }
    }

    private void store(double[] vectors, double[] onLattice, int from) {
        for (int i = 0; i < vectors.length / 3; i++) {
            for (int axis = 0; axis < dimension; axis++) {
                onLattice[dimension * (from + i) + axis] = vectors[3 * i + axis];
            }
        }
    }

    private static void accumulate(double[] sums, double factor, double[] terms) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * terms[i];
        }
    }
}
