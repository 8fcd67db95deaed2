package org.meniscus.shell.internal;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.meniscus.console.JobStatus;

@Service
@Command(scope = "meniscus", name = "pause", description = "Pause a job after the step under way.")
public final class PauseCommand extends JobCommand {
    @Override
    JobStatus apply(int id) throws InterruptedException {
        return jobs.pause(id);
    }
}
