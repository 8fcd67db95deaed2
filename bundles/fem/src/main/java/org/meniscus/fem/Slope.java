package org.meniscus.fem;

import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;

/** |∇ξφ|: how much φ changes from one element to the next. It has a floor, so that it can divide where φ is flat. */
public final class Slope {
    /** The floor, as a part of the largest |φ|. */
    private static final double FLOOR = 1e-9;

    /** In a banded run, φ bends over to its plateaus from about this part of their height, which is about this many cells beyond the smooth step. */
    private static final double BEND = 0.7;

    private static final double PLATEAU_CELLS = 6;

    private final double[] phi;
    private final double height;
    private final double onPlateaus;
    private final double floor;

    /** Takes φ, which must not change afterwards. */
    public Slope(Discretization discretization, double[] phi) {
        this(discretization, phi, 0);
    }

    private Slope(Discretization discretization, double[] phi, double shareOnPlateaus) {
        this.phi = phi;
        height = Fields.largest(discretization, phi);
        floor = FLOOR * (height > 0 ? height : 1);
        onPlateaus = shareOnPlateaus * height;
    }

    /** Returns a slope whose reciprocal can be projected: on the plateaus of a banded run it is about as large as at the interface. */
    public static Slope invertible(Context context, double[] phi) {
        return new Slope(
                context.discretization(),
                phi,
                context.isBanded() ? 1 / (context.heaviside().width() + PLATEAU_CELLS) : 0);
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
        if (onPlateaus > 0) {
            double[] values = batch.values(phi);
            for (int p = 0, size = batch.size(); p < size; p++) {
                slope[p] = Math.abs(values[p]) > BEND * height ? Math.max(slope[p], onPlateaus) : slope[p];
            }
        }
        return slope;
    }
}
