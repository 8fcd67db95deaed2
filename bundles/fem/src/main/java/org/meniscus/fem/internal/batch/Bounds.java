package org.meniscus.fem.internal.batch;

import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;

/**
 * A least and a greatest value at each unknown, which batches widen.
 *
 * @param least a field
 * @param greatest a field
 */
public record Bounds(double[] least, double[] greatest) {
    /** Takes in the values at the points of each cell. */
    public void include(Batch batch, double[] values) {
        ((GroupBatch) batch).widen(values, this);
    }

    /** Takes in those of the other ranks. */
    public void agree(Communicator ranks) {
        ranks.combine(least, Communicator.Reduction.MIN);
        ranks.combine(greatest, Communicator.Reduction.MAX);
    }
}
