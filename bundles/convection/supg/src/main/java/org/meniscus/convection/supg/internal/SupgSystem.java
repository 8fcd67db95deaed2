package org.meniscus.convection.supg.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Matrix;
import org.meniscus.api.space.Operator;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.space.Region;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Step;
import org.meniscus.fem.BoundaryFlux;
import org.meniscus.fem.Fields;

/**
 * The linear system for φ at the midpoint of a step. With a = J⁻¹u and R = 2 (φ − φ_old)/Δt + a · ∇ξφ:
 *
 * <pre>(w + τ a · ∇ξw, R) + (∇ξw, κ ∇ξφ) + ⟨w, |u · n| (φ − φ_in)⟩_inflow = 0</pre>
 *
 * where τ = (4/Δt² + 4 a · a)^-½. Only the {@link Capturing}'s κ changes from one Picard pass to the next.
 */
final class SupgSystem {

    /** Crank-Nicolson is stable at any step, but beyond this many elements it distorts whatever is a few cells wide. */
    private static final double LONGEST_STRIDE = 3;

    /** In a band, the bend toward the plateaus is such a feature. */
    private static final double LONGEST_IN_BAND = 2;

    private final double longestStride;

    private final Discretization discretization;

    private final Matrix matrix;
    private final Capturing capturing;

    /** The load without capturing and with it, and whichever holds. */
    private final double[] transported;

    private final double[] captured;
    private double[] load;

    private final CellVelocity[] velocities;

    private Region active;

    /** The most elements that the flow crosses in the step, in a cell that the interface cuts. */
    private final DoubleAccumulator strides = new DoubleAccumulator(Math::max, 0);

    SupgSystem(Context context, double strength) {
        discretization = context.discretization();
        longestStride = context.isBanded() ? LONGEST_IN_BAND : LONGEST_STRIDE;
        matrix = discretization.newMatrix();
        capturing = new Capturing(context, strength, matrix);
        transported = new double[discretization.dofCount()];
        captured = new double[transported.length];
        load = transported;
        PointSet cells = discretization.cells();
        active = discretization.whole();
        velocities = new CellVelocity[cells.batchCount()];
        if (!context.isBanded()) {
            cells.forEach(this::makeRoom);
        }
        discretization.boundary().forEach(Batch::weights);
    }

    /** A band needs room only in the batches that it has reached. */
    private void makeRoom(Batch batch) {
        if (velocities[batch.index()] == null) {
            velocities[batch.index()] = new CellVelocity(batch);
        }
    }

    /** Assembles the system of a step, with κ = 0. */
    void assemble(double[] old, Step step, Region region) {
        active = region;
        matrix.restrict(region);
        matrix.clear();
        strides.reset();
        capturing.start(step.size());
        Fields.inBlocks(discretization, (from, to) -> Arrays.fill(transported, from, to, 0));
        active.cells().forEach(batch -> addTransport(batch, old, step));
        discretization.boundary().forEach(batch -> {
            if (touches(batch, region)) {
                BoundaryFlux.normalVelocity(discretization, batch, step)
                        .ifPresent(outflow -> addInflow(batch, outflow, step));
            }
        });
        discretization.communicator().combine(transported, Communicator.Reduction.SUM);
        load = transported;
    }

    private static boolean touches(Batch batch, Region region) {
        for (int dof : batch.dofs()) {
            if (region.contains(dof)) {
                return true;
            }
        }
        return false;
    }

    private void addTransport(Batch batch, double[] old, Step step) {
        double twoOverDt = 2 / step.size();
        double[][] a = batch.toReference(step.velocity().at(batch, step.midpoint()));
        double[] speedSquared = batch.dot(a, a);
        double[] oldValues = batch.values(old);
        double[] tau = batch.scratch();
        double[] residualOfOld = batch.scratch();
        for (int p = 0, size = batch.size(); p < size; p++) {
            tau[p] = 1 / Math.sqrt(twoOverDt * twoOverDt + 4 * speedSquared[p]);
            residualOfOld[p] = twoOverDt * oldValues[p];
        }
        Operator test = new Operator(batch.constant(1), batch.scaled(tau, a)); // w + τ a · ∇ξw
        Operator residual = new Operator(batch.constant(twoOverDt), a); // 2 φ/Δt + a · ∇ξφ
        matrix.add(batch, batch.form(test, residual));
        batch.addLoad(transported, test, residualOfOld);

        makeRoom(batch);
        // The largest τ tells the least speed, short of round-off.
        double inverseTau = 1 / Fields.largest(batch, tau);
        velocities[batch.index()].keep(a, ((1 - 1e-14) * inverseTau * inverseTau - twoOverDt * twoOverDt) / 4);
        if (Math.sqrt(Fields.largest(batch, speedSquared)) * step.size() > longestStride) {
            strides.accumulate(stride(batch, old, speedSquared, step.size()));
        }
    }

    /** Returns the longest stride past the limit in a cut cell, or 0. */
    private double stride(Batch batch, double[] phi, double[] speedSquared, double size) {
        double longest = longestStride * longestStride / (size * size);
        double found = 0;
        for (int p = 0, points = batch.size(); p < points; p++) {
            if (speedSquared[p] > longest && isCut(batch, p % batch.lanes(), phi)) {
                longest = speedSquared[p];
                found = size * Math.sqrt(longest);
            }
        }
        return found;
    }

    static boolean isCut(Batch batch, int lane, double[] phi) {
        int[] dofs = batch.dofs();
        for (int i = lane; i < dofs.length; i += batch.lanes()) {
            if ((phi[dofs[i]] > 0) != (phi[dofs[lane]] > 0)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the most elements that the flow at the interface crosses in the assembled step, if that is too many. */
    OptionalDouble overlongStride() {
        double[] longest = {strides.get()};
        discretization.communicator().reduce(longest, Communicator.Reduction.MAX);
        return longest[0] > 0 && Double.isFinite(longest[0]) ? OptionalDouble.of(longest[0]) : OptionalDouble.empty();
    }

    private void addInflow(Batch batch, double[] outflow, Step step) {
        double[] given = step.inflow().at(batch, step.midpoint())[0];
        double[] entering = batch.scratch();
        double[] carried = batch.scratch();
        for (int p = 0; p < batch.size(); p++) {
            entering[p] = Math.max(0, -outflow[p]);
            carried[p] = entering[p] > 0 ? entering[p] * given[p] : 0;
        }
        matrix.add(batch, batch.mass(entering));
        batch.addSource(transported, carried);
    }

    /** Replaces κ by that of a trial φ, given with its φ_t = 2 (φ − φ_old)/Δt. */
    void updateCapturing(double[] timeDerivative, double[] phi) {
        Fields.inBlocks(discretization, (from, to) -> Arrays.fill(captured, from, to, 0));
        active.cells()
                .forEach(batch -> capturing.update(batch, velocities[batch.index()], timeDerivative, phi, captured));
        discretization.communicator().combine(captured, Communicator.Reduction.SUM);
        Fields.inBlocks(discretization, active, (from, to) -> {
            for (int dof = from; dof < to; dof++) {
                captured[dof] = transported[dof] - captured[dof];
            }
        });
        load = captured;
    }

    /** Turns a first guess into the solution, and returns the number of iterations. */
    int solve(double[] phi, double tolerance) {
        return matrix.solve(load, phi, tolerance);
    }
}
