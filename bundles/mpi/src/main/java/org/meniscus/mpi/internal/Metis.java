package org.meniscus.mpi.internal;

import com.sun.jna.NativeLibrary;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.NodalMesh;

/** Partitions a mesh with METIS, if the system has it, as Debian builds it: with 32-bit indices. */
final class Metis {
    private static final int OK = 1;
    private static final int OPTIONS = 40;
    /** SIGABRT, SIGFPE and SIGTERM. METIS traps them, and puts the JVM's handlers back for one use only. */
    private static final List<Integer> TRAPPED = List.of(6, 8, 15);

    private static final int SIGACTION_BYTES = 256;

    private Metis() {}

    static Optional<int[]> partition(NodalMesh mesh, int parts) {
        NativeLibrary library;
        try {
            library = NativeLibrary.getInstance("libmetis.so.5");
        } catch (UnsatisfiedLinkError e) {
            return Optional.empty();
        }
        // A build with 64-bit indices has the same name, and shows itself by filling twice as much.
        int[] options = new int[2 * OPTIONS];
        library.getFunction("METIS_SetDefaultOptions").invokeInt(new Object[] {options});
        if (options[OPTIONS] != 0) {
            return Optional.empty();
        }
        int[] starts = new int[mesh.cellCount() + 1];
        IntStream.Builder corners = IntStream.builder();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            starts[cell + 1] = starts[cell] + mesh.shape(cell).cornerCount();
            for (int corner = 0; corner < mesh.shape(cell).cornerCount(); corner++) {
                corners.add(mesh.node(cell, corner));
            }
        }
        int[] ofCells = new int[mesh.cellCount()];
        Object[] arguments = new Object[13];
        arguments[0] = new int[] {mesh.cellCount()};
        arguments[1] = new int[] {mesh.nodeCount()};
        arguments[2] = starts;
        arguments[3] = corners.build().toArray();
        // Cells are neighbours if they share this many corners. The weights before and after the count of parts stay
        // null.
        arguments[6] = new int[] {mesh.dimension()};
        arguments[7] = new int[] {parts};
        arguments[9] = options;
        arguments[10] = new int[1];
        arguments[11] = ofCells;
        arguments[12] = new int[mesh.nodeCount()];
        com.sun.jna.Function sigaction = NativeLibrary.getProcess().getFunction("sigaction");
        byte[][] handlers = new byte[TRAPPED.size()][SIGACTION_BYTES];
        IntStream.range(0, handlers.length)
                .forEach(i -> sigaction.invokeInt(new Object[] {TRAPPED.get(i), null, handlers[i]}));
        int status = library.getFunction("METIS_PartMeshDual").invokeInt(arguments);
        IntStream.range(0, handlers.length)
                .forEach(i -> sigaction.invokeInt(new Object[] {TRAPPED.get(i), handlers[i], null}));
        return status == OK ? Optional.of(ofCells) : Optional.empty();
    }
}
