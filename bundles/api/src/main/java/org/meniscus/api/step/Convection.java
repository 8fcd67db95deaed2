package org.meniscus.api.step;

import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** Carries φ with the flow: φ_t + u · ∇φ = 0. */
@ConsumerType
public interface Convection extends Service {
    /**
     * Makes the worker of one run.
     *
     * @throws InputException if the settings do not fit the case
     */
    Worker create(Context context, Settings settings);

    /** Returns whether it keeps φ flat away from the interface. A case then reinitializes by default. */
    default boolean isBanded(Settings settings) {
        return false;
    }

    /** Owns the scratch memory of one run. Its result depends on its arguments alone. */
    @ConsumerType
    @FunctionalInterface
    interface Worker {
        /**
         * Takes a step.
         *
         * @param phi at the start of the step; do not write to it
         * @param memory what the last accepted step returned
         */
        Result advance(double[] phi, Step step, Memory memory);

        /** Returns false if it carries a φ of any steepness equally well, so that a run does not warn of one that has degenerated. */
        default boolean needsEvenSlope() {
            return true;
        }

        /** Takes a step from a level set. The engine calls this; override it to learn what the volume correction has added. */
        default Result advance(LevelSet from, Step step, Memory memory) {
            return advance(from.phi(), step, memory);
        }
    }

    /**
     * The end of a step.
     *
     * @param phi a new array
     * @param memory for the next step
     */
    record Result(double[] phi, Memory memory) {}
}
