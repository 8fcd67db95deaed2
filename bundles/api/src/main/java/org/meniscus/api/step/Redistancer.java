package org.meniscus.api.step;

import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** Derives the {@link ScaledDistance} φ̂ from φ. It never changes φ. */
@ConsumerType
public interface Redistancer extends Service {
    /**
     * Makes the worker of one run.
     *
     * @throws InputException if the settings do not fit the case
     */
    Worker create(Context context, Settings settings);

    /** Returns true if φ̂ is a true distance. The engine then leaves it as it is, except around a body that is about to vanish. */
    default boolean isDistance() {
        return false;
    }

    /** Owns the scratch memory of one run. Its result depends on its arguments alone, and outlives the next call. */
    @ConsumerType
    @FunctionalInterface
    interface Worker {
        /**
         * Derives φ̂.
         *
         * @param phi never changes, so the result may keep it; do not write to it
         * @param memory the {@link ScaledDistance#memory()} of the last accepted step
         */
        ScaledDistance redistance(double[] phi, Memory memory);
    }
}
