package org.meniscus.vtk.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.meniscus.api.Settings;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.vtk.internal.piece.WantedField;

/** Reads a mesh and its fields from any file of the VTK family. The services differ only in the files that they claim. */
public abstract class VtkReader implements MeshReader, FieldReader {
    @Override
    public final UnstructuredMesh read(Path file, Settings settings, Consumer<String> warnings) throws IOException {
        return new Snapshots(file).mesh(warnings);
    }

    @Override
    public final FieldSeries readField(Path file, String name) throws IOException {
        return readField(file, name, false);
    }

    @Override
    public final FieldSeries readField(Path file, String name, boolean prefersCells) throws IOException {
        return new VtkSeries(new Snapshots(file), new WantedField(name, prefersCells));
    }

    @Override
    public final FileContents contents(Path file) throws IOException {
        Snapshots snapshots = new Snapshots(file);
        return new FileContents(snapshots.fields(), snapshots.times());
    }

    @Override
    public final List<Path> parts(Path file) throws IOException {
        return new Snapshots(file).named();
    }
}
