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

/** Reads a time series of VTK unstructured grids. */
@Component(
        service = {MeshReader.class, FieldReader.class},
        property = "name=" + PvdReader.NAME)
public final class PvdReader implements MeshReader, FieldReader {
    static final String NAME = "pvd";

    private static final Pattern START = Pattern.compile("<VTKFile[^>]*Collection");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "ParaView time series of VTU files; the mesh is that of the first time";
    }

    @Override
    public List<String> extensions() {
        return List.of(".pvd");
    }

    @Override
    public boolean recognises(String start) {
        return START.matcher(start).find();
    }

    @Override
    public UnstructuredMesh read(Path file, Settings settings, Consumer<String> warnings) throws IOException {
        return Snapshots.ofCollection(file).mesh(warnings);
    }

    @Override
    public FieldSeries readField(Path file, String name) throws IOException {
        return readField(file, name, false);
    }

    @Override
    public FieldSeries readField(Path file, String name, boolean prefersCells) throws IOException {
        return new VtuSeries(Snapshots.ofCollection(file), new WantedField(name, prefersCells));
    }

    @Override
    public List<Path> parts(Path file) throws IOException {
        return Snapshots.ofCollection(file).named();
    }
}
