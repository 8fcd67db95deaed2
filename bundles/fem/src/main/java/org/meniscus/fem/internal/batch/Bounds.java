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
        ((GroupBatch) batch).widen(values, values, batch.points(), least, greatest);
    }

    /** Takes in other bounds at all unknowns of each cell. */
    public void include(Batch batch, Bounds other) {
        GroupBatch cells = (GroupBatch) batch;
        double[] low = cells.coefficients(other.least);
        double[] high = other.greatest == other.least ? low : cells.coefficients(other.greatest);
        cells.widen(low, high, batch.functions(), least, greatest);
    }

    /** Takes in those of the other ranks. */
    public void agree(Communicator ranks) {
        ranks.combine(least, Communicator.Reduction.MIN);
        ranks.combine(greatest, Communicator.Reduction.MAX);
    }
}
