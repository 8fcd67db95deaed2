package org.meniscus.api.input;

import org.meniscus.api.RunException;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.LevelSet;
import org.osgi.annotation.versioning.ProviderType;

/** A step that a velocity may try as often as it likes, each time from the same start. Only valid during the call. */
@ProviderType
public interface TrialSteps {
    /** Returns the time at the start of the step. */
    double time();

    /** Returns Δt. */
    double size();

    /** Returns the level set at the start of the step. */
    LevelSet before();

    /**
     * Returns the level set at the end of the step, convected by a velocity, redistanced and corrected.
     *
     * @throws RunException if a solver fails
     */
    LevelSet tryWith(Field velocity);
}
