package org.meniscus.fem.threads;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;

/**
 * The threads of one run. A step has hundreds of parallel loops of a few microseconds each, so idle threads spin a
 * while before they sleep. Each thread starts on its own share of a loop, which it has in its cache from the loop
 * before, and then takes from the others', so that a thread which the system holds up delays them little.
 */
public final class Threads implements AutoCloseable {
    /** More threads than this are refused. */
    public static final int LIMIT = 1024;

    private static final long SPIN_NANOS = 200_000;
    /** Integers between two threads' cursors, to keep them on separate cache lines. */
    private static final int PADDING = 32;

    /** One item of a loop. */
    @FunctionalInterface
    public interface Task {
        /** Does an item, on the thread with the given number. */
        void run(int item, int thread);
    }

    private final Thread[] helpers;
    private final Crew crew;
    private volatile @Nullable Loop current;
    private volatile boolean closed;
    private final AtomicBoolean isRunning = new AtomicBoolean();

    /** Starts {@code count - 1} threads; the caller of {@link #run} is thread 0. */
    public Threads(int count) {
        if (count < 1 || count > LIMIT) {
            throw new InputException("the number of threads must be between 1 and " + LIMIT + ", but is " + count);
        }
        crew = new Crew(count, System.nanoTime(), new RunQueue());
        helpers = new Thread[count - 1];
        for (int i = 0; i < helpers.length; i++) {
            int number = i + 1;
            helpers[i] = new Thread(() -> serve(number), "meniscus-worker-" + number);
            helpers[i].setDaemon(true);
            helpers[i].start();
        }
    }

    /** Returns the number of threads, the caller included. */
    public int count() {
        return helpers.length + 1;
    }

    /**
     * Does all items and waits for them. If some throw, the failure of the first such item is thrown here.
     *
     * @throws IllegalStateException within another loop, whose scratch arrays this one would overwrite
     */
    public void run(int items, Task task) {
        if (!isRunning.compareAndSet(false, true)) {
            throw new IllegalStateException(
                    "a visit of batches or a parallel loop was started within another; get fields, distances and located points before it");
        }
        try {
            runAll(items, task);
        } finally {
            isRunning.set(false);
        }
    }

    private void runAll(int items, Task task) {
        long started = System.nanoTime();
        int size = items <= 1 ? 1 : crew.size(started);
        if (size == 1) {
            for (int item = 0; item < items; item++) {
                task.run(item, 0);
            }
            return;
        }
        Loop loop = new Loop(items, task, size);
        current = loop;
        for (int helper = 0; helper < size - 1; helper++) {
            LockSupport.unpark(helpers[helper]);
        }
        loop.work(0);
        long start = System.nanoTime();
        while (loop.unfinished.get() > 0) {
            if (System.nanoTime() - start < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(SPIN_NANOS / 10);
            }
        }
        current = null;
        crew.record(started, start, System.nanoTime());
        loop.rethrow();
    }

    @Override
    public void close() {
        closed = true;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // The yield is for speed alone; no result depends on it.
    private void serve(int number) {
        long idleSince = System.nanoTime();
        while (!closed) {
            if (joinCurrentLoop(number)) {
                idleSince = System.nanoTime();
            } else if (System.nanoTime() - idleSince >= SPIN_NANOS) {
                LockSupport.park();
                continue;
            }
            // Whoever else wants this core, mostly the JVM's compiler, gets it now and not in the middle of an item.
            Thread.yield();
        }
    }

    // A method of its own, so that a sleeping thread holds no task, and with it no bundle's class loader.
    private boolean joinCurrentLoop(int number) {
        Loop loop = current;
        return loop != null && number < loop.threads && loop.work(number);
    }

    private static final class Loop {
        private final int items;
        private final Task task;
        private final int threads;
        private final AtomicIntegerArray taken;
        private final AtomicInteger unfinished;
        private @Nullable Throwable failure;
        private int failedItem = Integer.MAX_VALUE;

        Loop(int items, Task task, int threads) {
            this.items = items;
            this.task = task;
            this.threads = threads;
            taken = new AtomicIntegerArray((threads + 1) * PADDING);
            unfinished = new AtomicInteger(items);
        }

        boolean work(int thread) {
            int done = 0;
            for (int turn = 0; turn < threads; turn++) {
                int share = (thread + turn) % threads;
                int first = (int) ((long) items * share / threads);
                int size = (int) ((long) items * (share + 1) / threads) - first;
                int cursor = (share + 1) * PADDING;
                // A quarter of what is left at a time: few claims, and still an even end.
                for (int next = taken.get(cursor); next < size; next = taken.get(cursor)) {
                    int end = next + Math.max(1, (size - next) / 4);
                    if (taken.compareAndSet(cursor, next, end)) {
                        for (int item = next; item < end; item++) {
                            attempt(first + item, thread);
                        }
                        done += end - next;
                    }
                }
            }
            if (done > 0) {
                unfinished.addAndGet(-done);
            }
            return done > 0;
        }

        private void attempt(int item, int thread) {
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
}
