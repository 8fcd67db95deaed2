package org.meniscus.shell.internal;

import java.util.List;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.table.ShellTable;
import org.jspecify.annotations.Nullable;
import org.meniscus.console.JobStatus;
import org.meniscus.console.Jobs;
import org.meniscus.engine.Kind;

@Service
@Command(scope = "meniscus", name = "jobs", description = "Show how all jobs stand.")
@SuppressWarnings("NullAway.Init") // Karaf fills the fields.
public final class JobsCommand implements Action {
    @Reference
    Jobs jobs;

    @Override
    public @Nullable Object execute() {
        List<JobStatus> all = jobs.all();
        ShellTable table = new ShellTable().forceAscii().emptyTableText("No job has been started.");
        List.of("Job", "Phase", "Step", "Time", "End", "Redistance", "Convection", "Volume", "Folder")
                .forEach(table::column);
        for (JobStatus job : all) {
            table.addRow()
                    .addContent(
                            job.id(),
                            Words.phase(job),
                            job.step(),
                            job.time(),
                            job.end(),
                            job.methods().of(Kind.REDISTANCE).name(),
                            job.methods().of(Kind.CONVECTION).name(),
                            job.methods().of(Kind.VOLUME).name(),
                            job.folder());
        }
        table.print(System.out);
        for (JobStatus job : all) {
            if (!job.reason().isEmpty()) {
                System.out.println(Words.standing(job));
            }
            Words.printNotes(job);
        }
        return null;
    }
}
