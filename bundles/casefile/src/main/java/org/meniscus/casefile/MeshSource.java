package org.meniscus.casefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.io.FileFaults;

/**
 * Where a mesh comes from.
 *
 * @param choice the reader if there is a file, else the generator
 * @param place what messages call the mesh: its file, or its section of the case
 */
public record MeshSource(Optional<Path> file, Choice choice, String place) {
    /** What makes the mesh of a case that names neither a file nor a generator. */
    public static final String DEFAULT_GENERATOR = "box";

    /** Returns a file, to be read with the defaults of the reader that fits it. */
    public static MeshSource of(Path file, Catalog catalog) {
        return new MeshSource(
                Optional.of(file), Choice.of(Formats.meshReader(file, catalog).name()), file.toString());
    }

    /** Returns the space that a case on this mesh gets if it chooses none. */
    public Choice defaultSpace(Catalog catalog) {
        return file.isPresent()
                ? Choice.of(catalog.get(Kind.MESH_READER, choice.name()).defaultSpace())
                : Case.DEFAULT_SPACE;
    }

    /**
     * Reads or generates the mesh.
     *
     * @throws InputException if the file cannot be read, or the keys describe no mesh
     */
    public Mesh load(Catalog catalog, Consumer<String> warnings) {
        try {
            return file.isPresent()
                    ? catalog.get(Kind.MESH_READER, choice.name()).read(file.get(), choice.settings(), warnings)
                    : generate(catalog);
        } catch (IOException e) {
            throw FileFaults.unreadable(file.orElseThrow(), e);
        }
    }

    private Mesh generate(Catalog catalog) {
        try {
            return catalog.get(Kind.MESH_GENERATOR, choice.name()).generate(choice.settings());
        } catch (InputException e) {
            throw e.at(place);
        }
    }
}
