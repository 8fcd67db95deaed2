package org.meniscus.casefile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;

/**
 * Where a mesh comes from.
 *
 * @param choice the reader if there is a file, else the generator
 * @param place what messages call the mesh: its file, or its section of the case
 */
public record MeshSource(Optional<Path> file, Choice choice, String place) {
    /** What makes the mesh of a case that names neither a file nor a generator. */
    public static final String DEFAULT_GENERATOR = "box";

    private static final int RECOGNISED_BYTES = 4096;

    /** Returns a file, to be read with the defaults of the reader that fits it. */
    public static MeshSource of(Path file, Catalog catalog) {
        return new MeshSource(
                Optional.of(file), Choice.of(readerOf(file, catalog).name()), file.toString());
    }

    /** Chooses by contents; the ending decides if no reader, or more than one, recognises those. */
    static MeshReader readerOf(Path file, Catalog catalog) {
        String start = new String(TextFile.start(file, RECOGNISED_BYTES), StandardCharsets.ISO_8859_1);
        String name = Section.fold(file.toString());
        List<MeshReader> all = catalog.all(Kind.MESH_READER);
        List<MeshReader> byContents =
                all.stream().filter(reader -> reader.recognises(start)).toList();
        List<MeshReader> byEnding = (byContents.isEmpty() ? all : byContents)
                .stream()
                        .filter(reader -> reader.extensions().stream().anyMatch(name::endsWith))
                        .toList();
        List<MeshReader> fitting = byEnding.isEmpty() ? byContents : byEnding;
        if (fitting.isEmpty()) {
            throw new InputException(file + ": not in a mesh format that is known; the readers are: " + names(all));
        } else if (fitting.size() > 1) {
            throw new InputException(file + ": several readers fit: " + names(fitting) + "; choose one with mesh.type");
        }
        return fitting.get(0);
    }

    private static String names(List<MeshReader> readers) {
        return readers.stream()
                .map(reader -> reader.name() + " (" + String.join(", ", reader.extensions()) + ")")
                .collect(Collectors.joining(", "));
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
