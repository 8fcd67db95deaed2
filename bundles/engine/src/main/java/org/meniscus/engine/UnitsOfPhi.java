package org.meniscus.engine;

import java.util.Arrays;
import java.util.Optional;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Reinitializer;
import org.meniscus.fem.Fields;

/**
 * φ is a length while a reinitializer keeps it a distance, and else has the units of the initial φ. The inflow and the capturing rely on that, so the
 * first step after a swap of the reinitializer converts it.
 */
final class UnitsOfPhi {
    private static final String OWNER = "units";
    private static final String IS_LENGTH = "is-length";
    private static final String IS_SWAPPED = "is-swapped";

    private final Context context;
    private final Reinitializer.Worker reinitializer;

    UnitsOfPhi(Context context, Reinitializer.Worker reinitializer) {
        this.context = context;
        this.reinitializer = reinitializer;
    }

    static State swapped(State state) {
        return state.with(OWNER, state.memory(OWNER).withNumbers(IS_SWAPPED, 1));
    }

    /** Returns a state that knows its units, for a later swap. */
    State noted(State state) {
        return has(state, IS_SWAPPED) || !context.keepsDistance() ? state : withPresentUnits(state);
    }

    /** Returns the stage from which a step starts. */
    Stepping.Stage afterSwap(Stepping.Stage from) {
        if (!has(from.state(), IS_SWAPPED)) {
            return from;
        }
        Reinitializer.Result renewed = reinitializer.start(from.levelSet());
        State state = withPresentUnits(from.state()).with(Kind.REINITIALIZE, renewed.memory());
        return renewed.phi()
                .or(() -> has(from.state(), IS_LENGTH) && !context.keepsDistance()
                        ? inInitialUnits(from.levelSet().phi())
                        : Optional.empty())
                .map(phi -> Stepping.Stage.at(
                        state.with(Kind.CONVECTION, Memory.EMPTY),
                        from.levelSet().with(phi)))
                .orElse(Stepping.Stage.at(state, from.levelSet()));
    }

    /** A constant initial φ has no slope to go by. */
    private Optional<double[]> inInitialUnits(double[] distances) {
        double slope = Fields.meanSlope(context.discretization(), context.initialPhi());
        return slope > 0
                ? Optional.of(
                        Arrays.stream(distances).map(value -> slope * value).toArray())
                : Optional.empty();
    }

    private State withPresentUnits(State state) {
        return state.with(OWNER, context.keepsDistance() ? Memory.EMPTY.withNumbers(IS_LENGTH, 1) : Memory.EMPTY);
    }

    private static boolean has(State state, String flag) {
        return state.memory(OWNER).numbers(flag).isPresent();
    }
}
