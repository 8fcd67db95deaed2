package org.meniscus.mpi.internal;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The few calls of Open MPI's C library that a run needs. Its handles are the addresses of symbols in that library. */
@SuppressWarnings("IdentifierName")
final class OpenMpi {
    static final int ANY_SOURCE = -1;
    static final int THREAD_FUNNELED = 1;

    /** RTLD_NOW | RTLD_GLOBAL: Open MPI's plug-ins look for their symbols in it. */
    private static final int OPEN_FLAGS = 0x102;

    private final NativeLibrary library;

    /** Throws an {@link UnsatisfiedLinkError} if the library cannot be loaded, or is not Open MPI's. */
    OpenMpi(String name) {
        library = NativeLibrary.getInstance(name, Map.of(Library.OPTION_OPEN_FLAGS, OPEN_FLAGS));
        Native.register(OpenMpi.class, library);
    }

    Pointer handle(String name) {
        return library.getGlobalVariableAddress("ompi_" + name);
    }

    static native int MPI_Init_thread(@Nullable Pointer argc, @Nullable Pointer argv, int required, Pointer provided);

    static native int MPI_Comm_rank(Pointer comm, Pointer rank);

    static native int MPI_Comm_size(Pointer comm, Pointer size);

    static native int MPI_Iallreduce(
            Pointer in, Pointer out, int count, Pointer type, Pointer op, Pointer comm, Pointer request);

    static native int MPI_Isend(
            Pointer buffer, int count, Pointer type, int to, int tag, Pointer comm, Pointer request);

    static native int MPI_Irecv(
            Pointer buffer, int count, Pointer type, int from, int tag, Pointer comm, Pointer request);

    static native int MPI_Send(Pointer buffer, int count, Pointer type, int to, int tag, Pointer comm);

    static native int MPI_Waitany(int count, Pointer requests, Pointer index, @Nullable Pointer status);

    static native int MPI_Cancel(Pointer request);

    static native int MPI_Wait(Pointer request, @Nullable Pointer status);

    static native int MPI_Abort(Pointer comm, int code);

    static native int MPI_Finalize();
}
