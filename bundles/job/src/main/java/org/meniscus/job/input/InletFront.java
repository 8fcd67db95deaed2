package org.meniscus.job.input;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;

/**
 * Where one fluid is about to enter a domain of the other, the first interface lies on the inlet, in a jump of φ. Any
 * convection smears a jump, and the zero then lags unless it lies halfway up.
 */
public final class InletFront {
    /** A jump is lopsided if φ inside is this many times the inflow in size. */
    private static final double LOPSIDED = 2;

    private InletFront() {}

    /** Returns the first φ scaled to meet the inflow halfway, if it needs that and has no interface. The region stays the same. */
    public static Optional<double[]> eased(Context context, Flow flow, Field velocity, double time) {
        Discretization discretization = context.discretization();
        double[] phi = context.initialPhi();
        double[] sizes = IntStream.of(0, 1)
                .mapToDouble(
                        which -> discretization.boundary().max(batch -> jump(batch, phi, flow, velocity, time)[which]))
                .toArray();
        if (!(sizes[0] > 0 && sizes[1] > LOPSIDED * sizes[0])) {
            return Optional.empty();
        } else if (discretization.cells().max(batch -> batch.greatest(phi)) > 0
                && discretization.cells().max(batch -> -batch.least(phi)) > 0) {
            context.warn(
                    "inlet-jump",
                    String.format(
                            Locale.ROOT,
                            "phi jumps at the inlet, from a size of %.3g inside to at most %.3g in boundary.inflow, so the front that enters will lag and"
                                    + " bulge; limit initial.phi to a size of about %2$.3g there",
                            sizes[1],
                            sizes[0]));
            return Optional.empty();
        }
        return Optional.of(
                Arrays.stream(phi).map(value -> value * (sizes[0] / sizes[1])).toArray());
    }

    /** Returns the largest size of the inflow, and then of φ, where they differ in sign and the flow does not leave. */
    private static double[] jump(Batch batch, double[] phi, Flow flow, Field velocity, double time) {
        double[][] u = velocity.at(batch, time);
        double[] outward = batch.dot(batch.normals(), u);
        double[] speed = batch.lengths(u);
        double[] inflow = flow.inflow().at(batch, time)[0];
        double[] inside = batch.values(phi);
        double[] sizes = new double[2];
        for (int p = 0; p < batch.size(); p++) {
            if (-outward[p] >= 0.1 * speed[p]
                    && inflow[p] * inside[p] < 0
                    && !flow.parts().at(batch, p).type().isClosed()) {
                sizes[0] = Math.max(sizes[0], Math.abs(inflow[p]));
                sizes[1] = Math.max(sizes[1], Math.abs(inside[p]));
            }
        }
        double[] slope = batch.lengths(batch.gradients(phi));
        // Where an interface merely crosses the inlet, the two differ by the error of interpolation.
        return sizes[1] > Arrays.stream(slope, 0, batch.size()).max().orElse(0) ? sizes : new double[2];
    }
}
