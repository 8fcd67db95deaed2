package org.meniscus.fem.threads;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * A loop in which some items must end before others start. No thread waits within it: one that comes to an item too early does what that needs, or leaves
 * the item to the thread that is doing so.
 */
public final class Precedence {
    /** Integers between two items' counters, to keep them on separate cache lines. */
    private static final int PADDING = 16;

    private final int[][] before;
    private final int[][] after;

    /** Takes for each item those that must have ended first. They may form no circle. */
    public Precedence(int[][] before) {
        this.before = before;
        after = new int[before.length][0];
        for (int item = 0; item < before.length; item++) {
            for (int earlier : before[item]) {
                after[earlier] = Arrays.copyOf(after[earlier], after[earlier].length + 1);
                after[earlier][after[earlier].length - 1] = item;
            }
        }
    }

    /** Does some of the items, as if there were no others. If some throw, the failure of the lowest is thrown here. */
    public void run(Threads threads, int[] items, Threads.Task task) {
        Pass pass = new Pass(items, new FirstFailure(task));
        threads.run(items.length, (place, thread) -> pass.ask(items[place], thread));
        pass.task.rethrow();
    }

    private final class Pass {
        private final FirstFailure task;

        /** For each item, the number of signals that start it: one from each item before it, and one when it is asked for. 0 for those left out. */
        private final int[] needed = new int[before.length];

        /** For each item, the signals so far, and then whether it has been asked for. */
        private final AtomicIntegerArray counters = new AtomicIntegerArray(before.length * PADDING);

        Pass(int[] items, FirstFailure task) {
            this.task = task;
            for (int item : items) {
                needed[item] = 1;
            }
            for (int item : items) {
                for (int earlier : before[item]) {
                    needed[item] += needed[earlier] > 0 ? 1 : 0;
                }
            }
        }

        void ask(int item, int thread) {
            if (needed[item] > 0 && counters.compareAndSet(item * PADDING + 1, 0, 1)) {
                for (int earlier : before[item]) {
                    ask(earlier, thread);
                }
                signal(item, thread);
            }
        }

        private void signal(int item, int thread) {
            if (needed[item] > 0 && counters.incrementAndGet(item * PADDING) == needed[item]) {
                task.attempt(item, thread);
                for (int later : after[item]) {
                    signal(later, thread);
                }
            }
        }
    }
}
