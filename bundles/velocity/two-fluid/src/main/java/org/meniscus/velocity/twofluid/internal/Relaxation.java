package org.meniscus.velocity.twofluid.internal;

import org.meniscus.fem.Fields;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/** Aitken's relaxation of the φ that the force is taken from. It lets the coupling converge at steps at which plain iteration swings. */
final class Relaxation {
    private final Nodes nodes;
    private final double[] heaviside;
    private double[] phi;
    private double[] residual = {};
    private double factor = 0.7;

    /** Only the nodes within the smooth step count. */
    Relaxation(Nodes nodes, double[] first, double[] heaviside) {
        this.nodes = nodes;
        this.heaviside = heaviside;
        phi = first;
    }

    /** Returns the next φ, given the one that the last has led to. */
    double[] toward(double[] target) {
        double[] last = residual;
        double[] next = Fields.combination(nodes.discretization, 1, target, -1, phi);
        if (last.length > 0) {
            double[] products = nodes.sums(2, (from, to, sums) -> {
                for (int node = from; node < to; node++) {
                    double weighted = heaviside[node] * (1 - heaviside[node]) * (next[node] - last[node]);
                    sums[0] += weighted * last[node];
                    sums[1] += weighted * (next[node] - last[node]);
                }
            });
            factor = products[1] > 0 ? Math.max(0.05, Math.min(1, -factor * products[0] / products[1])) : factor;
        }
        residual = next;
        phi = Fields.combination(nodes.discretization, 1, phi, factor, next);
        return phi;
    }
}
