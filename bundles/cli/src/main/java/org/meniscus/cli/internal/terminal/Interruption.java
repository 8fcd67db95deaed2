package org.meniscus.cli.internal.terminal;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntSupplier;

/**
 * A wish to stop, from Ctrl-C or SIGTERM. The JVM answers both by running its shutdown hooks and then ends with 130 or
 * 143, so a hook that waits lets a run finish its step. Before the first step there is nothing to wait for.
 */
public final class Interruption {
    public static final int EXIT_CODE = 130;

    private static final int OUT_OF_TIME = 75;

    private Instant deadline = Instant.MAX;
    private volatile boolean requested;
    private volatile boolean deferred;

    public void request() {
        requested = true;
    }

    /** Asks the command to stop in time for a limit, counted from the start of the process. */
    public void limitTo(Duration limit) {
        deadline = ProcessHandle.current()
                .info()
                .startInstant()
                .orElseGet(Instant::now)
                .plus(limit);
    }

    /** Returns whether the limit leaves no time for two more such steps, one of them for the checkpoint. */
    boolean isOutOfTime(long stepNanos) {
        return Instant.now().plusNanos(2 * stepNanos).isAfter(deadline);
    }

    /** Returns the exit code of a command that has stopped early. */
    public int exitCode() {
        return requested || deadline.equals(Instant.MAX) ? EXIT_CODE : OUT_OF_TIME;
    }

    boolean isRequested() {
        return requested;
    }

    /** From now on, a signal waits for the command to end. */
    void defer() {
        deferred = true;
    }

    /** Runs a command under the watch of a shutdown hook, and returns its exit code unless a signal came. */
    public int watch(IntSupplier command, Terminal terminal) {
        CountDownLatch ended = new CountDownLatch(1);
        Thread hook = new Thread(
                () -> {
                    request();
                    if (deferred) {
                        terminal.message("Stopping as soon as a checkpoint is written.");
                        await(ended);
                    }
                },
                "meniscus-interruption");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return command.getAsInt();
        } finally {
            ended.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException e) {
                // The JVM is ending with the signal's exit code, which a return could overtake.
                await(new CountDownLatch(1));
            }
        }
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
