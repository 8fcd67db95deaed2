package org.meniscus.convection.supg.internal;

import java.util.Optional;
import org.meniscus.api.RunException;
import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Convection;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Step;
import org.meniscus.fem.Fields;

/** Takes a step by solving for φ at its midpoint, first without capturing and then with that of the pass before. */
final class PicardIteration implements Convection.Worker {
    /** The passes have converged when one changes φ by this part of what the whole step does. */
    private static final double CONVERGED = 0.01;

    private static final int MOST_PASSES = 25;

    private final Context context;
    private final SupgSystem system;
    private final Optional<Integer> fixedPasses;
    private final double tolerance;

    PicardIteration(Context context, Settings settings) {
        this.context = context;
        double capturing = settings.get(Supg.CAPTURING);
        system = new SupgSystem(context, capturing);
        fixedPasses = capturing == 0 ? Optional.of(1) : settings.find(Supg.PASSES);
        tolerance = settings.get(Supg.TOLERANCE);
    }

    @Override
    public Convection.Result advance(double[] phi, Step step, Memory memory) {
        system.assemble(phi, step);
        double[] midpoint = solve(phi);
        for (int pass = 2; pass <= fixedPasses.orElse(MOST_PASSES); pass++) {
            double[] before = midpoint;
            system.updateCapturing(Fields.combination(2 / step.size(), before, -2 / step.size(), phi), before);
            midpoint = solve(before);
            if (fixedPasses.isEmpty() && difference(midpoint, before) <= CONVERGED * difference(midpoint, phi)) {
                break;
            } else if (fixedPasses.isEmpty() && pass == MOST_PASSES) {
                context.warn(
                        "supg-passes",
                        "the discontinuity capturing had not settled after " + MOST_PASSES + " passes at t = "
                                + step.time() + "; try a smaller time step, or set convection.passes");
            }
        }
        return new Convection.Result(Fields.combination(2, midpoint, -1, phi), memory);
    }

    private double[] solve(double[] guess) {
        double[] midpoint = guess.clone();
        try {
            // The step's end has twice the error of its midpoint.
            context.count(Context.Work.CONVECTION_ITERATIONS, system.solve(midpoint, tolerance / 2));
        } catch (RunException e) {
            throw new RunException(
                    "convection: " + e.getMessage()
                            + "; check that the velocity is finite, or try a smaller time.step or time.cfl",
                    e);
        }
        context.count(Context.Work.PASSES, 1);
        return midpoint;
    }

    private double difference(double[] a, double[] b) {
        return Fields.largest(context.discretization(), Fields.combination(1, a, -1, b));
    }
}
