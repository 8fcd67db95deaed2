package org.meniscus.console.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.console.JobStatus;
import org.meniscus.console.JobStatus.Phase;
import org.meniscus.engine.State;
import org.meniscus.job.Failures;
import org.meniscus.job.Job;
import org.meniscus.job.selection.Swap;

/**
 * A job and the thread that steps it. Only that thread touches the job; all others leave wishes under this object's
 * lock and read the status that it publishes between steps. Of a failure only words are kept, since an exception holds
 * on to the classes of the bundle that threw it.
 */
final class BackgroundJob {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private static final System.Logger LOG = System.getLogger(BackgroundJob.class.getName());

    private record Trouble(Phase phase, String reason) {}

    private record Request(Swap swap, CompletableFuture<Optional<String>> refusal) {}

    private final int id;
    private final List<String> notes;
    private final Deque<Request> requests = new ArrayDeque<>();
    private long lastAllowedStep;
    private boolean isHeld = true;
    private boolean cancelled;
    private boolean retry;
    /** Whether something has happened that the published status does not show yet. */
    private boolean stale = true;

    private JobStatus status;
    private long changedNanos = System.nanoTime();

    private BackgroundJob(int id, Job job, List<String> notes, boolean paused) {
        this.id = id;
        this.notes = notes;
        lastAllowedStep = paused ? 0 : Long.MAX_VALUE;
        status = statusOf(id, job, paused ? Phase.PAUSED : Phase.RUNNING, "", notes);
    }

    /** Takes a job over. {@code notes} must be safe to use from several threads. */
    static BackgroundJob start(int id, Job job, List<String> notes, boolean paused) {
        BackgroundJob background = new BackgroundJob(id, job, notes, paused);
        Thread thread = new Thread(background.new Driver(job)::run, "meniscus-job-" + id);
        thread.setDaemon(true);
        thread.setContextClassLoader(BackgroundJob.class.getClassLoader());
        thread.start();
        return background;
    }

    /** Lets a new job take its steps. Until then it only serves swaps. */
    synchronized JobStatus release() {
        isHeld = false;
        wake();
        return status;
    }

    synchronized JobStatus status() {
        return status;
    }

    synchronized void note(String text) {
        notes.add(text);
        wake();
    }

    /** Has the job look at its services and its wishes again. */
    synchronized void wake() {
        stale = !status.phase().isFinal();
        notifyAll();
    }

    synchronized JobStatus step(int steps) throws InterruptedException {
        allow(status.step() + (long) steps, true);
        if (await().phase() != Phase.PAUSED) {
            // Whoever asked has been told that the steps failed, and does not expect them later.
            lastAllowedStep = 0;
        }
        return status;
    }

    synchronized JobStatus pause() throws InterruptedException {
        allow(0, false);
        return settled();
    }

    synchronized JobStatus resume() {
        allow(Long.MAX_VALUE, true);
        return status;
    }

    synchronized void cancel() {
        cancelled = true;
        wake();
    }

    /** Waits a while for the job to end. Its thread is not interrupted, which could tear a file that it writes. */
    synchronized JobStatus awaitEnd(Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!status.phase().isFinal() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        if (!status.phase().isFinal()) {
            status = new JobStatus(
                    id,
                    status.phase(),
                    "it is cancelled, and ends when the step under way does",
                    status.caseFile(),
                    status.folder(),
                    status.step(),
                    status.time(),
                    status.end(),
                    status.methods(),
                    status.notes());
        }
        return status;
    }

