package org.meniscus.api.step;

import org.meniscus.api.space.Discretization;
import org.osgi.annotation.versioning.ProviderType;

/** What the engine gives a worker for the length of a run. */
@ProviderType
public interface Context {
    /** The counts that history.csv has for each step. */
    enum Work {
        PASSES,
        CONVECTION_ITERATIONS,
        REDISTANCE_ITERATIONS,
        VOLUME_ITERATIONS
    }

    /** Returns the discretization that all fields are on. */
    Discretization discretization();

    /** Returns the smooth step. */
    Heaviside heaviside();

    /** Returns φ at the start of the run. Do not write to it. */
    double[] initialPhi();

    /** Returns whether the convection keeps φ flat away from the interface, so that no worker need look there. */
    default boolean isBanded() {
        return false;
    }

    /** Returns whether a reinitializer keeps φ near a distance, so that its slope is 1 and not that of the initial φ. */
    default boolean keepsDistance() {
        return false;
    }

    /** Adds to a count of the current step. */
    void count(Work work, int amount);

    /**
     * Sets a figure of the current step, which gets a column of its own in history.csv.
     *
     * @param column lower-case letters, digits and underscores, and neither the file's own nor another service's
     * @throws IllegalArgumentException if the name is not such
     * @throws IllegalStateException in an observer, which sees a step after its row is written
     */
    default void record(String column, double value) {}

    /** Reports a choice that the worker has made by itself, such as a resolution. It appears in summary.json. */
    void report(String key, String value);

    /** Tells the user something, once for each topic in a run. */
    void warn(String topic, String message);
}
