package org.meniscus.simd.internal;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.meniscus.fem.spi.Conjugate;
import org.meniscus.fem.spi.Form;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Places;
import org.meniscus.fem.spi.Rounded;
import org.meniscus.fem.spi.Slices;
import org.meniscus.fem.spi.Stacks;

/** Runs the kernels on made-up data until the JVM has compiled them. Before that they box each vector, and are a hundred times slower. */
final class Rehearsal {
    private static final int ROUNDS = 400;

    /** The JVM forgets a method that waits for its compiler and is not called meanwhile. So more rounds follow, a few after each pause. */
    private static final int LATER_ROUNDS = 800;

    private static final int ROUNDS_A_PAUSE = 4;
    private static final long PAUSE_NANOS = 10_000_000;
    private static final int LANES = 48;
    private static final int ROWS = 88;

    private static final AtomicBoolean HAS_STARTED = new AtomicBoolean();

    private Rehearsal() {}

    /** Returns at once, so that the case and the mesh are read meanwhile. */
    static void start(Kernels kernels) {
        if (HAS_STARTED.getAndSet(true)) {
            return;
        }
        Thread thread = new Thread(() -> run(kernels), "meniscus-rehearsal");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run(Kernels kernels) {
        double[] in = new double[Slices.HEIGHT * ROWS * 2];
        double[] out = new double[in.length];
        double[] room = new double[in.length];
        double[][] terms = {in, in, in};
        Places places = Places.of(IntStream.range(0, 4 * LANES + 3).toArray(), UnaryOperator.identity());
        Stacks stacks = Stacks.of(IntStream.range(3, 4 * LANES).toArray(), UnaryOperator.identity());
        Slices slices = new Slices(
                IntStream.rangeClosed(0, ROWS / Slices.HEIGHT)
                        .map(slice -> 9 * slice)
                        .toArray(),
                new int[ROWS / Slices.HEIGHT],
                new int[9],
                new int[0]);
        Rounded rounded = new Rounded(new int[ROWS], new float[in.length]);
        for (int round = 0; round < ROUNDS + LATER_ROUNDS; round++) {
            if (round >= ROUNDS && round % ROUNDS_A_PAUSE == 0) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
            boolean add = round % 2 == 0;
            kernels.contract(in, 4, add ? 4 : 3, round % 4 < 2 ? null : in, in, out, LANES, add);
            kernels.sumOfRows(in, in, add ? 4 : round % 4, out, 1, LANES);
            kernels.products(in, 4, in, 2, 4, out, LANES, add);
            kernels.matrices(new Form(in, 4, 4, in, terms, terms), room, out, LANES);
            kernels.transform(terms, LANES + round % 2, terms, out, 2 * LANES);
            kernels.transform(new double[][] {in, in}, LANES, terms, out, LANES);
            kernels.transform(new double[][] {in}, LANES, terms, out, LANES);
            kernels.dot(in, in, 0, 2 * LANES * (round % 2));
            kernels.combine(out, 1, in, 1, in, 0, 2 * LANES * (round % 2));
            kernels.scale(out, in, in, 0, 2 * LANES * (round % 2));
            kernels.dots(in, in, in, out, 0, 2 * LANES * (round % 2));
            kernels.turnAndMove(
                    new Conjugate(out, out, out, in, in, in, room, room), 1, 1, out, 0, 2 * LANES * (round % 2));
            kernels.multiply(slices, rounded.starts(), in, in, out, 0, ROWS);
            kernels.multiply(slices, rounded, in, out, 0, ROWS);
            kernels.round(in, 0, 2 * LANES, rounded.values(), 0);
            kernels.gather(places, in, out);
            kernels.add(places, in, out);
            kernels.add(stacks, in, out);
            kernels.widen(places, in, in, out, out);
            kernels.extremes(in, 4, out, room, LANES);
            kernels.extremesOfRows(slices, new byte[in.length], in, in, out, room, 0, ROWS);
            kernels.largestSize(in, 0, 2 * LANES * (round % 2));
            kernels.largest(in, 1, new int[] {0, 17, 25, 2 * LANES});
        }
    }
}
