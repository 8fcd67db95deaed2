package org.meniscus.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.meniscus.api.step.Heaviside;

/**
 * How a step is taken.
 *
 * @param choices for each of {@link Kind#SWAPPABLE}
 * @param isConfined whether H is kept at 0 or 1 away from the interface; see {@link ConfinedDistance}
 */
public record Methods(Map<Kind<?>, Choice> choices, Heaviside heaviside, boolean isConfined) {
    /** What a case gets if it chooses nothing. */
    public static final Methods DEFAULTS = new Methods(
            Map.of(
                    Kind.VELOCITY, Choice.of("formula"),
                    Kind.CONVECTION, Choice.of("supg"),
                    Kind.REINITIALIZE, Choice.of("none"),
                    Kind.REDISTANCE, Choice.of("projected-inverse-scaling"),
                    Kind.VOLUME, Choice.of("smoothed")),
            new Heaviside(1),
            true);

    public Choice of(Kind<?> kind) {
        return Objects.requireNonNull(choices.get(kind));
    }

    public Methods with(Kind<?> kind, Choice choice) {
        Map<Kind<?>, Choice> changed = new HashMap<>(choices);
        changed.put(kind, choice);
        return new Methods(Map.copyOf(changed), heaviside, isConfined);
    }

    public Methods with(Heaviside other) {
        return new Methods(choices, other, isConfined);
    }

    public Methods confined(boolean confines) {
        return new Methods(choices, heaviside, confines);
    }
}
