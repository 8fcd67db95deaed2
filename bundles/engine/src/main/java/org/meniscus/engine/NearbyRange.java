package org.meniscus.engine;

import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;

/**
 * The least and the greatest coefficient of a field within some rings of cells around each unknown.
 *
 * @param least a field
 * @param greatest a field
 */
public record NearbyRange(double[] least, double[] greatest) {
    public static NearbyRange of(Discretization discretization, double[] field, int rings) {
        return of(discretization, discretization.cells(), field, rings);
    }

    /** As the other form, through some cells only. */
    static NearbyRange of(Discretization discretization, PointSet cells, double[] field, int rings) {
        NearbyRange range = new NearbyRange(field, field);
        for (int ring = 0; ring < rings; ring++) {
            range = range.widened(discretization, cells);
        }
        return range;
    }

    private NearbyRange widened(Discretization discretization, PointSet cells) {
        NearbyRange wider = new NearbyRange(least.clone(), greatest.clone());
        cells.forEach(batch -> spread(batch, wider));
        discretization.communicator().combine(wider.least, Communicator.Reduction.MIN);
        discretization.communicator().combine(wider.greatest, Communicator.Reduction.MAX);
        return wider;
    }

    private void spread(Batch batch, NearbyRange wider) {
        int[] dofs = batch.dofs();
        for (int lane = 0, lanes = batch.lanes(); lane < lanes; lane++) {
            double low = least[dofs[lane]];
            double high = greatest[dofs[lane]];
            for (int i = lane + lanes; i < dofs.length; i += lanes) {
                low = least[dofs[i]] < low ? least[dofs[i]] : low;
                high = greatest[dofs[i]] > high ? greatest[dofs[i]] : high;
            }
            for (int i = lane; i < dofs.length; i += lanes) {
                if (low < wider.least[dofs[i]]) {
                    wider.least[dofs[i]] = low;
                }
                if (high > wider.greatest[dofs[i]]) {
                    wider.greatest[dofs[i]] = high;
                }
            }
        }
    }
}
