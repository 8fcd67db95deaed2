package org.meniscus.shell.internal;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.meniscus.console.JobStatus;

@Service
@Command(
        scope = "meniscus",
        name = "step",
        description = "Take some steps of a job, and return when it has paused again.")
public final class StepCommand extends JobCommand {
    @Argument(index = 1, name = "N", description = "The number of steps.")
    String steps = "1";

    @Override
    JobStatus apply(int id) throws InterruptedException {
        return untroubled(jobs.step(id, Words.wholeNumber("N", steps)));
    }
}
