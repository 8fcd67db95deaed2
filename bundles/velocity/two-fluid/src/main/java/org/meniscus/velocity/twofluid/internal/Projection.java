package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.meniscus.api.RunException;
import org.meniscus.api.input.BoundaryConditions;
import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.space.Batch;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;
import org.meniscus.velocity.twofluid.internal.algebra.Graph;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/**
 * Finds the pressure, less ρ g · x, that keeps the flow free of divergence, and the acceleration a that it and the force give each node:
 *
 * <pre>(∇q, (∇p − f)/ρ) = (∇q, u)/Δt − ⟨q, u · n⟩/Δt,    a = ∫ w (f − ∇p) / ∫ w ρ</pre>
 */
final class Projection {
    /** The part of what the inlets of a closed domain carry by which they may be out of balance, as an interpolated profile is. */
    private static final double IMBALANCE = 0.02;

    record Result(double[] pressure, double[][] acceleration, int iterations) {}

    private final Cloud cloud;
    private final Nodes nodes;
    private final Edge edge;
    private final Fluids fluids;
    private final Gravity gravity;
    private final PressureSystem system;
    private final double tolerance;

    Projection(
            Cloud cloud, Edge edge, Fluids fluids, Gravity gravity, Preconditioner preconditioner, double tolerance) {
        this.cloud = cloud;
        nodes = cloud.nodes;
        this.edge = edge;
        this.fluids = fluids;
        this.gravity = gravity;
        this.tolerance = tolerance;
        system = new PressureSystem(cloud, edge, fluids, preconditioner);
    }

    /**
     * Projects a velocity. The acceleration is not constrained on the boundary, where a curved wall or an inlet calls for one.
     *
     * @param entering has the inlets' values
     * @param pressure a guess, with the values on the open sides; it becomes the result's
     * @param reference the H for which the preconditioner is made
     */
    Result of(
            double[][] velocity,
            double[][] entering,
            double span,
            Mixture mixture,
            double[] pressure,
            double[] reference) {
        double[] load = new double[nodes.count];
        double[] masses = new double[nodes.count];
        system.begin(reference);
        nodes.discretization.cells().forEach(batch -> addCells(batch, velocity, span, mixture, load, masses));
        nodes.combine(masses);
        addInlets(entering, span, load);
        double kinetic = nodes.sums(1, (from, to, sums) -> {
            for (int node = from; node < to; node++) {
                sums[0] += masses[node] * Nodes.squared(velocity, node);
            }
        })[0];
        int iterations = system.solve(load, pressure, kinetic * Math.pow(tolerance / span, 2));
        if (edge.isClosed) {
            level(pressure, mixture.heaviside());
        }
        return new Result(pressure, acceleration(mixture, pressure, masses), iterations);
    }

    private void addCells(
            Batch batch, double[][] velocity, double span, Mixture mixture, double[] load, double[] masses) {
        double[] densities = fluids.densities(Fluids.inCells(batch, mixture.heaviside()));
        double[] rho = Graph.atPoints(batch, densities);
        double[][] u = new double[velocity.length][];
        Arrays.setAll(u, axis -> batch.values(velocity[axis]));
        double[][] flux = batch.scaled(batch.constant(1 / span), u);
        if (mixture.isMixed()[batch.index()]) {
            double[][] force = mixture.force(batch);
            for (int axis = 0; axis < flux.length; axis++) {
                double[] sum = batch.scratch();
                for (int p = 0, size = batch.size(); p < size; p++) {
                    sum[p] = flux[axis][p] + force[axis][p] / rho[p];
                }
                flux[axis] = sum;
            }
        }
        batch.addLoad(load, batch.constant(0), batch.toReference(flux));
        batch.addSource(masses, rho);
        system.add(batch, densities);
    }

