package org.meniscus.velocity.twofluid.internal.algebra;

import java.util.Arrays;
import org.meniscus.api.RunException;

/** BiCGStab on P D⁻¹A x = P D⁻¹b, where one scalar matrix A serves all components and P takes the constrained directions out. */
public final class VectorSolver {
    private static final int MOST_ITERATIONS = 2000;

    private final Nodes nodes;
    private final Graph graph;
    private final Constraints constraints;
    private final double[] inverseDiagonal;
    private final double[][] shadow;
    private final double[][] p;
    private final double[][] v;
    private final double[][] t;

    public VectorSolver(Nodes nodes, Graph graph, Constraints constraints) {
        this.nodes = nodes;
        this.graph = graph;
        this.constraints = constraints;
        inverseDiagonal = new double[nodes.count];
        shadow = nodes.newVector();
        p = nodes.newVector();
        v = nodes.newVector();
        t = nodes.newVector();
    }

    /**
     * Adds the solution to x, and returns the number of iterations.
     *
     * @param r b, combined over the ranks; it is overwritten
     * @param reduction of the residual, at which to stop
     */
    public int addSolution(double[] matrix, double[][] r, double[][] x, double reduction) {
        Arrays.setAll(inverseDiagonal, row -> matrix[graph.diagonals[row]]);
        nodes.combine(inverseDiagonal);
        double[] start = nodes.sums(2, (from, to, sums) -> {
            for (int row = from; row < to; row++) {
                inverseDiagonal[row] = 1 / inverseDiagonal[row];
            }
            scale(r, from, to);
            for (int axis = 0; axis < r.length; axis++) {
                System.arraycopy(r[axis], from, shadow[axis], from, to - from);
                System.arraycopy(r[axis], from, p[axis], from, to - from);
            }
            sums[0] += dot(r, r, from, to);
            sums[1] += dot(x, x, from, to);
        });
        double goal = Math.max(reduction * reduction * start[0], 1e-24 * start[1]);
        double rho = start[0];
        double squared = start[0];
        int iterations = 0;
        while (!(squared <= goal)) {
            if (++iterations > MOST_ITERATIONS || !Double.isFinite(squared)) {
                throw new RunException("the solve for the velocity does not converge");
            }
            double alpha = rho / product(matrix, p, v, shadow)[0];
            if (advance(x, r, alpha, p, v)[0] <= goal) {
                break;
            }
            double[] smoothing = product(matrix, r, t, r);
            double omega = smoothing[0] / smoothing[1];
            double[] next = advance(x, r, omega, r, t);
            double beta = next[1] / rho * alpha / omega;
            squared = next[0];
            rho = next[1];
            nodes.forEach((from, to) -> {
                for (int axis = 0; axis < r.length; axis++) {
                    turn(p[axis], r[axis], beta, omega, v[axis], from, to);
                }
            });
        }
        return iterations;
    }

    private static void turn(double[] p, double[] r, double beta, double omega, double[] v, int from, int to) {
        for (int i = from; i < to; i++) {
            p[i] = r[i] + beta * (p[i] - omega * v[i]);
        }
    }

    /** Steps along a direction whose product is known, and returns r · r and shadow · r. */
    private double[] advance(double[][] x, double[][] r, double step, double[][] direction, double[][] product) {
        return nodes.sums(2, (from, to, sums) -> {
            for (int axis = 0; axis < r.length; axis++) {
                Nodes.add(x[axis], step, direction[axis], from, to);
                Nodes.add(r[axis], -step, product[axis], from, to);
            }
            sums[0] += dot(r, r, from, to);
            sums[1] += dot(shadow, r, from, to);
        });
    }

    /** Sets out = P D⁻¹A in, and returns out · other and out · out. */
    private double[] product(double[] matrix, double[][] in, double[][] out, double[][] other) {
        boolean isShared = nodes.areShared();
        if (isShared) {
            nodes.forEach((from, to) -> graph.multiply(matrix, in, out, from, to));
            nodes.combine(out);
        }
        return nodes.sums(2, (from, to, sums) -> {
            if (!isShared) {
                graph.multiply(matrix, in, out, from, to);
            }
            scale(out, from, to);
            sums[0] += dot(out, other, from, to);
            sums[1] += dot(out, out, from, to);
        });
    }

    private void scale(double[][] vector, int from, int to) {
        for (double[] component : vector) {
            for (int row = from; row < to; row++) {
                component[row] *= inverseDiagonal[row];
            }
        }
        constraints.apply(vector, from, to);
    }

    private static double dot(double[][] a, double[][] b, int from, int to) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += Nodes.dot(a[axis], b[axis], from, to);
        }
        return sum;
    }
}
