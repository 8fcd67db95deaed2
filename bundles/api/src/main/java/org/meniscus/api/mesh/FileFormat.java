package org.meniscus.api.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that reads files of one format, and is chosen by their contents or their names. */
@ConsumerType
public interface FileFormat extends Service {
    /** Returns the endings of this format's file names, in lower case and with the dot. */
    List<String> extensions();

    /**
     * Returns whether a file that starts like this is of this format, whatever its name. A file that no reader
     * recognises goes to the reader of its ending, which can say what is wrong with it.
     *
     * @param start the first few thousand bytes, a character for each
     */
    boolean recognises(String start);

    /**
     * Returns the other files that a file names and that reading it may open. No result is written over them.
     *
     * @throws InputException naming the file, the place in it and the cause
     * @throws IOException if the system cannot read the file
     */
    default List<Path> parts(Path file) throws IOException {
        return List.of();
    }
}