    private void addInlets(double[][] velocity, double span, double[] load) {
        if (edge.inlets.isEmpty()) {
            return;
        }
        double[][] ofBatches = new double[nodes.discretization.boundary().batchCount()][];
        nodes.discretization.boundary().forEach(batch -> {
            double[][] u = batch.scaled(
                    edge.ofParts(batch, part -> part.type() == BoundaryConditions.Type.INLET ? -1 / span : 0),
                    Arrays.stream(velocity).map(batch::values).toArray(double[][]::new));
            double[] inflow = batch.dot(batch.normals(), u);
            batch.addSource(load, inflow);
            ofBatches[batch.index()] = new double[] {batch.integral(inflow), batch.integral(batch.lengths(u))};
        });
        double[] totals = nodes.total(2, ofBatches);
        if (edge.isClosed && Math.abs(totals[0]) > IMBALANCE * totals[1]) {
            throw new RunException(String.valueOf(edge.inlets
                    .get(0)
                    .part()
                    .fault(
                            "u",
                            String.format(
                                    Locale.ROOT,
                                    "the inlets bring in %.4g in all, but no side is open, and the fluids are incompressible",
                                    totals[0] * span))
                    .getMessage()));
        }
    }

    private double[][] acceleration(Mixture mixture, double[] pressure, double[] masses) {
        double[][] a = nodes.newVector();
        nodes.discretization.cells().forEach(batch -> {
            double[][] gradient = batch.toPhysical(batch.gradients(pressure));
            double[][] force = mixture.isMixed()[batch.index()]
                    ? batch.scaled(batch.constant(-1), mixture.force(batch))
                    : new double[0][];
            for (int axis = 0; axis < a.length; axis++) {
                batch.addSource(a[axis], gradient[axis]);
                if (force.length > 0) {
                    batch.addSource(a[axis], force[axis]);
                }
            }
        });
        nodes.combine(a);
        nodes.forEach((from, to) -> {
            for (double[] component : a) {
                for (int node = from; node < to; node++) {
                    component[node] /= -masses[node];
                }
            }
        });
        return a;
    }

    /** In a closed domain only differences matter. The mean over the lighter fluid is made 0, as under an open sky. */
    private void level(double[] pressure, double[] heaviside) {
        double[] totals = nodes.sums(2, (from, to, sums) -> {
            for (int node = from; node < to; node++) {
                double weight = cloud.volumes[node]
                        * (heaviside[node] == (fluids.densityInside() < fluids.densityOutside() ? 1 : 0) ? 1 : 1e-12);
                sums[0] += weight * pressure[node];
                sums[1] += weight;
            }
        });
        double mean = totals[0] / totals[1];
        for (int node = 0; node < pressure.length; node++) {
            pressure[node] -= mean;
        }
    }

    /** Sets the pressure of the open sides. Fluid that enters comes from rest there, which keeps backflow from bringing in energy. */
    void impose(double[] pressure, double[][] velocity, Mixture mixture, double time) {
        for (Edge.Patch open : edge.openings) {
            List<double[]> given = open.part().pressure().stream()
                    .map(formula -> Edge.finite(open, "pressure", formula, time))
                    .toList();
            for (int i = 0; i < open.nodes().length; i++) {
                int node = open.nodes()[i];
                double inside = mixture.heaviside()[node];
                double density = fluids.density(inside);
                double inflow = Math.max(0, -Edge.outflow(velocity, edge.openAreas, node));
                // All of ρu²/2, unless it enters at a shallow angle.
                double dynamic = density * Math.min(Nodes.squared(velocity, node), 4 * inflow * inflow) / 2;
                double outside =
                        given.isEmpty() ? 0 : inside * given.get(0)[i] + (1 - inside) * given.get(given.size() - 1)[i];
                pressure[node] =
                        outside + (fluids.lighter() - density) * gravity.head(mixture.gravity(), node) - dynamic;
            }
        }
    }

    /** Returns the whole pressure, with its hydrostatic part. */
    double[] whole(double[] pressure, Mixture mixture) {
        double[] whole = new double[pressure.length];
        nodes.forEach((from, to) -> {
            for (int node = from; node < to; node++) {
                whole[node] = pressure[node]
                        + fluids.density(mixture.heaviside()[node]) * gravity.head(mixture.gravity(), node);
            }
        });
        return whole;
    }
}