    synchronized JobStatus await() throws InterruptedException {
        while (settled().phase() == Phase.WAITING) {
            long left = changedNanos + PATIENCE_NANOS - System.nanoTime();
            if (left <= 0) {
                break;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return status;
    }

    JobStatus swap(Swap swap) throws InterruptedException {
        Request request = new Request(swap, new CompletableFuture<>());
        synchronized (this) {
            requireAlive();
            requests.add(request);
            wake();
        }
        try {
            request.refusal.get().ifPresent(reason -> {
                throw new InputException("job " + id + " refused the swap: " + reason);
            });
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
        return upToDate();
    }

    private void allow(long lastStep, boolean tryAgain) {
        requireAlive();
        lastAllowedStep = lastStep;
        retry |= tryAgain;
        wake();
    }

    private void requireAlive() {
        if (status.phase().isFinal()) {
            throw new InputException(
                    "job " + id + " is " + status.phase().name().toLowerCase(Locale.ROOT));
        }
    }

    private synchronized JobStatus upToDate() throws InterruptedException {
        while (stale) {
            wait();
        }
        return status;
    }

    private synchronized JobStatus settled() throws InterruptedException {
        while (stale || status.phase() == Phase.RUNNING) {
            wait();
        }
        return status;
    }

    private static JobStatus statusOf(int id, Job job, Phase phase, String reason, List<String> notes) {
        State state = job.state();
        return new JobStatus(
                id,
                phase,
                reason,
                job.setup().file(),
                job.folder(),
                state.step(),
                state.time(),
                job.setup().time().end(),
                job.methods(),
                List.copyOf(notes));
    }

    /** The job's own thread. */
    private final class Driver {
        private final Job job;
        private @Nullable Trouble trouble;
        private boolean finished;

        Driver(Job job) {
            this.job = job;
        }

        void run() {
            try (job) {
                for (Runnable work = nextWork(); work != null; work = nextWork()) {
                    work.run();
                }
                save();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                end();
            }
        }

        private void save() {
            try {
                job.checkpoint();
            } catch (RunException e) {
                notes.add(Failures.describe(e));
            }
        }

        /** Waits until there is work; returns null when there will be no more. */
        private @Nullable Runnable nextWork() throws InterruptedException {
            synchronized (BackgroundJob.this) {
                while (!finished && !cancelled) {
                    if (job.followServices() || retry) {
                        trouble = null;
                        retry = false;
                    }
                    Request request = requests.poll();
                    if (request != null) {
                        return () -> serve(request);
                    }
                    List<String> lacking = job.lacking();
                    if (!lacking.isEmpty()) {
                        publish(Phase.WAITING, "it lacks " + String.join(" and ", lacking));
                    } else if (trouble != null) {
                        publish(trouble.phase, trouble.reason);
                    } else if (job.state().step() >= lastAllowedStep && !job.isDone()) {
                        publish(Phase.PAUSED, "");
                    } else {
                        publish(Phase.RUNNING, "");
                        if (!isHeld) {
                            return this::advance;
                        }
                    }
                    BackgroundJob.this.wait();
                }
                return null;
            }
        }

        private void advance() {
            try {
                if (job.isDone()) {
                    job.finish();
                    finished = true;
                } else {
                    job.step();
                }
            } catch (Throwable e) {
                job.release();
                boolean isFailure = e instanceof RunException || e instanceof OutOfMemoryError;
                trouble = new Trouble(isFailure ? Phase.FAILED : Phase.WAITING, words(e));
                // As text, since a log that kept the exception would keep its bundle's classes.
                StringWriter trace = new StringWriter();
                e.printStackTrace(new PrintWriter(trace));
                LOG.log(
                        System.Logger.Level.WARNING,
                        "job " + id + ": " + trouble.reason + System.lineSeparator() + trace);
            }
        }

        private void serve(Request request) {
            try {
                job.swap(request.swap);
                trouble = null;
                wake();
                request.refusal.complete(Optional.empty());
            } catch (Throwable e) {
                request.refusal.complete(Optional.of(words(e)));
            }
        }

        private String words(Throwable failure) {
            if (failure instanceof InputException
                    || failure instanceof RunException
                    || failure instanceof OutOfMemoryError) {
                return Failures.describe(failure);
            }
            return job.blame(failure);
        }

        private void publish(Phase phase, String reason) {
            if (phase != status.phase() || !reason.equals(status.reason())) {
                changedNanos = System.nanoTime();
            }
            status = statusOf(id, job, phase, reason, notes);
            stale = false;
            BackgroundJob.this.notifyAll();
        }

        private void end() {
            synchronized (BackgroundJob.this) {
                publish(finished ? Phase.DONE : Phase.CANCELLED, "");
                requests.forEach(request -> request.refusal.complete(Optional.of("it has ended")));
                requests.clear();
            }
        }
    }
}
