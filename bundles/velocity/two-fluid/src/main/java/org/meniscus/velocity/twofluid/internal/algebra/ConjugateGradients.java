package org.meniscus.velocity.twofluid.internal.algebra;

import java.util.Arrays;
import org.meniscus.api.RunException;
import org.meniscus.api.solve.Preconditioner;

/** Flexible conjugate gradients, which allow a preconditioner that is not linear. */
public final class ConjugateGradients {
    private static final int MOST_ITERATIONS = 300;

    /** The least share of the first error's energy that can be reached. */
    private static final double ROUND_OFF = 1e-20;

    /** Below this share, an iteration that gains more than the last has met round-off, as it does sooner at a high ratio of densities. */
    private static final double STAGNATION = 1e-14;

    private final Nodes nodes;
    private final Graph graph;
    private final double[] z;
    private final double[] p;
    private final double[] v;

    public ConjugateGradients(Nodes nodes, Graph graph) {
        this.nodes = nodes;
        this.graph = graph;
        z = new double[nodes.count];
        p = new double[nodes.count];
        v = new double[nodes.count];
    }

    /**
     * Adds the solution of A e = r to x, and returns the number of iterations.
     *
     * @param r is overwritten
     * @param goal it stops after an iteration that takes less than this off e · A e, which then is smaller still
     */
    public int addSolution(double[] matrix, Preconditioner.Worker preconditioner, double[] r, double[] x, double goal) {
        Arrays.fill(p, 0);
        Arrays.fill(v, 0);
        double energy = 1;
        double gained = 0;
        double lastGain = Double.POSITIVE_INFINITY;
        for (int iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
            preconditioner.apply(r, z);
            double beta = -nodes.sums(1, (from, to, sums) -> sums[0] += Nodes.dot(z, v, from, to))[0] / energy;
            nodes.forEach((from, to) -> {
                for (int i = from; i < to; i++) {
                    p[i] = z[i] + beta * p[i];
                }
            });
            nodes.forEach((from, to) -> graph.multiply(matrix, p, v, from, to));
            nodes.combine(v);
            double[] products = nodes.sums(2, (from, to, sums) -> {
                sums[0] += Nodes.dot(p, v, from, to);
                sums[1] += Nodes.dot(p, r, from, to);
            });
            energy = products[0];
            if (!Double.isFinite(energy)) {
                break;
            } else if (energy <= 0) {
                return iterations;
            }
            double alpha = products[1] / energy;
            nodes.forEach((from, to) -> {
                Nodes.add(x, alpha, p, from, to);
                Nodes.add(r, -alpha, v, from, to);
            });
            double gain = alpha * products[1];
            gained += gain;
            if (gain <= Math.max(goal, (gain > lastGain ? STAGNATION : ROUND_OFF) * gained)) {
                return iterations;
            }
            lastGain = gain;
        }
        throw new RunException("the solve for the pressure does not converge");
    }
}
