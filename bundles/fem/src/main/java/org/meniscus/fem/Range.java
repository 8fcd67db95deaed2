package org.meniscus.fem;

import java.util.Arrays;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.fem.internal.BatchedDiscretization;
import org.meniscus.fem.internal.batch.Bounds;

/** The least and the greatest value of a quantity over the support of each function in a region. */
final class Range {
    private final Bounds bounds;
    private final Discretization discretization;
    private final Region region;

    Range(Discretization discretization, Region region) {
        this.region = region;
        this.discretization = discretization;
        bounds = new Bounds(new double[discretization.dofCount()], ((BatchedDiscretization) discretization).scratch(1));
        Fields.inBlocks(discretization, region, (from, to) -> {
            Arrays.fill(bounds.least(), from, to, Double.POSITIVE_INFINITY);
            Arrays.fill(bounds.greatest(), from, to, Double.NEGATIVE_INFINITY);
        });
    }

    /** Takes in the values at a batch's points, and returns them. */
    double[] include(Batch batch, double[] values) {
        bounds.include(batch, values);
        return values;
    }

    /** Returns a field within the range, whose entries outside the region mean nothing. Call it once. */
    double[] limit(double[] field) {
        bounds.agree(discretization.communicator());
        double[] limited = bounds.least();
        double[] greatest = bounds.greatest();
        Fields.inBlocks(discretization, region, (from, to) -> {
            for (int i = from; i < to; i++) {
                limited[i] = Math.max(limited[i], Math.min(greatest[i], field[i]));
            }
        });
        return limited;
    }
}
