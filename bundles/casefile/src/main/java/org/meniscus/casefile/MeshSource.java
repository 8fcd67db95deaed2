package org.meniscus.casefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.fem.transfer.Slab;
import org.meniscus.io.FileFaults;

/**
 * Where a mesh comes from.
 *
 * @param choice the reader if there is a file, else the generator
 * @param place what messages call the mesh: its file, or its section of the case
 */
public record MeshSource(Optional<Path> file, Choice choice, boolean flattens, String place) {
    /** The key that every mesh has. */
    public static final Parameter<Boolean> FLATTEN =
            Parameter.flag("flatten", "a mesh that is one cell thick is taken as 2D");
    /** What makes the mesh of a case that names neither a file nor a generator. */
    public static final String DEFAULT_GENERATOR = "box";

    /** Returns a file, to be read with the defaults of the reader that fits it. */
    public static MeshSource of(Path file, Catalog catalog) {
        return new MeshSource(
                Optional.of(file), Choice.of(Formats.meshReader(file, catalog).name()), false, file.toString());
    }

    /** Returns this source with other keys for its reader or generator. */
    public MeshSource with(Settings settings) {
        return new MeshSource(file, new Choice(choice.name(), settings), flattens, place);
    }

    /** Returns the fields and times of the file. */
    public FileContents contents(Catalog catalog) {
        try {
            Optional<FieldReader> reader = catalog.find(Kind.FIELD_READER, choice.name());
            return file.isPresent() && reader.isPresent()
                    ? reader.get().contents(file.get())
                    : new FileContents(List.of(), List.of());
        } catch (IOException e) {
            throw FileFaults.unreadable(file.orElseThrow(), e);
        }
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
        Mesh mesh = asGiven(catalog, warnings);
        return !flattens || mesh.dimension() == 2
                ? mesh
                : Slab.of(mesh)
                        .orElseThrow(
                                () -> new InputException(
                                        place
                                                + ": mesh.flatten needs a mesh of one layer of cells between two planes of constant x, y or z, but this is none"))
                        .flattened();
    }

    private Mesh asGiven(Catalog catalog, Consumer<String> warnings) {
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
