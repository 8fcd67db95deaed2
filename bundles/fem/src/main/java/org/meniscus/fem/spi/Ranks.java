package org.meniscus.fem.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Communicator;

/** The processes of a run, and the messages between them. Every rank makes the same calls, from one thread. */
public interface Ranks {
    /** Returns one process on its own. */
    static Ranks alone() {
        return new OneRank();
    }

    int rank();

    int size();

    /** Replaces each value by its reduction over all ranks. */
    void reduce(double[] values, Communicator.Reduction reduction);

    /** Sends an array to each of some other ranks, and fills one of the length that each sends back. */
    void exchange(int[] peers, double[][] outgoing, double[][] incoming);

    /** Returns the part of each cell of a mesh, as a graph partitioner gives it, if there is one. Only rank 0 asks. */
    Optional<int[]> partition(NodalMesh mesh);

    /**
     * From now on, once a wish holds on any rank, the next {@link #reduce} throws a {@link CancellationException} on all of them. One rank on its
     * own is given the time to finish its step, and ignores this.
     */
    default void abandonOn(BooleanSupplier wish) {}

    /** Returns whether this is the rank that writes and speaks for all. */
    default boolean isFirst() {
        return rank() == 0;
    }

    /** Returns whether something holds on any rank, once all have come here. */
    default boolean any(boolean holds) {
        double[] flag = {holds ? 1 : 0};
        reduce(flag, Communicator.Reduction.MAX);
        return flag[0] > 0;
    }

    /** As {@link #exchange}, for lengths that the receivers do not know. */
    default double[][] swap(int[] peers, double[][] outgoing) {
        double[][] lengths = new double[peers.length][1];
        exchange(
                peers,
                Arrays.stream(outgoing)
                        .map(values -> new double[] {values.length})
                        .toArray(double[][]::new),
                lengths);
        double[][] incoming = Arrays.stream(lengths)
                .map(length -> new double[(int) length[0]])
                .toArray(double[][]::new);
        exchange(peers, outgoing, incoming);
        return incoming;
    }

    /** Sends an array to every rank, this one too, and returns the one from each. */
    default double[][] swapWithAll(IntFunction<double[]> outgoing) {
        int[] others =
                IntStream.range(0, size()).filter(other -> other != rank()).toArray();
        List<double[]> incoming = new ArrayList<>(
                List.of(swap(others, Arrays.stream(others).mapToObj(outgoing).toArray(double[][]::new))));
        incoming.add(rank(), outgoing.apply(rank()));
        return incoming.toArray(double[][]::new);
    }

    /** Returns the first rank's text. */
    default String fromFirst(String text) {
        double[] chars =
                swapWithAll(to -> isFirst() ? text.chars().asDoubleStream().toArray() : new double[0])[0];
        return Arrays.stream(chars)
                .mapToObj(code -> String.valueOf((char) code))
                .collect(Collectors.joining());
    }
}
