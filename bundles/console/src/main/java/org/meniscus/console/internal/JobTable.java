package org.meniscus.console.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import org.meniscus.api.InputException;
import org.meniscus.console.JobStatus;
import org.meniscus.console.Jobs;
import org.meniscus.engine.Catalog;
import org.meniscus.job.Job;
import org.meniscus.job.folder.Destination;
import org.meniscus.job.selection.Swap;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The jobs of a container. */
@Component(
        service = {Jobs.class, JobTable.class},
        immediate = true)
public final class JobTable implements Jobs {
    private static final Duration PATIENCE_OF_CANCEL = Duration.ofSeconds(5);
    private static final Duration PATIENCE_OF_SHUTDOWN = Duration.ofMinutes(1);

    private final Catalog catalog;
    private volatile IntConsumer beforeFirstStep = id -> {};
    private final List<BackgroundJob> jobs = new CopyOnWriteArrayList<>();
    private final Runnable listener = this::wakeAll;

    @Activate
    public JobTable(@Reference Catalog catalog) {
        this.catalog = catalog;
        catalog.addListener(listener);
    }

    @Deactivate
    void close() throws InterruptedException {
        catalog.removeListener(listener);
        jobs.forEach(BackgroundJob::cancel);
        Instant deadline = Instant.now().plus(PATIENCE_OF_SHUTDOWN);
        for (BackgroundJob job : jobs) {
            job.awaitEnd(Duration.between(Instant.now(), deadline));
        }
    }

    /** Sets what is given the number of each new job, which waits for it. */
    void beforeFirstStep(IntConsumer action) {
        beforeFirstStep = action;
    }

    @Override
    public JobStatus start(
            Path caseFile, List<String> overrides, Destination destination, int threads, boolean paused) {
        List<String> notes = new CopyOnWriteArrayList<>();
        Job job = Job.open(caseFile, overrides, destination, new Job.Resources(catalog, threads, notes::add));
        BackgroundJob background;
        synchronized (this) {
            background = BackgroundJob.start(jobs.size() + 1, job, notes, paused);
            jobs.add(background);
        }
        beforeFirstStep.accept(background.status().id());
        return background.release();
    }

    @Override
    public List<JobStatus> all() {
        return jobs.stream().map(BackgroundJob::status).toList();
    }

    @Override
    public JobStatus status(int id) {
        return job(id).status();
    }

    @Override
    public JobStatus step(int id, int steps) throws InterruptedException {
        if (steps < 1) {
            throw new InputException("the number of steps must be at least 1, but is " + steps);
        }
        return job(id).step(steps);
    }

    @Override
    public JobStatus pause(int id) throws InterruptedException {
        return job(id).pause();
    }

    @Override
    public JobStatus resume(int id) {
        return job(id).resume();
    }

    @Override
    public JobStatus await(int id) throws InterruptedException {
        return job(id).await();
    }

    @Override
    public JobStatus cancel(int id) throws InterruptedException {
        job(id).cancel();
        return job(id).awaitEnd(PATIENCE_OF_CANCEL);
    }

    @Override
    public JobStatus swap(int id, String section, String type, List<String> keys) throws InterruptedException {
        return job(id).swap(Swap.parse(section, type, keys, catalog));
    }

    private void wakeAll() {
        jobs.forEach(BackgroundJob::wake);
    }

    BackgroundJob job(int id) {
        if (id < 1 || id > jobs.size()) {
            throw new InputException("there is no job " + id
                    + (jobs.isEmpty() ? "; none has been started" : "; the jobs are 1 to " + jobs.size()));
        }
        return jobs.get(id - 1);
    }
}
