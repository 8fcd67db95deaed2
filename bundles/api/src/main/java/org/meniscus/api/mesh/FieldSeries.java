package org.meniscus.api.mesh;

import java.io.IOException;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** A named field in a file, at one or more times. Its values are read when they are asked for. */
@ConsumerType
public interface FieldSeries {
    /** Returns the times, rising. A series of one time holds at all times. */
    double[] times();

    /**
     * Reads the values at one of the times.
     *
     * @throws org.meniscus.api.InputException naming the file, the place in it and the cause
     */
    FieldValues read(int index) throws IOException;

    /** Returns the mesh of the values that were read last. With it, they can be carried to any mesh that it covers. */
    default Optional<NodalMesh> mesh() {
        return Optional.empty();
    }
}
