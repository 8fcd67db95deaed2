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
        GroupBatch own = (GroupBatch) batch;
        int lanes = own.lanes();
        int entries = own.functions() * lanes;
        int mark = own.arena.mark();
        double[][] ofCells = own.arena.take(2, Math.max(own.size(), entries));
        own.kernels.extremes(values, own.points(), ofCells[0], ofCells[1], lanes);
        for (double[] bound : ofCells) {
            for (int filled = lanes; filled < entries; filled *= 2) {
                System.arraycopy(bound, 0, bound, filled, Math.min(filled, entries - filled));
            }
        }
        own.kernels.widen(own.data.places(), ofCells[0], ofCells[1], least, greatest);
        own.arena.release(mark);
    }

    /** Takes in those of the other ranks. */
    public void agree(Communicator ranks) {
        ranks.combine(least, Communicator.Reduction.MIN);
        ranks.combine(greatest, Communicator.Reduction.MAX);
    }
}
