package org.meniscus.volume.sharp.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.VolumeCorrection;
import org.meniscus.fem.Fields;
import org.meniscus.fem.VolumeTarget;

/**
 * Finds a constant for each of some volumes, all at once, by secants within a bracket. A library's root finder takes
 * one at a time, and each try costs a pass over the mesh. The secants go through V^(1/d), which is near linear in the
 * constant for a drop of any size.
 */
final class Shifts {
    /** Enough for bisection to reach the last digit. */
    static final int ALL_ITERATIONS = 80;

    private static final double TOLERANCE = 1e-12;
    private static final double ACCEPTABLE = 1e-11;

    /**
     * The best try.
     *
     * @param reached for each volume, whether the last try had it
     */
    record Found(LevelSet levelSet, double correction, double drift, boolean[] reached) {
        boolean isAcceptable() {
            return drift <= ACCEPTABLE;
        }

        VolumeCorrection.Result result(Context context, Memory memory) {
            if (!isAcceptable()) {
                context.warn(
                        "sharp-unreached",
                        String.format(
                                Locale.ROOT,
                                "no constant added to phi restored the sharp volume, which is off by %.2g; phi may be flat at its zero",
                                drift));
            }
            return new VolumeCorrection.Result(levelSet, correction, drift, memory);
        }
    }

    private final Context context;
    private final LevelSet convected;
    private final List<VolumeTarget> targets;

    Shifts(Context context, LevelSet convected, List<VolumeTarget> targets) {
        this.context = context;
        this.convected = convected;
        this.targets = targets;
    }

    Found find(int mostIterations, Function<double[], LevelSet> shifted, Function<LevelSet, double[]> volumes) {
        double largest = Fields.largest(context.discretization(), convected.phi());
        double root = 1.0 / context.discretization().dimension();
        Search[] searches = new Search[targets.size()];
        Arrays.setAll(searches, i -> new Search(largest > 0 ? largest : 1));
        double[] shifts = new double[searches.length];
        boolean[] reached = new boolean[shifts.length];
        Found best = new Found(convected, 0, Double.POSITIVE_INFINITY, reached);
        for (int iteration = 0; iteration < mostIterations && best.drift > TOLERANCE; iteration++) {
            LevelSet levelSet = iteration == 0 ? convected : shifted.apply(shifts);
            double[] actual = volumes.apply(levelSet);
            double correction = Arrays.stream(shifts).reduce(0, (a, b) -> Math.abs(a) >= Math.abs(b) ? a : b);
            double drift = 0;
            for (int i = 0; i < shifts.length; i++) {
                double own = targets.get(i).drift(actual[i]);
                drift = Math.max(drift, own);
                reached[i] = own <= ACCEPTABLE;
                if (own > TOLERANCE) {
                    shifts[i] = searches[i].next(
                            shifts[i],
                            Math.pow(actual[i], root) - Math.pow(targets.get(i).volume(), root));
                }
            }
            best = drift < best.drift ? new Found(levelSet, correction, drift, reached) : best;
            context.count(Context.Work.VOLUME_ITERATIONS, Math.min(1, iteration));
        }

        return best;
    }

    /** The search for one constant. The excess rises with it. */
    private static final class Search {
        private static final double FIRST_TRY = 1e-6;
        private static final double MOST_GROWTH = 100;

        private final double scale;
        private double below = Double.NEGATIVE_INFINITY;
        private double above = Double.POSITIVE_INFINITY;
        private double last = Double.NaN;
        private double lastExcess = Double.NaN;

        Search(double scale) {
            this.scale = scale;
        }

        double next(double shift, double excess) {
            if (above - below < 1e-3 * FIRST_TRY * Math.abs(shift)) {
                // Neighbouring bodies share cells, and the other's constant has moved this root out of its bracket.
                below = Double.NEGATIVE_INFINITY;
                above = Double.POSITIVE_INFINITY;
            }
            below = excess < 0 ? shift : below;
            above = excess > 0 ? shift : above;
            double secant = shift - excess * (shift - last) / (excess - lastExcess);
            double reach = Double.isNaN(last)
                    ? FIRST_TRY * scale
                    : Math.min(scale, MOST_GROWTH * Math.max(Math.abs(shift), FIRST_TRY * scale));
            last = shift;
            lastExcess = excess;
            if (secant > below && secant < above && Math.abs(secant - shift) <= reach) {
                return secant;
            }
            return Double.isFinite(above - below) ? (below + above) / 2 : shift - Math.signum(excess) * reach;
        }
    }
}
