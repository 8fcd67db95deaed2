package org.meniscus.casefile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FileFormat;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.casefile.text.ForeignFormats;
import org.meniscus.casefile.text.TextFile;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;
import org.meniscus.io.FileFaults;

/** Chooses the reader of a file: by its contents, and by its ending if no reader, or more than one, recognises those. */
public final class Formats {
    private static final int RECOGNISED_BYTES = 4096;

    /** A reader, and the kind as which it is installed. */
    public record Fields(Kind<?> kind, FileFormat format) {
        /** Throws an {@link InputException} if the file cannot be read or has no such field. */
        public FieldSeries open(Path file, String name, boolean prefersCells) {
            try {
                return format instanceof FieldReader fields
                        ? fields.readField(file, name, prefersCells)
                        : ((MeshReader) format).readField(file, name);
            } catch (IOException e) {
                throw FileFaults.unreadable(file, e);
            }
        }
    }

    private Formats() {}

    static MeshReader meshReader(Path file, Catalog catalog) {
        return theOne(file, catalog.all(Kind.MESH_READER), "mesh format that is known");
    }

    /** Returns the reader of a file's fields. A mesh reader stands in where no field reader fits. */
    public static Fields fieldReader(Path file, MeshSource mesh, Catalog catalog) {
        if (mesh.file().equals(Optional.of(file))) {
            return catalog.find(Kind.FIELD_READER, mesh.choice().name())
                    .map(reader -> new Fields(Kind.FIELD_READER, reader))
                    .orElseGet(() -> new Fields(
                            Kind.MESH_READER,
                            catalog.get(Kind.MESH_READER, mesh.choice().name())));
        }
        FileFormat format = theOne(file, allReaders(catalog), "format that is known");
        return new Fields(format instanceof FieldReader ? Kind.FIELD_READER : Kind.MESH_READER, format);
    }

    /** Returns a file and those that it names, as far as a reader knows its format. */
    static List<Path> withParts(Path file, Optional<FileFormat> known, Catalog catalog) {
        List<Path> files = new ArrayList<>(List.of(file));
        try {
            for (FileFormat format : known.map(List::of).orElseGet(() -> fitting(file, allReaders(catalog)))) {
                files.addAll(format.parts(file));
            }
            return files;
        } catch (IOException e) {
            throw FileFaults.unreadable(file, e);
        }
    }

    private static List<FileFormat> allReaders(Catalog catalog) {
        return Stream.<FileFormat>concat(
                        catalog.all(Kind.FIELD_READER).stream(),
                        catalog.all(Kind.MESH_READER).stream()
                                .filter(reader -> catalog.serials(Kind.FIELD_READER, reader.name())
                                        .isEmpty()))
                .toList();
    }

    private static <F extends FileFormat> F theOne(Path file, List<F> all, String sort) {
        List<F> fitting = fitting(file, all);
        if (fitting.isEmpty()) {
            throw new InputException(file + ": not in a " + sort + "; the readers are: " + names(all));
        } else if (fitting.size() > 1) {
            throw new InputException(file + ": several readers fit: " + names(fitting) + "; choose one with mesh.type");
        }
        return fitting.get(0);
    }

    private static <F extends FileFormat> List<F> fitting(Path file, List<F> all) {
        ForeignFormats.refuseFolder(file);
        String start = new String(TextFile.start(file, RECOGNISED_BYTES), StandardCharsets.ISO_8859_1);
        String name = Section.fold(file.toString());
        List<F> byContents =
                all.stream().filter(reader -> reader.recognises(start)).toList();
        if (byContents.isEmpty() && all.stream().noneMatch(reader -> isOwnEnding(reader, name))) {
            ForeignFormats.refuse(file, start);
        }
        List<F> byEnding = (byContents.isEmpty() ? all : byContents)
                .stream()
                        .filter(reader -> reader.extensions().stream().anyMatch(name::endsWith))
                        .toList();
        return byEnding.isEmpty() ? byContents : byEnding;
    }

    /** Returns whether a file has an ending that a reader claims, and that is not one which many formats use. */
    private static boolean isOwnEnding(FileFormat reader, String name) {
        return !name.matches("(?s).*\\.(me?sh|txt)")
                && reader.extensions().stream().anyMatch(name::endsWith);
    }

    private static String names(List<? extends FileFormat> readers) {
        return readers.stream()
                .map(reader -> reader.name() + " (" + String.join(", ", reader.extensions()) + ")")
                .collect(Collectors.joining(", "));
    }
}
