package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import org.meniscus.api.input.BoundaryConditions;
import org.meniscus.api.space.Batch;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/**
 * The stress on the boundary, apart from the pressure.
 *
 * <p>A wall holds the fluid weakly (Nitsche): t = 2μ ε n − C μ u / h. That is no slip to second order where the mesh resolves the boundary layer,
 * and lets the fluid slide where it does not. In the cells at a contact line it has no friction, which would shear φ and spoil the angle. An open side has μ ∂u/∂n = 0, and fluid enters it with no velocity along it.
 */
final class Traction {
    private static final double PENALTY = 10;

    private final Nodes nodes;
    private final Edge edge;
    private final Fluids fluids;

    /** At the points of a batch, t and the factor with which it opposes u. */
    private record Stress(double[][] traction, double[] drag) {}

    Traction(Nodes nodes, Edge edge, Fluids fluids) {
        this.nodes = nodes;
        this.edge = edge;
        this.fluids = fluids;
    }

    /** Adds ∮ w t to a load, and ∮ w times the drag to a field. */
    void add(Batch batch, double[][] velocity, double[] heaviside, double[][] load, double[] drag) {
        Stress stress = stress(batch, velocity, heaviside, false);
        for (int axis = 0; axis < load.length; axis++) {
            batch.addSource(load[axis], stress.traction[axis]);
        }
        batch.addSource(drag, stress.drag);
    }

    private Stress stress(Batch batch, double[][] velocity, double[] heaviside, boolean isForForces) {
        int dimension = velocity.length;
        double[] mixed = Fluids.inCells(batch, heaviside);
        double[][] n = batch.normals();
        double[][] u = Arrays.stream(velocity).map(batch::values).toArray(double[][]::new);
        double[][][] gradient = Arrays.stream(velocity)
                .map(component -> batch.toPhysical(batch.gradients(component)))
                .toArray(double[][][]::new);
        double[] outflow = batch.dot(u, n);
        double[] inverseDepth = batch.lengths(batch.toReference(n));
        double[] contact = atContactLine(batch, heaviside, inverseDepth);
        Stress stress = new Stress(batch.scratch(dimension), batch.scratch());
        for (int lane = 0; lane < mixed.length; lane++) {
            BoundaryConditions.Type type =
                    edge.parts.get(edge.conditions.partOf(batch, lane)).type();
            double mu = type == BoundaryConditions.Type.SLIP ? 0 : fluids.viscosity(mixed[lane]);
            boolean isOpen = type == BoundaryConditions.Type.OPEN;
            for (int p = lane; p < batch.size(); p += mixed.length) {
                stress.drag[p] = isOpen
                        ? (isForForces ? 0 : fluids.density(mixed[lane]) * Math.max(0, -outflow[p]))
                        : type == BoundaryConditions.Type.WALL ? PENALTY * (1 - contact[p]) * mu * inverseDepth[p] : 0;
                for (int axis = 0; axis < dimension; axis++) {
                    double viscous = 0;
                    for (int other = 0; other < dimension; other++) {
                        viscous += (gradient[other][axis][p] + (isOpen ? 0 : gradient[axis][other][p])) * n[other][p];
                    }
                    stress.traction[axis][p] = (isOpen ? 1 : 1 - contact[p]) * mu * viscous
                            - stress.drag[p] * (u[axis][p] - outflow[p] * n[axis][p]);
                }
            }
        }
        return stress;
    }

    /** Returns 1 where H changes along the side by a tenth or more in a cell, and less where it does less. */
    private static double[] atContactLine(Batch batch, double[] heaviside, double[] inverseDepth) {
        double[][] gradient = batch.toPhysical(batch.gradients(heaviside));
        double[] squares = batch.dot(gradient, gradient);
        double[] across = batch.dot(gradient, batch.normals());
        double[] shares = batch.scratch();
        for (int p = 0, size = batch.size(); p < size; p++) {
            shares[p] = Math.min(1, 10 * Math.sqrt(Math.max(0, squares[p] - across[p] * across[p])) / inverseDepth[p]);
        }
        return shares;
    }

    /** Returns the force of the fluids on each part of the boundary, ∮ p n − t: the components for each part in turn. */
    double[] forces(double[][] velocity, double[] heaviside, double[] pressure) {
        int dimension = velocity.length;
        double[][] ofBatches = new double[nodes.discretization.boundary().batchCount()][edge.parts.size() * dimension];
        nodes.discretization.boundary().forEach(batch -> {
            double[][] traction = stress(batch, velocity, heaviside, true).traction;
            double[][] pushing = batch.scaled(batch.values(pressure), batch.normals());
            double[] weights = batch.weights();
            for (int p = 0; p < batch.size(); p++) {
                int first = dimension * edge.conditions.partOf(batch, p % batch.lanes());
                for (int axis = 0; axis < dimension; axis++) {
                    ofBatches[batch.index()][first + axis] += weights[p] * (pushing[axis][p] - traction[axis][p]);
                }
            }
        });
        return nodes.total(edge.parts.size() * dimension, ofBatches);
    }
}
