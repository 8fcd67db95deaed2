package org.meniscus.benchmarks;

import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.KernelsProvider;
import org.meniscus.fem.spi.Slices;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;

/** The product with the 27-point matrix of a grid far larger than the caches. An operation is a byte that must move. */
@State(Scope.Thread)
@Threads(2)
@Fork(value = 1, jvmArgs = {"--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", "-XX:+UseTransparentHugePages"})
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Bandwidth {
    private static final int SIDE = 88;
    private static final int ROWS = SIDE * SIDE * SIDE;
    private static final int ENTRIES = 27 * ROWS;

    private final Kernels kernels = ServiceLoader.load(KernelsProvider.class).findFirst().flatMap(KernelsProvider::kernels).orElseThrow();
    private final double[] values = new SplittableRandom(1).doubles(ENTRIES).toArray();
    private final double[] x = new SplittableRandom(2).doubles(ROWS + 3L * SIDE * SIDE).toArray();
    private final double[] y = new double[ROWS];
    private final Slices slices = new Slices(
            IntStream.rangeClosed(0, ROWS / Slices.HEIGHT).map(slice -> 27 * slice).toArray(),
            new int[ROWS / Slices.HEIGHT],
            IntStream.range(0, 27).map(stack -> stack % 3 + SIDE * (stack / 3 % 3 + SIDE * (stack / 9))).toArray(),
            new int[0]);
    private final int[] starts = slices.starts();

    @Benchmark
    @OperationsPerInvocation(Double.BYTES * ENTRIES)
    public double read() {
        return kernels.dot(values, values, 0, ENTRIES);
    }

    @Benchmark
    @OperationsPerInvocation(Double.BYTES * (ENTRIES + 2 * ROWS))
    public double[] matrixProduct() {
        kernels.multiply(slices, starts, values, x, y, 0, ROWS);
        return y;
    }
}
