package org.meniscus.api.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads one format of mesh file. */
@ConsumerType
public interface MeshReader extends FileFormat {
    @Override
    List<String> extensions();

    @Override
    boolean recognises(String start);

    @Override
    default List<Path> parts(Path file) throws IOException {
        return List.of();
    }

    /** Returns the name of the space that a case on this format's meshes gets if it chooses none. */
    default String defaultSpace() {
        return "lagrange";
    }

    /**
     * Reads a mesh.
     *
     * @param warnings takes what the user should know of a file that can be read
     * @throws InputException naming the file, the place in it and the cause
     * @throws IOException if the system cannot read the file
     */
    Mesh read(Path file, Settings settings, Consumer<String> warnings) throws IOException;

    /**
     * Opens a field in a file of this format. It serves where no {@code FieldReader} fits the file.
     *
     * @throws InputException if the file has no such field, naming those that it has
     * @throws IOException if the system cannot read the file
     */
    default FieldSeries readField(Path file, String name) throws IOException {
        throw new InputException(file + ": the format \"" + name() + "\" holds no fields");
    }
}
