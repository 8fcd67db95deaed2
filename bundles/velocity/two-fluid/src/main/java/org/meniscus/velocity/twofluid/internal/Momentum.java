package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Operator;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;
import org.meniscus.velocity.twofluid.internal.algebra.Graph;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;
import org.meniscus.velocity.twofluid.internal.algebra.VectorSolver;

/**
 * Convection and viscosity, by Crank-Nicolson and SUPG. With u the mean of both ends of the step, R = u_t + u · ∇u − a, and a the acceleration
 * that pressure and force gave in the step before:
 *
 * <pre>(w + τ u · ∇w, ρ R) + (∇w, 2μ ε(u)) + boundary terms = 0</pre>
 *
 * It takes one step of Newton's method from the extrapolated velocity, with one scalar matrix for all components.
 */
final class Momentum {
    /** The matrix has μ∇² times this. From 2 on it bounds the whole stress, so the step is stable at any viscosity; more damps its stiff modes. */
    static final double OVERWEIGHT = 2.5;
    /** The correction is of second order in the step already. */
    private static final double REDUCTION = 1e-2;

    private final Nodes nodes;
    private final Graph graph;
    private final Edge edge;
    private final Fluids fluids;
    private final Traction traction;
    private final LeastViscosity floor;
    private final VectorSolver solver;
    private final double[] matrix;
    private final double[][] load;

    Momentum(Cloud cloud, Edge edge, Fluids fluids, Traction traction) {
        nodes = cloud.nodes;
        graph = cloud.graph;
        this.edge = edge;
        this.fluids = fluids;
        this.traction = traction;
        floor = new LeastViscosity(fluids, graph);
        solver = new VectorSolver(nodes, graph, edge.all);
        matrix = new double[graph.columns.length];
        load = nodes.newVector();
    }

    /** Turns the extrapolated velocity into the solution, and returns the number of iterations. */
    int correct(double[][] velocity, FlowState before, double span, double[] heaviside) {
        double[][] mean = nodes.combination(0.5, velocity, 0.5, before.velocity());
        double[][] inertia = nodes.combination(1 / span, velocity, -1 / span, before.velocity());
        nodes.forEach((from, to) -> {
            Arrays.fill(matrix, graph.starts[from], graph.starts[to], 0);
            for (int axis = 0; axis < load.length; axis++) {
                Arrays.fill(load[axis], from, to, 0);
                Nodes.add(inertia[axis], -1, before.acceleration()[axis], from, to);
            }
        });
        BitSet entering = edge.mayEnter(mean);
        nodes.discretization.cells().forEach(batch -> addCells(batch, mean, inertia, span, heaviside, entering));
        double[] drag = new double[nodes.count];
        nodes.discretization.boundary().forEach(batch -> traction.add(batch, mean, heaviside, load, drag));
        for (int node = 0; node < drag.length; node++) {
            matrix[graph.diagonals[node]] += OVERWEIGHT / 2 * drag[node];
        }
        nodes.combine(load);
        return solver.addSolution(matrix, load, velocity, REDUCTION);
    }

    private void addCells(
            Batch batch, double[][] mean, double[][] inertia, double span, double[] nodalHeaviside, BitSet entering) {
        int dimension = mean.length;
        double[] heaviside = Fluids.inCells(batch, nodalHeaviside);
        Graph.Cells cells = graph.of(batch);
        double[] densities = fluids.densities(heaviside);
        double[] viscosities = fluids.viscosities(heaviside);
        floor.raise(batch, mean, nodalHeaviside, entering, heaviside, viscosities);
        double[] rho = Graph.atPoints(batch, densities);
        double[] mu = Graph.atPoints(batch, viscosities);
        double[][] u = new double[dimension][];
        double[][][] gradient = new double[dimension][][];
        for (int axis = 0; axis < dimension; axis++) {
            u[axis] = batch.values(mean[axis]);
            gradient[axis] = batch.toPhysical(batch.gradients(mean[axis]));
        }
        double[][] a = batch.toReference(u);
        double[] tau = tau(batch, a, span, densities, viscosities, cells.fineness());
        double[][] upwind = batch.scaled(tau, u);
        for (int axis = 0; axis < dimension; axis++) {
            double[] source = source(batch, rho, batch.values(inertia[axis]), batch.dot(u, gradient[axis]));
            double[][] flux = new double[dimension][];
            for (int other = 0; other < dimension; other++) {
                flux[other] = flux(batch, source, upwind[other], mu, gradient[axis][other], gradient[other][axis]);
            }
            batch.addLoad(load[axis], source, batch.toReference(flux));
        }
        Operator test = new Operator(batch.constant(1), batch.scaled(tau, a)); // w + τ u · ∇w
        Operator residual = new Operator(batch.constant(2 / span), a); // 2 (δu/Δt + u · ∇δu/2)
        addMatrices(cells, batch.form(test, residual), densities, viscosities);
    }

    /** τ = (4/Δt² + 4 |J⁻¹u|² + (12 ν/h²)²)^-½ */
    private static double[] tau(
            Batch batch, double[][] a, double span, double[] densities, double[] viscosities, double[] fineness) {
        double[] still = new double[fineness.length];
        for (int lane = 0; lane < still.length; lane++) {
            double viscous = 12 * viscosities[lane] / densities[lane] * fineness[lane];
            still[lane] = 4 / (span * span) + viscous * viscous;
        }
        double[] tau = Graph.atPoints(batch, still);
        double[] squares = batch.dot(a, a);
        for (int p = 0, size = batch.size(); p < size; p++) {
            tau[p] = 1 / Math.sqrt(tau[p] + 4 * squares[p]);
        }
        return tau;
    }

    /** −ρR */
    private static double[] source(Batch batch, double[] rho, double[] inertia, double[] convection) {
        double[] source = batch.scratch();
        for (int p = 0, size = batch.size(); p < size; p++) {
            source[p] = -rho[p] * (inertia[p] + convection[p]);
        }
        return source;
    }

    /** −τuρR − μ(∇u + ∇uᵀ) */
    private static double[] flux(
            Batch batch, double[] source, double[] upwind, double[] mu, double[] gradient, double[] transposed) {
        double[] flux = batch.scratch();
        for (int p = 0, size = batch.size(); p < size; p++) {
            flux[p] = source[p] * upwind[p] - mu[p] * (gradient[p] + transposed[p]);
        }
        return flux;
    }

    private void addMatrices(Graph.Cells cells, double[] transport, double[] densities, double[] viscosities) {
        int[] slots = cells.slots();
        double[] laplacians = cells.laplacians();
        for (int first = 0; first < slots.length; first += densities.length) {
            for (int lane = 0; lane < densities.length; lane++) {
                matrix[slots[first + lane]] += (densities[lane] * transport[first + lane]
                                + OVERWEIGHT * viscosities[lane] * laplacians[first + lane])
                        / 2;
            }
        }
    }
}
