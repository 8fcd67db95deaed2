package org.meniscus.api.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads one format of mesh file. */
@ConsumerType
public interface MeshReader extends Service {
    /** Returns the endings of this format's file names, in lower case and with the dot. */
    List<String> extensions();

    /**
     * Returns whether a file that starts like this is of this format, whatever its name. A file that no reader
     * recognises goes to the reader of its ending, which can say what is wrong with it.
     *
     * @param start the first few thousand bytes, a character for each
     */
    boolean recognises(String start);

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
     * Returns the other files that a file names and that reading it may open. No result is written over them.
     *
     * @throws InputException naming the file, the place in it and the cause
     * @throws IOException if the system cannot read the file
     */
    default List<Path> parts(Path file) throws IOException {
        return List.of();
    }

    /**
     * Opens a field in a file of this format.
     *
     * @throws InputException if the file has no such field, naming those that it has
     * @throws IOException if the system cannot read the file
     */
    default FieldSeries readField(Path file, String name) throws IOException {
        throw new InputException(file + ": the format \"" + name() + "\" holds no fields");
    }

    /**
     * As {@link #readField}, but takes the values in the cells where the file has those as well as values at the nodes.
     *
     * @throws IOException if the system cannot read the file
     */
    default FieldSeries readCellField(Path file, String name) throws IOException {
        return readField(file, name);
    }
}
