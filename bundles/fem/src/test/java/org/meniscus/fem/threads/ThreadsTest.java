package org.meniscus.fem.threads;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.RunException;

class ThreadsTest {
    @Test
    void eachItemIsDoneOnce() {
        try (Threads threads = new Threads(3)) {
            for (int items = 0; items < 200; items++) {
                AtomicIntegerArray done = new AtomicIntegerArray(items);
                threads.run(items, (item, thread) -> done.incrementAndGet(item));
                assertTrue(IntStream.range(0, items).allMatch(item -> done.get(item) == 1));
            }
        }
    }

    @Test
    void theFirstFailingItemIsReportedWhicheverThreadHadIt() {
        try (Threads threads = new Threads(2)) {
            RunException failure = assertThrows(
                    RunException.class,
                    () -> threads.run(100, (item, thread) -> {
                        if (item % 30 == 29) {
                            throw new RunException("item " + item);
                        }
                    }));
            assertEquals("item 29", failure.getMessage());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aLoopWithinAnotherFailsAtOnceAndLeavesTheThreadsUsable(int count) {
        try (Threads threads = new Threads(count)) {
            assertThrows(
                    IllegalStateException.class,
                    () -> threads.run(4, (item, thread) -> threads.run(1, (inner, same) -> {})));
            AtomicInteger done = new AtomicInteger();
            threads.run(4, (item, thread) -> done.incrementAndGet());
            assertEquals(4, done.get());
        }
    }
}
