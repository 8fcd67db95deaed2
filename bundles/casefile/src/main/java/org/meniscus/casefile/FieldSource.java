package org.meniscus.casefile;

import java.io.IOException;
import java.nio.file.Path;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;

/**
 * A field in a file.
 *
 * @param reader the name of the mesh reader of its format
 * @param place what messages call it
 * @param prefersCells whether values in the cells hold where the nodes have some too
 */
public record FieldSource(Path file, String name, String reader, String place, boolean prefersCells) {
    /**
     * Opens the field.
     *
     * @throws InputException if the file cannot be read or has no such field
     */
    public FieldSeries open(Catalog catalog) {
        try {
            MeshReader format = catalog.get(Kind.MESH_READER, reader);
            return prefersCells ? format.readCellField(file, name) : format.readField(file, name);
        } catch (IOException e) {
            throw FileFaults.unreadable(file, e).at(place);
        } catch (InputException e) {
            throw e.at(place);
        }
    }

    /** Returns the error for something that is wrong with this field. */
    public InputException fault(String cause) {
        return new InputException(place + ": \"" + name + "\" in " + file + ": " + cause);
    }
}
