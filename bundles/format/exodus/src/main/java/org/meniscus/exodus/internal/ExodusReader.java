package org.meniscus.exodus.internal;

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
import org.meniscus.hdf5.Hdf5File;
import org.osgi.service.component.annotations.Component;

/** Reads a mesh and its variables from an Exodus II file. */
@Component(
        service = {MeshReader.class, FieldReader.class},
        property = "name=" + ExodusReader.NAME)
public final class ExodusReader implements MeshReader, FieldReader {
    static final String NAME = "exodus";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Exodus II in netCDF or HDF5, with its side sets and times, as MOOSE and libMesh write it";
    }

    @Override
    public List<String> extensions() {
        return List.of(".e", ".exo", ".ex2", ".exii", ".exd", ".g", ".gen");
    }

    @Override
    public boolean recognises(String start) {
        return (start.startsWith("CDF") || start.startsWith(Hdf5File.SIGNATURE))
                && (start.contains("num_nodes") || start.contains("floating_point_word_size"));
    }

    @Override
    public UnstructuredMesh read(Path file, Settings settings, Consumer<String> warnings) throws IOException {
        return Variables.read(file, variables -> {
            if (variables.has("el_blk_ids_global")) {
                warnings.accept(
                        file + ": this is one rank's part of a mesh; join the parts first, as with SEACAS's epu");
            }
            return new ExodusMesh(variables).built.mesh();
        });
    }

    @Override
    public FieldSeries readField(Path file, String name) throws IOException {
        return readField(file, name, false);
    }

    @Override
    public FieldSeries readField(Path file, String name, boolean prefersCells) throws IOException {
        return Variables.read(file, variables -> new ExodusSeries(file, variables, name, prefersCells));
    }

    @Override
    public FileContents contents(Path file) throws IOException {
        return Variables.read(file, ExodusSeries::contents);
    }
}
