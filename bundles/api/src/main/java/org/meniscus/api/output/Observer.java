package org.meniscus.api.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.osgi.annotation.versioning.ConsumerType;

/** Watches a run. A case names its observers in {@code output.observers}, with their keys in {@code [output.NAME]}. */
@ConsumerType
public interface Observer extends Service {
    /**
     * Makes the worker of one run.
     *
     * @param directory the run's folder of results, which exists
     * @throws InputException if the settings do not fit the case
     */
    Worker create(Context context, Path directory, Settings settings);

    /** Returns all files that its workers may write, whatever their settings. */
    default List<ResultFile> files() {
        return List.of();
    }

    /**
     * Sees each state of a run. A new worker can take over at any step, and may be shown a state again, so what it
     * needs of the past must come from the frame or from its own files.
     */
    @ConsumerType
    @FunctionalInterface
    interface Worker {
        /**
         * Sees the initial state, or the state after a step.
         *
         * @throws IOException if a result cannot be written, which ends the run
         */
        void observe(Frame frame) throws IOException;
    }
}
