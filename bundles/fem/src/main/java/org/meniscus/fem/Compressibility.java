package org.meniscus.fem;

import java.util.Arrays;
import java.util.Locale;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Step;

/** Warns of a velocity that changes volumes, which a volume correction would then work against. */
public final class Compressibility {
    /** The part of the velocity's gradient that may be divergence. An interpolated flow has a few per cent. */
    private static final double TOLERATED = 0.1;

    /** Gradients below this part of speed over length are round-off in a uniform flow. */
    private static final double UNIFORM = 1e-6;

    private Compressibility() {}

    /**
     * Looks at the velocity at the 1st, 8th, 64th … call, which costs nothing to speak of.
     *
     * @return the memory, with this call counted
     */
    public static Memory watch(Context context, Step step, Memory memory) {
        long call = 1
                + (long) memory.numbers("calls")
                        .map(calls -> calls[0])
                        .orElse(0.0)
                        .doubleValue();
        if (Long.bitCount(call) == 1 && Long.numberOfTrailingZeros(call) % 3 == 0) {
            double share = divergenceShare(context.discretization(), step);
            if (share > TOLERATED) {
                context.warn(
                        "divergence",
                        String.format(
                                Locale.ROOT,
                                "the velocity is far from divergence-free at t = %.4g (its divergence is %.0f%% of its gradient), so the volume"
                                        + " correction undoes a change that the flow makes; check that it runs along any walls, and if the flow is compressible, set volume.type = \"none\"",
                                step.midpoint(),
                                100 * share));
            }
        }
        return memory.withNumbers("calls", (double) call);
    }

    /** Returns Σ_w |∫ w div u| / ∫|∇u| of the velocity's interpolant, whose error mostly cancels between the cells of a w. */
    private static double divergenceShare(Discretization discretization, Step step) {
        int components = discretization.ambientDimension();
        double[][] u = discretization.interpolate(step.velocity(), components, step.midpoint());
        double speed = Arrays.stream(u)
                .mapToDouble(component -> Fields.largest(discretization, component))
                .sum();
        double uniform = UNIFORM * speed * Math.pow(discretization.measure(), 1 - 1.0 / discretization.dimension());
        double[] divergence = new double[discretization.dofCount()];
        double scale = GradientPoints.of(discretization.whole()).cells().sum(batch -> {
            double ofBatch = 0;
            double[][] diagonal = new double[components][];
            double[][] ones = new double[components][];
            Arrays.fill(ones, batch.constant(1));
            for (int k = 0; k < components; k++) {
                double[][] gradient = batch.toPhysical(batch.gradients(u[k]));
                ofBatch += batch.integral(batch.lengths(gradient));
                diagonal[k] = gradient[k];
            }
            batch.addSource(divergence, batch.dot(ones, diagonal));
            return ofBatch;
        });
        discretization.communicator().combine(divergence, Communicator.Reduction.SUM);
        double[] total = {0};
        for (int dof = 0, owned = discretization.ownedCount(); dof < owned; dof++) {
            total[0] += Math.abs(divergence[dof]);
        }
        discretization.communicator().reduce(total, Communicator.Reduction.SUM);
        return total[0] / (scale + uniform);
    }
}
