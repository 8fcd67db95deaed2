package org.meniscus.convection.supg.internal;

import org.meniscus.api.space.Batch;

/** A step's velocity in one batch, kept for the passes that follow its assembly. */
final class CellVelocity {
    /** J⁻¹u */
    final double[][] a;

    /** The bounds of a · a. */
    double leastSquared;

    double greatestSquared;

    CellVelocity(Batch batch) {
        a = new double[batch.shape().dimension()][batch.size()];
    }

    void keep(double[][] given, double[] squared) {
        for (int direction = 0; direction < a.length; direction++) {
            System.arraycopy(given[direction], 0, a[direction], 0, a[direction].length);
        }
        double least = squared[0];
        double greatest = least;
        for (int p = 0, size = a[0].length; p < size; p++) {
            if (squared[p] < least) {
                least = squared[p];
            } else if (squared[p] > greatest) {
                greatest = squared[p];
            }
        }
        leastSquared = least;
        greatestSquared = greatest;
    }
}
