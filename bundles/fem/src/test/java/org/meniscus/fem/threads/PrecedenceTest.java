package org.meniscus.fem.threads;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrecedenceTest {
    private static final int COUNT = 40;
    private final SplittableRandom random = new SplittableRandom(18);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void eachChosenItemRunsOnceAndAfterTheChosenOnesBeforeIt(int threadCount) {
        try (Threads threads = new Threads(threadCount)) {
            for (int round = 0; round < 300; round++) {
                int[][] before = randomOrder();
                int[] chosen = IntStream.range(0, COUNT)
                        .filter(item -> random.nextInt(5) > 0)
                        .toArray();
                AtomicIntegerArray runs = new AtomicIntegerArray(COUNT);
                new Precedence(before).run(threads, chosen, (item, thread) -> {
                    for (int earlier : before[item]) {
                        assertEquals(timesIn(chosen, earlier), runs.get(earlier));
                    }
                    LockSupport.parkNanos(1);
                    runs.incrementAndGet(item);
                });
                for (int item = 0; item < COUNT; item++) {
                    assertEquals(timesIn(chosen, item), runs.get(item));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theLowestItemThatFailsIsReported(int threadCount) {
        Precedence reversed = new Precedence(new int[][] {{1}, {2}, {3}, {}});
        try (Threads threads = new Threads(threadCount)) {
            IllegalArgumentException thrown = assertThrows(
                    IllegalArgumentException.class,
                    () -> reversed.run(threads, new int[] {0, 1, 2, 3}, (item, thread) -> {
                        if (item % 2 == 1) {
                            throw new IllegalArgumentException("item " + item);
                        }
                    }));
            assertEquals("item 1", thrown.getMessage());
        }
    }

    private int[][] randomOrder() {
        int[] colours = random.ints(COUNT, 0, 4).toArray();
        int[][] before = new int[COUNT][];
        Arrays.setAll(
                before,
                item -> IntStream.range(0, COUNT)
                        .filter(other -> colours[other] < colours[item] && random.nextInt(6) == 0)
                        .toArray());
        return before;
    }

    private static long timesIn(int[] items, int item) {
        return Arrays.stream(items).filter(other -> other == item).count();
    }
}
