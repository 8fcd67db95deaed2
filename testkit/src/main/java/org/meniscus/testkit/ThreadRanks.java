package org.meniscus.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Communicator;
import org.meniscus.fem.spi.Ranks;

/** Ranks that are threads of this JVM, so that many parallel runs can be tried in seconds. They count their messages. */
public final class ThreadRanks implements Ranks {
    private final int rank;
    private final List<List<BlockingQueue<double[]>>> queues;
    public long reductions;
    public long exchanges;
    public long bytesSent;

    private ThreadRanks(int rank, List<List<BlockingQueue<double[]>>> queues) {
        this.rank = rank;
        this.queues = queues;
    }

    /** Returns what each rank computes. */
    public static <T> List<T> run(int size, Function<ThreadRanks, T> work) throws Exception {
        List<List<BlockingQueue<double[]>>> queues = Stream.generate(
                        () -> Stream.<BlockingQueue<double[]>>generate(LinkedBlockingQueue::new)
                                .limit(size)
                                .toList())
                .limit(size)
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(size);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : IntStream.range(0, size)
                    .mapToObj(rank -> threads.submit(() -> work.apply(new ThreadRanks(rank, queues))))
                    .toList()) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return queues.size();
    }

    @Override
    public void reduce(double[] values, Communicator.Reduction reduction) {
        reductions++;
        queues.get(rank).forEach(queue -> queue.add(values.clone()));
        List<double[]> all = IntStream.range(0, size()).mapToObj(this::receive).toList();
        DoubleBinaryOperator fold = switch (reduction) {
            case SUM -> Double::sum;
            case MIN -> Math::min;
            case MAX -> Math::max;
        };
        Arrays.setAll(
                values,
                i -> all.stream().mapToDouble(theirs -> theirs[i]).reduce(fold).orElseThrow());
    }

    @Override
    public void exchange(int[] peers, double[][] outgoing, double[][] incoming) {
        exchanges++;
        for (int i = 0; i < peers.length; i++) {
            queues.get(rank).get(peers[i]).add(outgoing[i].clone());
            bytesSent += (long) Double.BYTES * outgoing[i].length;
        }
        for (int i = 0; i < peers.length; i++) {
            double[] received = receive(peers[i]);
            if (received.length != incoming[i].length) {
                throw new AssertionError(
                        incoming[i].length + " values were expected, but " + received.length + " came");
            }
            System.arraycopy(received, 0, incoming[i], 0, received.length);
        }
    }

    /** Scatters the cells, which gives every rank a ragged share that touches all the others. */
    @Override
    public Optional<int[]> partition(NodalMesh mesh) {
        return size() % 2 == 0
                ? Optional.empty()
                : Optional.of(new Random(3).ints(mesh.cellCount(), 0, size()).toArray());
    }

    private double[] receive(int from) {
        try {
            return Objects.requireNonNull(
                    queues.get(from).get(rank).poll(60, TimeUnit.SECONDS), "the ranks are out of step");
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
