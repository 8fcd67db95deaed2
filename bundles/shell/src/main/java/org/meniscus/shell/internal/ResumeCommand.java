package org.meniscus.shell.internal;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.meniscus.console.JobStatus;
import org.meniscus.console.Jobs;

@Service
@Command(
        scope = "meniscus",
        name = "resume",
        description = "Let a job run to its end. One that has failed tries again.")
@SuppressWarnings("NullAway.Init") // Karaf fills the fields.
public final class ResumeCommand implements Action {
    @Reference
    Jobs jobs;

    @Argument(name = "JOB", required = true, description = "The job's number.")
    @Completion(JobCompleter.class)
    String job;

    @Override
    public @Nullable Object execute() {
        JobStatus status = jobs.resume(Words.wholeNumber("JOB", job));
        System.out.println("job " + status.id() + ": resumed at step " + status.step());
        return null;
    }
}
