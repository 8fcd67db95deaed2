package org.meniscus.fem.threads;

import org.jspecify.annotations.Nullable;

/** Does the items of a loop, and keeps what the lowest of them threw. That is the same on any number of threads. */
final class FirstFailure {
    private final Threads.Task task;
    private @Nullable Throwable failure;
    private int failedItem = Integer.MAX_VALUE;

    FirstFailure(Threads.Task task) {
        this.task = task;
    }

    void attempt(int item, int thread) {
        try {
            task.run(item, thread);
        } catch (Throwable e) {
            fail(item, e);
        }
    }

    private synchronized void fail(int item, Throwable e) {
        if (item < failedItem) {
            failedItem = item;
            failure = e;
        }
    }

    synchronized void rethrow() {
        if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        } else if (failure != null) {
            throw new IllegalStateException(failure);
        }
    }
}
