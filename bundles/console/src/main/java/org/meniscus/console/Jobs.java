package org.meniscus.console;

import java.nio.file.Path;
import java.util.List;
import org.meniscus.api.InputException;
import org.meniscus.job.folder.Destination;

/**
 * Jobs that run in the background, numbered from 1, each on threads of its own. Safe to use from several threads. A
 * method throws an {@link InputException} if there is no such job, or if it has ended and so cannot do what is asked.
 */
public interface Jobs {
    /**
     * Sets a case up, writes its initial state and returns; the steps follow in the background.
     *
     * @param overrides each {@code section.key=value}
     */
    JobStatus start(Path caseFile, List<String> overrides, Destination destination, int threads, boolean paused);

    /** Returns all jobs, also those that have ended. */
    List<JobStatus> all();

    /** Returns how one job stands. */
    JobStatus status(int id);

    /** Takes some steps and pauses. Returns as {@link #await} does. */
    JobStatus step(int id, int steps) throws InterruptedException;

    /** Returns once the step under way is complete. */
    JobStatus pause(int id) throws InterruptedException;

    /** Lets a job run to its end. One that has failed, or whose service threw, tries again. */
    JobStatus resume(int id);

    /**
     * Returns when a job no longer runs. A job that waits is given a few seconds first, since an update of a bundle
     * takes its service away for a moment.
     */
    JobStatus await(int id) throws InterruptedException;

    /** Ends a job after the step under way, for which it waits a few seconds at most. Its results so far stay. */
    JobStatus cancel(int id) throws InterruptedException;

    /**
     * Swaps a service between two steps, and returns when it has.
     *
     * @param section redistance, convection or volume
     * @param keys each {@code key=value}
     * @throws InputException if the swap is refused; the job goes on as it was
     */
    JobStatus swap(int id, String section, String type, List<String> keys) throws InterruptedException;
}
