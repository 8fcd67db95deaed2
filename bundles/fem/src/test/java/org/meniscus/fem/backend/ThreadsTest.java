package org.meniscus.fem.backend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
}
