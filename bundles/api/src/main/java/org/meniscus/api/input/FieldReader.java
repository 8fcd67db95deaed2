package org.meniscus.api.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FileFormat;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads the fields in one format of file. The file need not be the mesh's, nor hold a mesh that a run could use. */
@ConsumerType
public interface FieldReader extends FileFormat {
    /**
     * Opens a field.
     *
     * @param prefersCells whether values in the cells hold where the file has some at the nodes too
     * @throws InputException if the file has no such field, naming those that it has
     * @throws IOException if the system cannot read the file
     */
    FieldSeries readField(Path file, String name, boolean prefersCells) throws IOException;

    /**
     * Lists a file's fields and times, as far as the reader can tell them.
     *
     * @throws InputException naming the file, the place in it and the cause
     * @throws IOException if the system cannot read the file
     */
    default FileContents contents(Path file) throws IOException {
        return new FileContents(List.of(), List.of());
    }
}
