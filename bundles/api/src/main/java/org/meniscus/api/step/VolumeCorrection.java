package org.meniscus.api.step;

import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** Restores the volume that a step lost or gained. */
@ConsumerType
public interface VolumeCorrection extends Service {
    /**
     * Makes the worker of one run.
     *
     * @throws InputException if the settings do not fit the case
     */
    Worker create(Context context, Settings settings);

    /** Owns the scratch memory of one run. Its results depend on their arguments alone. */
    @ConsumerType
    interface Worker {
        /** Returns the memory that holds a level set's volume as the target: at the start, and after each swap. */
        Memory start(LevelSet levelSet);

        /**
         * Corrects a step.
         *
         * @param before the level set at the start of the step
         * @param convected the level set at its end
         * @param memory what {@link #start} or the last accepted step returned
         */
        Result correct(LevelSet before, LevelSet convected, Step step, Memory memory);
    }

    /**
     * A corrected step.
     *
     * @param levelSet {@code convected} itself, or one made from it
     * @param correction what was added to φ; the largest in size if it varies
     * @param drift of the conserved volume, relative to its target
     * @param memory for the next step
     */
    record Result(LevelSet levelSet, double correction, double drift, Memory memory) {}
}
