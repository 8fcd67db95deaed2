package org.meniscus.shell.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.meniscus.console.Jobs;

/** The numbers of the jobs that have not ended. */
@Service
@SuppressWarnings("NullAway.Init") // Karaf fills the fields.
public final class JobCompleter extends WordCompleter {
    @Reference
    Jobs jobs;

    @Override
    Stream<String> choices(List<String> before) {
        return jobs.all().stream().filter(job -> !job.phase().isFinal()).map(job -> Integer.toString(job.id()));
    }
}
