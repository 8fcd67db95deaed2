package org.meniscus.fem;

import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;

/** |∇ξφ|: how much φ changes from one element to the next. It has a floor, so that it can divide where φ is flat. */
public final class Slope {
    /** The floor, as a part of the largest |φ|. */
    private static final double FLOOR = 1e-9;

    private final double[] phi;
    private final double floor;

    /** Takes φ, which must not change afterwards. */
    public Slope(Discretization discretization, double[] phi) {
        this.phi = phi;
        double scale = Fields.largest(discretization, phi);
        floor = FLOOR * (scale > 0 ? scale : 1);
    }

    /** Returns the slope where φ is flat. */
    public double floor() {
        return floor;
    }

    /** Returns the slope at the points of a batch, in an array that may be written to. */
    public double[] at(Batch batch) {
        double[][] gradients = batch.gradients(phi);
        double[] squares = batch.dot(gradients, gradients);
        double floorSquared = floor * floor;
        double[] slope = batch.scratch();
        for (int p = 0, size = batch.size(); p < size; p++) {
            slope[p] = Math.sqrt(squares[p] + floorSquared);
        }
        return slope;
    }
}
