package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.osgi.service.component.annotations.Component;

/** Reads the cells of the highest dimension, and fields, from a Gmsh file. */
@Component(
        service = {MeshReader.class, FieldReader.class},
        property = "name=" + GmshReader.NAME)
public final class GmshReader implements MeshReader, FieldReader {
    static final String NAME = "gmsh";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Gmsh MSH 2.2, 4.0 and 4.1, ASCII or binary, with cells of any order";
    }

    @Override
    public List<String> extensions() {
        return List.of(".msh", ".msh2", ".msh4", ".gmsh");
    }

    @Override
    public boolean recognises(String start) {
        return start.contains("$MeshFormat");
    }

    @Override
    public UnstructuredMesh read(Path file, Settings settings, Consumer<String> warnings) throws IOException {
        return parse(file, source -> MshFile.read(source, warning -> warnings.accept(file + ": " + warning)));
    }

    @Override
    public FieldSeries readField(Path file, String name) throws IOException {
        return readField(file, name, false);
    }

    @Override
    public FieldSeries readField(Path file, String name, boolean prefersCells) throws IOException {
        return parse(file, source -> MshFile.readFields(source).series(file, name, prefersCells));
    }

    @Override
    public FileContents contents(Path file) throws IOException {
        return parse(file, source -> MshFile.readFields(source).contents());
    }

    private interface Parser<T> {
        T parse(Source source) throws IOException;
    }

    private static <T> T parse(Path file, Parser<T> parser) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            return parser.parse(new Source(stream, Files.size(file)));
        } catch (InputException e) {
            throw e.at(file.toString());
        }
    }
}
