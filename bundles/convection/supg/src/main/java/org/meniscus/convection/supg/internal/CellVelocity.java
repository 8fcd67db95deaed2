package org.meniscus.convection.supg.internal;

import org.meniscus.api.space.Batch;

/** A step's velocity in one batch, kept for the passes that follow its assembly. */
final class CellVelocity {
    /** J⁻¹u */
    final double[][] a;

    /** At most the least a · a. */
    double leastSquared;

    CellVelocity(Batch batch) {
        a = new double[batch.shape().dimension()][batch.size()];
    }

    void keep(double[][] given, double least) {
        for (int direction = 0; direction < a.length; direction++) {
            System.arraycopy(given[direction], 0, a[direction], 0, a[direction].length);
        }
        leastSquared = least;
    }
}
