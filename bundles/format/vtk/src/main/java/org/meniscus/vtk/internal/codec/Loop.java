package org.meniscus.vtk.internal.codec;

import java.util.function.IntConsumer;

/** Runs independent tasks, perhaps on several threads. */
@FunctionalInterface
public interface Loop {
    /** Calls a task for each number from 0 to {@code count - 1}, and waits for them all. */
    void run(int count, IntConsumer task);
}
