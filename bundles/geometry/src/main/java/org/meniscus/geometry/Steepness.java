package org.meniscus.geometry;

import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Nearby;

/**
 * How far φ is from a distance at its interface: the mean and the standard deviation of ln |∇φ| over the cells that it cuts.
 * Both are 0 for a distance, and if there is no interface.
 */
public record Steepness(double mean, double deviation) {

    /** Measures a field. Every rank must call this, and not within a visit. */
    public static Steepness of(Discretization discretization, double[] phi) {
        double[][] ofBatches = new double[discretization.cells().batchCount()][];
        Nearby.zero(discretization, phi).cells().forEach(batch -> {
            if (batch.least(phi) <= 0 && batch.greatest(phi) > 0) {
                ofBatches[batch.index()] = new double[3];
                add(batch, phi, ofBatches[batch.index()]);
            }
        });
        double[] sums = new double[3];
        for (double[] own : ofBatches) {
            for (int power = 0; own != null && power < 3; power++) {
                sums[power] += own[power];
            }
        }
        discretization.communicator().reduce(sums, Communicator.Reduction.SUM);
        double mean = sums[1] / Math.max(1, sums[0]);
        return new Steepness(mean, Math.sqrt(Math.max(0, sums[2] / Math.max(1, sums[0]) - mean * mean)));
    }

    private static void add(Batch batch, double[] phi, double[] sums) {
        double[] slopes = batch.lengths(batch.toPhysical(batch.gradients(phi)));
        int[] dofs = batch.dofs();
        int lanes = batch.lanes();
        for (int lane = 0; lane < lanes; lane++) {
            int inside = 0;
            for (int i = lane; i < dofs.length; i += lanes) {
                inside += phi[dofs[i]] > 0 ? 1 : 0;
            }
            if (inside > 0 && inside < batch.functions()) {
                double mean = 0;
                for (int p = lane, size = batch.size(); p < size; p += lanes) {
                    mean += slopes[p] / batch.points();
                }
                double logarithm = Math.log(Math.max(mean, Double.MIN_NORMAL));
                sums[0]++;
                sums[1] += logarithm;
                sums[2] += logarithm * logarithm;
            }
        }
    }

    /** Returns the root of the mean of (ln |∇φ|)². */
    public double size() {
        return Math.hypot(mean, deviation);
    }
}
