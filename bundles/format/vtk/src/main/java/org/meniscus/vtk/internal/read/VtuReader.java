package org.meniscus.vtk.internal.read;

import java.util.List;
import java.util.regex.Pattern;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.mesh.MeshReader;
import org.osgi.service.component.annotations.Component;

/** Claims VTK's unstructured grids. */
@Component(
        service = {MeshReader.class, FieldReader.class},
        property = "name=" + VtuReader.NAME)
public final class VtuReader extends VtkReader {
    static final String NAME = "vtu";

    private static final Pattern START = Pattern.compile("<VTKFile[^>]*UnstructuredGrid");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "VTK unstructured grids, whole or in pieces, with polyhedra and cells of any order";
    }

    @Override
    public List<String> extensions() {
        return List.of(".vtu", ".pvtu");
    }

    @Override
    public boolean recognises(String start) {
        return START.matcher(start).find();
    }
}
