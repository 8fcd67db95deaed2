package org.meniscus.shell.internal;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.meniscus.console.JobStatus;

@Service
@Command(
        scope = "meniscus",
        name = "cancel",
        description = "End a job after the step under way. Its results so far stay.")
public final class CancelCommand extends JobCommand {
    @Override
    JobStatus apply(int id) throws InterruptedException {
        return jobs.cancel(id);
    }
}
