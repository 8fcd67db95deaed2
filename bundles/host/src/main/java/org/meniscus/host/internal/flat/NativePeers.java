package org.meniscus.host.internal.flat;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.meniscus.api.space.Communicator;
import org.meniscus.host.Peers;

/** The processes of a host in C, reached through the addresses of its two functions and of their context. peers.c has the native methods. */
record NativePeers(int rank, int size, long reduce, long exchange, long context) implements Peers {
    private static final class Calls {
        static native int reduce(long function, long context, double[] values, int reduction);

        static native int exchange(
                long function,
                long context,
                int[] ranks,
                double[] outgoing,
                int[] outgoingLengths,
                double[] incoming,
                int[] incomingLengths);
    }

    /** In the order of meniscus.h. */
    private static final List<Communicator.Reduction> REDUCTIONS =
            List.of(Communicator.Reduction.SUM, Communicator.Reduction.MIN, Communicator.Reduction.MAX);

    @Override
    public void reduce(double[] values, Communicator.Reduction reduction) {
        require(Calls.reduce(reduce, context, values, REDUCTIONS.indexOf(reduction)));
    }

    @Override
    public void exchange(int[] ranks, double[][] outgoing, double[][] incoming) {
        DoubleBuffer sent =
                DoubleBuffer.allocate(Arrays.stream(lengths(outgoing)).sum());
        DoubleBuffer received =
                DoubleBuffer.allocate(Arrays.stream(lengths(incoming)).sum());
        Arrays.stream(outgoing).forEach(sent::put);
        require(Calls.exchange(
                exchange, context, ranks, sent.array(), lengths(outgoing), received.array(), lengths(incoming)));
        Arrays.stream(incoming).forEach(received::get);
    }

    private static int[] lengths(double[][] arrays) {
        return Arrays.stream(arrays).mapToInt(array -> array.length).toArray();
    }

    private static void require(int code) {
        if (code != 0) {
            throw new IllegalStateException("the host's function for messages failed with " + code);
        }
    }
}
