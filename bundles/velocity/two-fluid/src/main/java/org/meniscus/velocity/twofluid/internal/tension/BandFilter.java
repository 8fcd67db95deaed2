package org.meniscus.velocity.twofluid.internal.tension;

import java.util.Arrays;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;
import org.meniscus.velocity.twofluid.internal.algebra.Graph;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/**
 * Takes faint waves of a few cells out of the curvature. On them a fit's errors differ from node to node, no shape is at rest, and the currents that
 * this drives would grow. With S some passes of the mass matrix, weighted by the interface's area, the filter is 2S − S², of fourth order.
 */
final class BandFilter {
    private static final int PASSES = 10;
    /** A ripple that is larger than this share of the curvature, and than this over the cell's size, is real, and stays. */
    private static final double SHARE = 0.03;

    private static final double LEAST = 1e-3;

    private final Nodes nodes;
    private final Graph graph;
    private final double[] mass;
    private final double[] sizes;

    BandFilter(Cloud cloud) {
        nodes = cloud.nodes;
        graph = cloud.graph;
        sizes = cloud.sizes;
        double[] values = new double[graph.columns.length];
        nodes.discretization.cells().forEach(batch -> {
            int[] slots = cloud.graph.of(batch).slots();
            double[] entries = batch.mass(batch.constant(1));
            for (int k = 0; k < slots.length; k++) {
                values[slots[k]] += entries[k];
            }
        });
        mass = values;
    }

    /** Filters the values of a band's nodes, given this rank's share of ∫ w ∇H. */
    void apply(int[] band, double[][] pulls, double[] values) {
        double[][] whole = nodes.areShared() ? nodes.combination(1, pulls, 0, pulls) : pulls;
        nodes.combine(whole);
        double[] weights = Arrays.stream(band)
                .mapToDouble(node -> Math.sqrt(Nodes.squared(whole, node)))
                .toArray();
        double[][] room = new double[2][nodes.count];
        double[] sums = spread(band, weights, room);
        double[] once = smoothed(band, weights, sums, values, room);
        double[] twice = smoothed(band, weights, sums, once, room);
        for (int i = 0; i < band.length; i++) {
            double smooth = 2 * once[i] - twice[i];
            double ripple = values[i] - smooth;
            double noise = SHARE * Math.abs(smooth) + LEAST / sizes[band[i]];
            values[i] = smooth + ripple * ripple * ripple / (ripple * ripple + noise * noise);
        }
    }

    private double[] smoothed(int[] band, double[] weights, double[] sums, double[] values, double[][] room) {
        double[] smooth = values.clone();
        double[] weighted = new double[band.length];
        for (int pass = 0; pass < PASSES; pass++) {
            Arrays.setAll(weighted, i -> weights[i] * smooth[i]);
            double[] spread = spread(band, weighted, room);
            Arrays.setAll(smooth, i -> sums[i] > 0 ? spread[i] / sums[i] : smooth[i]);
        }
        return smooth;
    }

    private double[] spread(int[] band, double[] values, double[][] room) {
        if (nodes.areShared()) {
            Arrays.fill(room[1], 0);
        }
        for (int i = 0; i < band.length; i++) {
            room[0][band[i]] = values[i];
        }
        for (int node : band) {
            graph.multiply(mass, room[0], room[1], node, node + 1);
        }
        nodes.combine(room[1]);
        double[] spread = new double[band.length];
        Arrays.setAll(spread, i -> room[1][band[i]]);
        return spread;
    }
}
