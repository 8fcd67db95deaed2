package org.meniscus.convection.supg.internal;

import java.util.Locale;
import java.util.Optional;
import org.meniscus.api.RunException;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Convection;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Step;
import org.meniscus.fem.Bands;
import org.meniscus.fem.Fields;
import org.meniscus.fem.Trend;

/** Takes a step by solving for φ at its midpoint, first without capturing and then with that of the pass before. */
final class PicardIteration implements Convection.Worker {
    /** The passes have converged when one changes φ by this part of what the whole step does. */
    private static final double CONVERGED = 0.01;

    private static final int MOST_PASSES = 25;

    private static final Trend RATES = new Trend("rate", 2);

    private final Context context;
    private final SupgSystem system;
    private final Optional<Integer> fixedPasses;
    private final Tolerance tolerance;
    private final double[] scratch;
    private final double[] flattened;

    PicardIteration(Context context, Settings settings) {
        this.context = context;
        double capturing = settings.get(Supg.CAPTURING);
        system = new SupgSystem(context, capturing);
        fixedPasses = capturing == 0 ? Optional.of(1) : settings.find(Supg.PASSES);
        scratch = new double[context.discretization().dofCount()];
        flattened = new double[context.isBanded() ? scratch.length : 0];
        tolerance = new Tolerance(settings.get(Supg.TOLERANCE));
    }

    @Override
    public Convection.Result advance(double[] phi, Step step, Memory memory) {
        if (!context.isBanded()) {
            return advance(phi, step, context.discretization().whole(), memory);
        }
        Plateaus.Flattened flat = Plateaus.of(context, phi, memory, flattened);
        Step limited = flat.plateaus().limiting(step);
        Convection.Result moved = advance(
                flat.phi(), limited, flat.plateaus().band(context.discretization(), flat.phi(), limited), memory);
        return new Convection.Result(moved.phi(), flat.plateaus().in(moved.memory()));
    }

    private Convection.Result advance(double[] phi, Step step, Region region, Memory memory) {
        system.assemble(phi, step, region);
        system.overlongStride()
                .ifPresent(stride -> context.warn(
                        "long-step",
                        String.format(
                                Locale.ROOT,
                                "at t = %.4g the flow at the interface crosses %.3g cells in a step, which distorts it; shorten time.step or time.cfl,"
                                        + " or set convection.type = \"flow-map\"",
                                step.time(),
                                stride)));
        Discretization discretization = context.discretization();
        double half = step.size() / 2;
        Arithmetic fields = new Arithmetic(discretization, region, scratch);
        double[] midpoint = RATES.predict(discretization, region, memory, step.midpoint())
                .map(guess -> Bands.fillOutside(region, fields.combine(guess, half, guess, 1, phi), phi))
                .orElseGet(phi::clone);
        Tolerance allowed = tolerance;
        if (solve(midpoint, ofPass(1, allowed)) == 0) {
            allowed = tolerance.resolving(fields.distance(midpoint, phi), Fields.largest(discretization, phi));
            if (allowed.last() < tolerance.last()) {
                solve(midpoint, ofPass(1, allowed));
            }
        }
        context.count(Context.Work.PASSES, 1);
        double[] rate = fields.combine(new double[phi.length], 1 / half, midpoint, -1 / half, phi);
        Memory next = RATES.record(memory, step.midpoint(), rate);
        // A pass that leaves φ as it is leaves κ too.
        boolean hasMoved = true;
        for (int pass = 2; pass <= fixedPasses.orElse(MOST_PASSES); pass++) {
            if (hasMoved) {
                system.updateCapturing(
                        pass == 2 ? rate : fields.combine(scratch, 1 / half, midpoint, -1 / half, phi), midpoint);
            }
            double[] before = fixedPasses.isEmpty() ? fields.combine(scratch, 1, midpoint, 0, midpoint) : midpoint;
            hasMoved = solve(midpoint, ofPass(pass, allowed)) > 0;
            context.count(Context.Work.PASSES, 1);
            if (fixedPasses.isEmpty()
                    && fields.distance(midpoint, before) <= CONVERGED * fields.distance(midpoint, phi)) {
                break;
            } else if (fixedPasses.isEmpty() && pass == MOST_PASSES) {
                context.warn(
                        "supg-passes",
                        "the discontinuity capturing had not settled after " + MOST_PASSES + " passes at t = "
                                + step.time()
                                + "; give phi without jumps, try a smaller convection.capturing or time step, or set convection.passes");
            }
        }
        if (fixedPasses.isEmpty()) {
            solve(midpoint, allowed.last());
        }
        return new Convection.Result(fields.combine(midpoint, 2, midpoint, -1, phi), next);
    }

    /** Returns the tolerance of a pass, which is rough unless that is known to be the last. */
    private double ofPass(int number, Tolerance allowed) {
        return number == fixedPasses.orElse(0) ? allowed.last() : allowed.rough();
    }

    /** Turns a first guess into the solution, and returns the number of iterations. */
    private int solve(double[] midpoint, double allowed) {
        try {
            // The step's end has twice the error of its midpoint.
            int iterations = system.solve(midpoint, allowed / 2);
            context.count(Context.Work.CONVECTION_ITERATIONS, iterations);
            return iterations;
        } catch (RunException e) {
            throw new RunException(
                    "convection: " + e.getMessage()
                            + "; check that the velocity is finite, or try a smaller time.step or time.cfl",
                    e);
        }
    }
}
