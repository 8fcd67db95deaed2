package org.meniscus.api.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointField;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** Gives the flow that carries φ, from the keys of a case's {@code [velocity]} section. */
@ConsumerType
public interface VelocitySource extends Service {
    /**
     * Makes the worker of one run.
     *
     * @throws InputException if the settings do not fit the case
     */
    Worker create(Context context, Inputs inputs, Settings settings);

    /** Returns the time at which the flow begins, if it has one. A run that names no start, starts there if that is after 0. */
    default OptionalDouble firstTime(Settings settings, StoredTimes stored) {
        return OptionalDouble.empty();
    }

    /** Returns the methods that suit this flow, by their section of a case, and "true" for "convection.band" if that does. They hold where the case chooses none. */
    default Map<String, String> preferredMethods() {
        return Map.of();
    }

    /** Returns the fields that every snapshot of such a flow has: "velocity", and those of its {@link Worker#fields}. */
    default List<String> fields() {
        return List.of();
    }

    /** Tells the times of the fields in files. */
    @ProviderType
    @FunctionalInterface
    interface StoredTimes {
        /** Returns the times of what {@link Inputs#stored} would open, rising. */
        double[] of(Parameter<?> key, String name, Optional<String> file);
    }

    /** Returns the worker for a flow that does not depend on the level set. */
    static Worker given(Field velocity, boolean isSteady) {
        return new Worker() {
            @Override
            public Field velocity(LevelSet levelSet, double time, Memory memory) {
                return velocity;
            }

            @Override
            public boolean isSteady() {
                return isSteady;
            }
        };
    }

    /** Owns the scratch memory of one run. Its results depend on their arguments alone. */
    @ConsumerType
    @FunctionalInterface
    interface Worker {
        /**
         * Returns the velocity of a state, with a component for each ambient dimension. It is also read at later times,
         * to choose the next step. If it is a {@link PointField}, the run checks itself with markers.
         */
        Field velocity(LevelSet levelSet, double time, Memory memory);

        /** Returns the memory at the start, and after a swap from another service. */
        default Memory start(LevelSet levelSet, double time) {
            return Memory.EMPTY;
        }

        /** Takes a step: by default once, with the velocity of its start. */
        default Result advance(TrialSteps step, Memory memory) {
            return new Result(step.tryWith(velocity(step.before(), step.time(), memory)), memory);
        }

        /** Returns the longest step from a state that is stable, whatever the speed. */
        default double longestStep(LevelSet levelSet, double time, Memory memory) {
            return Double.POSITIVE_INFINITY;
        }

        /** Returns false if the region is meant to grow or shrink, so that a run does not warn of that. */
        default boolean keepsVolume() {
            return true;
        }

        /**
         * Returns whether it solves for an incompressible flow within the case's {@link Inputs#boundary boundary conditions}. Each velocity that
         * it gives is then the same at all times.
         */
        default boolean solvesFlow() {
            return false;
        }

        /** Returns the coefficients of further scalar fields of a state, such as "pressure". */
        default Map<String, double[]> fields(Memory memory) {
            return Map.of();
        }

        /** Returns whether the velocity is the same for every state and time. */
        default boolean isSteady() {
            return false;
        }
    }

    /**
     * The end of a step.
     *
     * @param levelSet what one of its trials returned, which is thereby accepted
     * @param memory for the next step
     */
    record Result(LevelSet levelSet, Memory memory) {}
}
