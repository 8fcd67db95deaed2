package org.meniscus.shell.internal;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.RunException;
import org.meniscus.console.JobStatus;
import org.meniscus.console.JobStatus.Phase;
import org.meniscus.console.Jobs;

/** A command that does something to one job, and then says how it stands. */
@SuppressWarnings("NullAway.Init") // Karaf fills the fields.
public abstract class JobCommand implements Action {
    @Reference
    Jobs jobs;

    @Argument(name = "JOB", required = true, description = "The job's number.")
    @Completion(JobCompleter.class)
    String job;

    abstract JobStatus apply(int id) throws InterruptedException;

    @Override
    public final @Nullable Object execute() {
        int id = Words.wholeNumber("JOB", job);
        try {
            System.out.println(Words.standing(apply(id)));
        } catch (InterruptedException e) {
            System.out.println("no longer waiting; " + Words.standing(jobs.status(id)));
        }
        return null;
    }

    /** Makes it an error that a job stopped short of what it was asked. */
    static JobStatus untroubled(JobStatus status) {
        if (status.phase() == Phase.WAITING || status.phase() == Phase.FAILED) {
            throw new RunException(Words.standing(status));
        }
        return status;
    }
}
