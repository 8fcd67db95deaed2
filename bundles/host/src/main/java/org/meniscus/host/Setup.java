package org.meniscus.host;

import java.util.Map;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The choices of a coupling, with the names, keys and defaults of a case file. Each method but {@link #start} returns
 * this setup, and throws an {@link InputException} for an unknown name or key or a value that is not valid.
 */
@ProviderType
public interface Setup {
    /** Chooses as the section {@code [space]} does. */
    Setup space(String name, Map<String, ?> keys);

    /** Chooses as the section {@code [convection]} does. */
    Setup convection(String name, Map<String, ?> keys);

    /** Chooses as the section {@code [reinitialize]} does. A real flow needs "closest-point". */
    default Setup reinitialize(String name, Map<String, ?> keys) {
        throw new UnsupportedOperationException("this setup cannot reinitialize");
    }

    /** Chooses as the section {@code [redistance]} does. */
    Setup redistance(String name, Map<String, ?> keys);

    /** Chooses as the section {@code [volume]} does. */
    Setup volume(String name, Map<String, ?> keys);

    /** Sets the time at which the coupling starts; 0 by default. */
    default Setup startTime(double time) {
        throw new UnsupportedOperationException("this setup starts at 0");
    }

    /** Sets the type of all sides that no name claims: "open" (the default), "wall" or "slip". Nothing crosses the last two. */
    default Setup boundary(String type) {
        throw new UnsupportedOperationException("this setup has no walls");
    }

    /** Sets the type of one of the mesh's {@link Meshes#withBoundary named boundaries}. Of two that claim a side, the later has it. */
    default Setup boundary(String name, String type) {
        throw new UnsupportedOperationException("this setup has no walls");
    }

    /**
     * Makes the mesh this process's part of a larger one. Each cell must be on one process only, and each process have some. All processes then make
     * the same calls of the coupling and its solutions, each with its own nodes and points.
     *
     * @param numbers for each node, its number in the whole mesh; it is copied
     */
    default Setup distribute(Peers peers, int[] numbers) {
        throw new UnsupportedOperationException("this setup runs in one process");
    }

    /** Sets α, the half-width of the smooth step, in elements. */
    Setup width(double elements);

    /** Sets the number of threads, the caller's included; 1 by default. No result depends on it. */
    Setup threads(int count);

    /** Sets what takes the warnings, each topic once. By default they go to a {@link System.Logger}. */
    Setup warnings(Consumer<String> consumer);

    /**
     * Starts a coupling. It uses the services that it finds now; close it before their bundles change.
     *
     * @throws InputException if a service is missing or does not fit the mesh, or a cell is tangled
     * @throws RunException if φ cannot be redistanced
     */
    Coupling start();

    /**
     * As {@link #start}, from what {@link Coupling#save} returned. The steps that follow have the same bits as without the break.
     *
     * @throws InputException also if the state is damaged, or was saved with another mesh, space, width or methods
     */
    default Coupling restore(byte[] state) {
        throw new UnsupportedOperationException("this setup cannot restore");
    }
}
