package org.meniscus.convection.supg.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Step;
import org.meniscus.fem.Bands;
import org.meniscus.fem.BoundaryFlux;
import org.meniscus.fem.Fields;

/**
 * φ as a banded run keeps it: as it is within a few cells of the interface, and then bending over to a constant. A constant needs no convection,
 * so the band follows the interface by itself.
 *
 * @param height the size of φ on the plateaus; infinite while there is no interface
 */
record Plateaus(double height) {
    private static final String HEIGHT = "plateau";
    /** φ stays as it is for this many cells beyond the smooth step, in 2D and in 3D. Nearer, the bend would show in the curvature. */
    private static final double[] STRAIGHT = {5.5, 3.5};

    /** It bends over in this many more. */
    private static final double BEND = 3;
    /** A value within this share of a plateau joins it, or the convection's faint tails would widen the band for ever. */
    private static final double SNAP = 0.002;

    /** A φ with its plateaus, which it is given at the start and after each renewal. */
    record Flattened(Plateaus plateaus, double[] phi) {}

    /** Writes the φ to a field of the caller's, unless it has no interface. */
    static Flattened of(Context context, double[] phi, Memory memory, double[] flat) {
        Optional<double[]> kept = memory.numbers(HEIGHT);
        if (kept.isPresent()) {
            Plateaus plateaus = new Plateaus(kept.get()[0]);
            plateaus.snap(context.discretization(), phi, flat);
            return new Flattened(plateaus, flat);
        }
        double cell = context.discretization().cells().max(batch -> changeAcrossCutCells(batch, phi));
        if (!(cell > 0)) {
            return new Flattened(new Plateaus(Double.POSITIVE_INFINITY), phi);
        }
        double straight =
                (context.heaviside().width() + STRAIGHT[context.discretization().dimension() - 2]) * cell;
        for (int dof = 0; dof < flat.length; dof++) {
            double beyond = Math.min(BEND * cell, Math.abs(phi[dof]) - straight);
            flat[dof] = beyond <= 0
                    ? phi[dof]
                    : Math.copySign(straight + beyond * (1 - beyond / (2 * BEND * cell)), phi[dof]);
        }
        return new Flattened(new Plateaus(straight + BEND * cell / 2), flat);
    }

    /** Returns the largest |∇ξφ| in the middle of a cell in which φ changes sign. */
    private static double changeAcrossCutCells(Batch batch, double[] phi) {
        if (batch.least(phi) > 0 || batch.greatest(phi) <= 0) {
            return 0;
        }
        double[] slopes = batch.lengths(batch.gradients(phi));
        int lanes = batch.lanes();
        return IntStream.range(0, lanes)
                .filter(lane -> SupgSystem.isCut(batch, lane, phi))
                .mapToDouble(lane -> IntStream.range(0, batch.points())
                        .mapToDouble(point -> slopes[point * lanes + lane])
                        .average()
                        .orElse(0))
                .max()
                .orElse(0);
    }

    /** A volume correction has shifted both plateaus alike, by far less than their height. */
    private void snap(Discretization discretization, double[] phi, double[] snapped) {
        DoubleAccumulator least = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);
        DoubleAccumulator greatest = new DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY);
        Fields.inBlocks(discretization, (from, to) -> {
            double low = phi[from];
            double high = low;
            for (int dof = from; dof < to; dof++) {
                if (phi[dof] < low) {
                    low = phi[dof];
                } else if (phi[dof] > high) {
                    high = phi[dof];
                }
            }
            least.accumulate(low);
            greatest.accumulate(high);
        });
        double[] ends = {-least.get(), greatest.get()};
        discretization.communicator().reduce(ends, Communicator.Reduction.MAX);
        Arrays.setAll(ends, side -> (1 - SNAP) * (ends[side] > 0.9 * height ? Math.min(ends[side], height) : height));
        Fields.inBlocks(discretization, (from, to) -> {
            for (int dof = from; dof < to; dof++) {
                snapped[dof] = -phi[dof] >= ends[0] ? -height : phi[dof] >= ends[1] ? height : phi[dof];
            }
        });
    }

    Memory in(Memory memory) {
        return Double.isFinite(height) ? memory.withNumbers(HEIGHT, height) : memory;
    }

    /** Returns a step whose inflow lies between the plateaus. */
    Step limiting(Step step) {
        return new Step(step.time(), step.size(), step.velocity(), (batch, time) -> {
            double[] given = step.inflow().at(batch, time)[0];
            double[] limited = batch.scratch();
            for (int p = 0, size = batch.size(); p < size; p++) {
                limited[p] = Math.max(-height, Math.min(height, given[p]));
            }
            return new double[][] {limited};
        });
    }

    /** Returns where φ varies, or where something else than it enters. */
    Region band(Discretization discretization, double[] phi, Step step) {
        if (!Double.isFinite(height)) {
            return discretization.whole();
        }
        boolean[] marks = Bands.varying(discretization, phi);
        discretization
                .boundary()
                .forEach(batch -> BoundaryFlux.normalVelocity(discretization, batch, step)
                        .ifPresent(outflow -> markInlets(batch, outflow, phi, step, marks)));
        return discretization.region(Bands.agreed(discretization, marks));
    }

    private void markInlets(Batch batch, double[] outflow, double[] phi, Step step, boolean[] marks) {
        int first = 0;
        int size = batch.size();
        while (first < size && !(outflow[first] < 0)) {
            first++;
        }
        if (first == size) {
            return;
        }
        double[] inflow = step.inflow().at(batch, step.midpoint())[0];
        double[] own = batch.values(phi);
        for (int p = first; p < size; p++) {
            if (outflow[p] < 0 && Math.abs(inflow[p] - own[p]) > SNAP * height) {
                int[] dofs = batch.dofs();
                for (int i = p % batch.lanes(); i < dofs.length; i += batch.lanes()) {
                    marks[dofs[i]] = true;
                }
            }
        }
    }
}
