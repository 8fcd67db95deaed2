package org.meniscus.shell.internal;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.meniscus.console.JobStatus;

@Service
@Command(
        scope = "meniscus",
        name = "wait",
        description = "Return when a job no longer runs. Ctrl-C ends only the wait.")
public final class WaitCommand extends JobCommand {
    @Override
    JobStatus apply(int id) throws InterruptedException {
        return untroubled(jobs.await(id));
    }
}
