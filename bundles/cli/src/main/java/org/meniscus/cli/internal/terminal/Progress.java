package org.meniscus.cli.internal.terminal;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.meniscus.fem.spi.Cluster;
import org.meniscus.job.Failures;
import org.meniscus.job.Job;

/** Shows how far a run is: a bar on a terminal, else a line for each tenth. */
public final class Progress {
    private static final int BAR_WIDTH = 24;
    private static final long NANOS_BETWEEN_BARS = 100_000_000;
    private static final int LINES = 10;

    private final Terminal terminal;
    private final double start;
    private final double end;
    private final double origin;
    private final long startedNanos;
    private long drawnNanos;
    private int linesDue;

    public Progress(Terminal terminal, double start, double end, long nanos) {
        this(terminal, start, end, nanos, 0);
    }

    /** Takes a start and an end that count from the case's first time. */
    private Progress(Terminal terminal, double start, double end, long nanos, double origin) {
        this.origin = origin;
        this.terminal = terminal;
        this.start = start;
        linesDue = (int) (start / end * LINES);
        this.end = end;
        startedNanos = nanos;
        drawnNanos = nanos - NANOS_BETWEEN_BARS;
    }

    /**
     * Steps a job to its end, and shows how far it is.
     *
     * @param resumeCommand what the user is told to type after an interruption
     * @throws CancellationException after an interruption, once the checkpoint is written
     */
    public static void follow(Job job, Terminal terminal, Interruption interruption, String resumeCommand) {
        interruption.defer();
        if (job.state().step() > 0) {
            terminal.message("Resuming after " + position(job));
        }
        double origin = job.setup().time().start();
        Progress progress = new Progress(
                terminal, job.state().time() - origin, job.setup().time().end() - origin, System.nanoTime(), origin);
        long longest = 0;
        while (!job.isDone()) {
            long before = System.nanoTime();
            if (job.onAnyRank(interruption.isRequested())
                    || job.onAnyRank(interruption.isOutOfTime(longest))
                    || !stepped(job, interruption)) {
                job.checkpoint();
                throw new CancellationException(
                        "Stopped with a checkpoint after " + position(job) + ". To go on:\n  " + resumeCommand);
            }
            longest = Math.max(longest, System.nanoTime() - before);
            progress.show(job.state().step(), job.state().time(), System.nanoTime());
        }
    }

    private static boolean stepped(Job job, Interruption interruption) {
        try {
            job.step(interruption::isRequested);
            return true;
        } catch (CancellationException e) {
            return false;
        } catch (Cluster.Failure e) {
            throw e;
        } catch (RuntimeException e) {
            throw Failures.isFault(e) ? new Failures.Blamed(job, e) : e;
        }
    }

    private static String position(Job job) {
        return "step " + job.state().step() + ", t = " + job.state().time();
    }

    public void show(int step, double time, long nanos) {
        double share = (time - origin) / end;
        if (terminal.isInteractive()) {
            if (nanos - drawnNanos >= NANOS_BETWEEN_BARS) {
                drawnNanos = nanos;
                int filled = (int) (share * BAR_WIDTH);
                terminal.status(
                        "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + words(step, time, nanos));
            }
        } else if (share < 1 && (int) (share * LINES) > linesDue) {
            linesDue = (int) (share * LINES);
            terminal.message(words(step, time, nanos));
        }
    }

    private String words(int step, double time, long nanos) {
        long left = Math.round((nanos - startedNanos) * 1e-9 * (end + origin - time) / (time - origin - start));
        return String.format(
                Locale.ROOT,
                "%3d%%  step %d  t = %.4g  %d:%02d:%02d left",
                (int) (100 * (time - origin) / end),
                step,
                time,
                left / 3600,
                left / 60 % 60,
                left % 60);
    }
}
