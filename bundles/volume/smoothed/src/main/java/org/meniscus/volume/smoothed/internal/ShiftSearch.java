package org.meniscus.volume.smoothed.internal;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.meniscus.api.RunException;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.fem.Fields;
import org.meniscus.fem.VolumeTarget;

/**
 * Finds the c for which φ + c has the target volume. Newton's method on the {@link Band} nearly always does, and each
 * result is checked over the whole domain. Where it fails, the root is bracketed and Brent's method takes over.
 */
final class ShiftSearch {
    private static final double ACCEPTED_DRIFT = 1e-13;
    private static final double NEWTON_DRIFT = 1e-14;

    /** Newton's step from this drift leaves about its square. */
    private static final double LAST_DRIFT = 1e-8;

    private static final double NEARLY = 1e-4;
    private static final int MOST_SECANTS = 3;
    private static final int MOST_BANDS = 4;
    private static final int MOST_NEWTON_STEPS = 8;
    private static final int MOST_BRACKETINGS = 40;

    record Found(LevelSet levelSet, double shift) {}

    private final Context context;
    private final LevelSet levelSet;
    private final VolumeTarget target;
    /** The size of φ. */
    private final double scale;

    /** d∫H/dc, as last seen. */
    private double slope;

    ShiftSearch(Context context, LevelSet levelSet, VolumeTarget target) {
        this.context = context;
        this.levelSet = levelSet;
        this.target = target;
        double largest = Fields.largest(context.discretization(), levelSet.phi());
        scale = largest > 0 ? largest : 1;
    }

    /** Takes a first guess, such as the last step's shift. */
    Found find(double guess) {
        double shift = guess;
        for (int attempt = 0; attempt < MOST_BANDS && Double.isFinite(shift); attempt++) {
            double moved = newton(new Band(context, levelSet, shift, 1e-6 * scale));
            shift += moved;
            // Where φ̂ is not affine in the shift, a little is left. Secant steps take that off for a third of what a
            // band costs.
            double lastMiss = Double.NaN;
            for (int secants = 0; Double.isFinite(shift); secants++) {
                LevelSet shifted = levelSet.shifted(shift);
                double miss = shifted.volume() - target.volume();
                // Where the volume does not follow the shift, a guess would be added again at each step.
                if (target.drift(shifted.volume()) <= ACCEPTED_DRIFT && (guess == 0 || slope > 0)) {
                    return new Found(shifted, shift);
                } else if (secants == MOST_SECANTS
                        || target.drift(shifted.volume()) > NEARLY
                        || !(slope > 0)
                        || Math.abs(miss) > Math.abs(lastMiss) / 2) {
                    break;
                }
                // The first miss is the curvature's that the band left out, so it grows with the square of the move.
                slope = secants > 0
                        ? slope * (1 - miss / lastMiss)
                        : slope + Math.max(-slope / 2, Math.min(slope, 2 * miss / moved));
                shift -= miss / slope;
                lastMiss = miss;
                context.count(Context.Work.VOLUME_ITERATIONS, 1);
            }
        }
        if (guess != 0) {
            return find(0);
        }
        shift = bracketed();
        return new Found(levelSet.shifted(shift), shift);
    }

    /** Returns the further shift, or NaN if an iterate leaves the band. */
    private double newton(Band band) {
        double shift = 0;
        for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
            Band.Volume volume = band.volume(shift);
            slope = volume.derivative();
            if (target.drift(volume.value()) <= NEWTON_DRIFT) {
                break;
            }
            context.count(Context.Work.VOLUME_ITERATIONS, 1);
            shift -= (volume.value() - target.volume()) / volume.derivative();
            if (!band.holds(shift, volume)) {
                return Double.NaN;
            } else if (target.drift(volume.value()) <= LAST_DRIFT) {
                break;
            }
        }
        return shift;
    }

    private double bracketed() {
        UnivariateFunction excess = shift -> {
            context.count(Context.Work.VOLUME_ITERATIONS, 1);
            return levelSet.shifted(shift).volume() - target.volume();
        };
        double sign = Math.signum(excess.value(0));
        double near = 0;
        double far = -sign * 1e-4 * scale;
        for (int widening = 0; widening < MOST_BRACKETINGS; widening++, near = far, far *= 2) {
            if (sign * excess.value(far) <= 0) {
                try {
                    return sign == 0
                            ? 0
                            : new BrentSolver(1e-16, 1e-18 * scale, NEWTON_DRIFT * target.volume())
                                    .solve(300, excess, Math.min(near, far), Math.max(near, far));
                } catch (TooManyEvaluationsException e) {
                    break;
                }
            }
        }
        throw new RunException(
                "volume correction: no constant added to phi restores the volume; try a smaller time step, or volume.type = \"none\"");
    }
}
