package org.meniscus.engine.check;

import java.util.Arrays;
import java.util.Locale;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.fem.GradientPoints;

/**
 * The volume that the flow itself adds to the region, ∫∫ H div u, which a correction would undo. A look at the
 * divergence costs half a step, so one is taken only when the convection has changed the volume by enough to matter.
 *
 * @param total up to the last look
 * @param time of the last look, and {@code rate}, ∫ H div u, then
 * @param excess of the account at that look
 * @param shifts what the correction has added to φ since
 * @param volumeAShift d(volume)/dc at that look; negative before the first
 * @param patience the part of the volume by which it must change until the next look
 * @param lastScale the volume against which changes counted at the last look
 * @param convected the convection's change of the volume since then
 * @param usual the largest size of that change in one step, with earlier steps counting less
 */
record Expansion(
        double total,
        double time,
        double rate,
        double excess,
        double shifts,
        double volumeAShift,
        double patience,
        double lastScale,
        double convected,
        double usual) {
    private static final String NAME = "expansion";
    private static final double LEAST_PATIENCE = 0.005;
    private static final double MOST_PATIENCE = 0.04;
    /** Once several looks have found the flow blameless, the next ones are at least this many steps apart. */
    private static final int STEPS_OF_REST = 8;

    /** A step's change is sudden if it is this part of the volume, and so many times the usual one. */
    private static final double LEAST_SUDDEN = 0.001;

    private static final double SUDDEN = 4;
    private static final double FADING = 0.8;

    private static final double NOTABLE = 0.02;

    /** Divergence below this part of the velocity's gradient is taken for the error of interpolating it. */
    private static final double NOISE = 0.002;

    /** Takes the present scale, for a memory that has none. */
    static Expansion of(Memory memory, Audit.Volume account, double scale) {
        double[] v = {0, account.since(), 0, 0, 0, -1, LEAST_PATIENCE, scale, 0, 0};
        memory.numbers(NAME).ifPresent(kept -> System.arraycopy(kept, 0, v, 0, kept.length));
        return new Expansion(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9]);
    }

    Memory in(Memory memory) {
        return memory.withNumbers(
                NAME, total, time, rate, excess, shifts, volumeAShift, patience, lastScale, convected, usual);
    }

    /** Takes the account's excess after a step, and the volume against which a change counts. */
    Expansion after(Context context, SelfCheck.Taken taken, double excessNow, double scale) {
        double shiftsNow = shifts + taken.correction();
        double sensitivity = volumeAShift > 0 || taken.correction() == 0
                ? volumeAShift
                : (taken.after().sharpVolume()
                                - taken.after().shifted(-taken.correction()).sharpVolume())
                        / taken.correction();
        double convectedNow = excessNow - excess - shiftsNow * sensitivity;
        double inStep = Math.abs(convectedNow - convected);
        double usualNow = Math.max(inStep, FADING * usual);
        boolean isResting = patience == MOST_PATIENCE
                && taken.endTime() - time < (STEPS_OF_REST - 0.5) * taken.step().size();
        // However patient, look at a sudden change, at a body that has doubled, as one that enters does, and at a last
        // rate that adds up.
        boolean isDue = inStep > Math.max(LEAST_SUDDEN * scale, SUDDEN * usual)
                || scale > 2 * lastScale
                || Math.abs(rate) * (taken.endTime() - time) >= LEAST_PATIENCE * scale;
        if (!isDue && (isResting || Math.abs(convectedNow) < patience * scale)) {
            return new Expansion(
                    total, time, rate, excess, shiftsNow, sensitivity, patience, lastScale, convectedNow, usualNow);
        }
        double rateNow = rate(context, taken);
        double byTheFlow = (rate == 0 ? rateNow : (rate + rateNow) / 2) * (taken.endTime() - time);
        // Only what the convection has really done can have been undone.
        double added = Math.signum(convectedNow)
                * Math.max(0, Math.min(Math.signum(convectedNow) * byTheFlow, 1.5 * Math.abs(convectedNow)));
        double totalNow = total + added;
        if (Math.abs(totalNow) > NOTABLE * scale && excessNow / totalNow < 0.5 && shiftsNow != 0) {
            context.warn(
                    "divergence",
                    String.format(
                            Locale.ROOT,
                            "up to t = %.4g the velocity's divergence changes the volume of phi > 0 by %+.1f%% of the scarcer fluid, and the volume correction undoes"
                                    + " that; if the flow is compressible, set volume.type = \"none\"",
                            taken.endTime(),
                            100 * totalNow / scale));
        }
        boolean explained = Math.abs(added) > Math.abs(convectedNow) / 4;
        return new Expansion(
                totalNow,
                taken.endTime(),
                rateNow,
                excessNow,
                0,
                -1,
                explained ? LEAST_PATIENCE : Math.min(MOST_PATIENCE, 2 * patience),
                scale,
                0,
                usualNow);
    }

    /** Returns ∫ H div u of the velocity's interpolant. */
    private static double rate(Context context, SelfCheck.Taken taken) {
        Discretization discretization = context.discretization();
        double[][] u = discretization.interpolate(
                taken.step().velocity(),
                discretization.ambientDimension(),
                taken.step().midpoint());
        ScaledDistance distance = taken.after().distance();
        double[] sizes = new double[discretization.cells().batchCount()];
        double rate = discretization.cells().sum(batch -> {
            if (distance.clearance(batch, 0) <= -context.heaviside().width()) {
                return 0;
            }
            double[] inside = GradientPoints.means(batch, context.heaviside().values(batch, distance));
            Batch reduced = GradientPoints.of(batch);
            double divergence = 0;
            for (int axis = 0; axis < u.length; axis++) {
                double[][] gradient = reduced.scaled(inside, reduced.toPhysical(reduced.gradients(u[axis])));
                divergence += reduced.integral(gradient[axis]);
                sizes[batch.index()] += reduced.integral(reduced.lengths(gradient));
            }
            return divergence;
        });
        double[] size = {Arrays.stream(sizes).sum()};
        discretization.communicator().reduce(size, Communicator.Reduction.SUM);
        return Math.abs(rate) > NOISE * size[0] ? rate : 0;
    }
}
