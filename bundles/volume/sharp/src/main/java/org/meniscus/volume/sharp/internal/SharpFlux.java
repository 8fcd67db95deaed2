package org.meniscus.volume.sharp.internal;

import org.meniscus.api.space.Batch;
import org.meniscus.api.step.Heaviside;

/** How much of the flow through the boundary carries φ &gt; 0. */
final class SharpFlux {
    /** Of the spread of φ over a side's points: the width at which one point's step hands over to the next one's. */
    private static final double WIDTH = 0.6;

    private SharpFlux() {}

    /**
     * Returns the part of a step during which φ is positive at each point. A point stands for its part of the side, so
     * its step is smoothed across that part; else a water level between two points would be rounded to either.
     */
    static double[] density(Batch batch, double[] before, double[] after) {
        double[] first = batch.values(before);
        double[] last = batch.values(after);
        double[] density = batch.scratch();
        for (int lane = 0; lane < batch.lanes(); lane++) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (int p = lane; p < batch.size(); p += batch.lanes()) {
                least = Math.min(least, first[p] + last[p]);
                greatest = Math.max(greatest, first[p] + last[p]);
            }
            Heaviside step = new Heaviside(WIDTH * (greatest - least) / 2);
            for (int p = lane; p < batch.size(); p += batch.lanes()) {
                density[p] = step.mean(first[p], last[p]);
            }
        }
        return density;
    }
}
