package org.meniscus.mpi.internal;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Communicator;
import org.meniscus.fem.spi.Cluster;

/**
 * The ranks of MPI_COMM_WORLD. No call blocks on its own: the first rank waits for a failure of any other along with
 * each message, which is how an error anywhere reaches the user once, and leaves no rank waiting. MPI's own errors end
 * the job, so their codes are not looked at.
 */
final class MpiSession implements Cluster.Session {
    private static final int DATA_TAG = 1;
    private static final int FAILURE_TAG = 2;
    private static final int FAILURE_BYTES = 4000;
    private static final int BAD_INPUT = 2;
    private static final long PATIENCE_SECONDS = 120;

    private final Pointer world;
    private final Pointer doubles;
    private final Pointer bytes;
    private final Map<Communicator.Reduction, Pointer> operations = new EnumMap<>(Communicator.Reduction.class);
    private final int rank;
    private final int size;
    private final Memory number = new Memory(Integer.BYTES);
    /** An exit code, and a message that ends with a zero. */
    private final Memory failure = new Memory(FAILURE_BYTES);
    /** The first is for the failure, and the others for the messages under way. */
    private final Memory requests;

    private Memory buffer = new Memory(1 << 16);
    private BooleanSupplier wish = () -> false;

    MpiSession(OpenMpi mpi) {
        world = mpi.handle("mpi_comm_world");
        doubles = mpi.handle("mpi_double");
        bytes = mpi.handle("mpi_byte");
        for (Communicator.Reduction reduction : Communicator.Reduction.values()) {
            operations.put(reduction, mpi.handle("mpi_op_" + reduction.name().toLowerCase(Locale.ROOT)));
        }
        OpenMpi.MPI_Init_thread(null, null, OpenMpi.THREAD_FUNNELED, number);
        OpenMpi.MPI_Comm_rank(world, number);
        rank = number.getInt(0);
        OpenMpi.MPI_Comm_size(world, number);
        size = number.getInt(0);
        requests = new Memory((2L * size + 2) * Native.POINTER_SIZE);
        requests.setPointer(0, mpi.handle("request_null"));
        if (rank == 0) {
            OpenMpi.MPI_Irecv(failure, FAILURE_BYTES, bytes, OpenMpi.ANY_SOURCE, FAILURE_TAG, world, requests);
        }
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void reduce(double[] values, Communicator.Reduction reduction) {
        // One more value carries the wish.
        long length = Double.BYTES * (values.length + 1L);
        reserve(2 * length);
        buffer.write(0, values, 0, values.length);
        buffer.setDouble(
                length - Double.BYTES, !wish.getAsBoolean() ? 0 : reduction == Communicator.Reduction.MIN ? -1 : 1);
        OpenMpi.MPI_Iallreduce(
                buffer,
                at(length),
                values.length + 1,
                doubles,
                Objects.requireNonNull(operations.get(reduction)),
                world,
                request(0));
        await(1);
        if (buffer.getDouble(2 * length - Double.BYTES) != 0) {
            wish = () -> false;
            throw new CancellationException();
        }
        buffer.read(length, values, 0, values.length);
    }

    @Override
    public void abandonOn(BooleanSupplier wanted) {
        wish = wanted;
    }

    @Override
    public void exchange(int[] peers, double[][] outgoing, double[][] incoming) {
        long[] starts = new long[2 * peers.length + 1];
        for (int i = 0; i < 2 * peers.length; i++) {
            starts[i + 1] = starts[i] + (long) Double.BYTES * (i % 2 == 0 ? incoming : outgoing)[i / 2].length;
        }
        reserve(starts[2 * peers.length]);
        for (int i = 0; i < peers.length; i++) {
            OpenMpi.MPI_Irecv(
                    at(starts[2 * i]), incoming[i].length, doubles, peers[i], DATA_TAG, world, request(2 * i));
            buffer.write(starts[2 * i + 1], outgoing[i], 0, outgoing[i].length);
            OpenMpi.MPI_Isend(
                    at(starts[2 * i + 1]), outgoing[i].length, doubles, peers[i], DATA_TAG, world, request(2 * i + 1));
        }
        await(2 * peers.length);
        for (int i = 0; i < peers.length; i++) {
            buffer.read(starts[2 * i], incoming[i], 0, incoming[i].length);
        }
    }

    @Override
    public Optional<int[]> partition(NodalMesh mesh) {
        return Metis.partition(mesh, size);
    }

    @Override
    public void finish() {
        // Until all are here, one may still fail.
        reduce(new double[1], Communicator.Reduction.SUM);
        if (rank == 0) {
            OpenMpi.MPI_Cancel(requests);
            OpenMpi.MPI_Wait(requests, null);
        }
        OpenMpi.MPI_Finalize();
    }

    @Override
    public void fail(int exitCode, String message) {
        if (rank != 0) {
            byte[] text = message.getBytes(StandardCharsets.UTF_8);
            failure.clear();
            failure.setByte(0, (byte) exitCode);
            failure.write(1, text, 0, Math.min(text.length, FAILURE_BYTES - 2));
            OpenMpi.MPI_Send(failure, FAILURE_BYTES, bytes, 0, FAILURE_TAG, world);
            try {
                TimeUnit.SECONDS.sleep(PATIENCE_SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            System.err.println("error on rank " + rank + ": " + message);
        }
        OpenMpi.MPI_Abort(world, exitCode);
    }

    private void await(int count) {
        for (int done = 0; done < count; done++) {
            OpenMpi.MPI_Waitany(1 + count, requests, number, null);
            if (number.getInt(0) == 0) {
                throw new Cluster.Failure(
                        failure.getByte(0) == BAD_INPUT ? BAD_INPUT : 1,
                        failure.getString(1, StandardCharsets.UTF_8.name()));
            }
        }
    }

    private Pointer request(int index) {
        return new Pointer(Pointer.nativeValue(requests) + (index + 1L) * Native.POINTER_SIZE);
    }

    private Pointer at(long offset) {
        return new Pointer(Pointer.nativeValue(buffer) + offset);
    }

    private void reserve(long length) {
        if (buffer.size() < length) {
            buffer.close();
            buffer = new Memory(length);
        }
    }
}
