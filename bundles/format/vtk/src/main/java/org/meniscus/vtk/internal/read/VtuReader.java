package org.meniscus.vtk.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.meniscus.api.Settings;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.osgi.service.component.annotations.Component;

/** Reads a mesh and its fields from a VTK unstructured grid. */
@Component(
        service = {MeshReader.class, FieldReader.class},
        property = "name=" + VtuReader.NAME)
public final class VtuReader implements MeshReader, FieldReader {
    static final String NAME = "vtu";

    /** VTK's other datasets are recognised too, so that their refusal says how to convert them. */
    private static final Pattern START = Pattern.compile("<VTKFile(?![^>]*Collection)|\\A# vtk DataFile");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "VTK unstructured grids, whole or in pieces, with cells of order 1 or 2";
    }

    @Override
    public List<String> extensions() {
        return List.of(".vtu", ".pvtu");
    }

    @Override
    public boolean recognises(String start) {
        return START.matcher(start).find();
    }

    @Override
    public UnstructuredMesh read(Path file, Settings settings, Consumer<String> warnings) throws IOException {
        return Snapshots.ofGrid(file).mesh(warnings);
    }

    @Override
    public FieldSeries readField(Path file, String name) throws IOException {
        return readField(file, name, false);
    }

    @Override
    public FieldSeries readField(Path file, String name, boolean prefersCells) throws IOException {
        return new VtuSeries(Snapshots.ofGrid(file), new WantedField(name, prefersCells));
    }

    @Override
    public List<Path> parts(Path file) throws IOException {
        return Snapshots.ofGrid(file).named();
    }
}
