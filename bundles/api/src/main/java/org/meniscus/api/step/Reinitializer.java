package org.meniscus.api.step;

import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Field;
import org.osgi.annotation.versioning.ConsumerType;

/** Replaces φ by a better field with the same zero set, between the convection and the redistancing. */
@ConsumerType
public interface Reinitializer extends Service {
    /**
     * Makes the worker of one run.
     *
     * @throws InputException if the settings do not fit the case
     */
    Worker create(Context context, Settings settings);

    /** Returns whether the new field is the signed distance, in units of length. */
    default boolean givesDistance() {
        return false;
    }

    /** Owns the scratch memory of one run. Its results depend on their arguments alone. */
    @ConsumerType
    @FunctionalInterface
    interface Worker {
        /**
         * Looks at the level set at the end of a step. The volume's target stays as it is.
         *
         * @param number of the step, from 1
         * @param memory what the last accepted step returned
         */
        Result renew(LevelSet levelSet, int number, Step step, Memory memory);

        /** Looks at the level set with which a run starts, or with which it goes on after this service was swapped in. */
        default Result start(LevelSet levelSet) {
            return new Result(Optional.empty(), Memory.EMPTY);
        }

        /** Returns the inflow of a step, fitted to a φ that has been renewed. It keeps its sign. */
        default Field inflow(LevelSet before, Step step) {
            return step.inflow();
        }
    }

    /**
     * What has become of φ.
     *
     * @param phi a new field, if it is to be replaced; the convection then starts afresh from it
     * @param memory for the next step
     */
    record Result(Optional<double[]> phi, Memory memory) {}
}
