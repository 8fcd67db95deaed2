package org.meniscus.vtk.internal.read;

import java.util.List;
import java.util.regex.Pattern;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.mesh.MeshReader;
import org.osgi.service.component.annotations.Component;

/** Claims VTK's other datasets. */
@Component(
        service = {MeshReader.class, FieldReader.class},
        property = "name=" + OtherVtkReader.NAME)
public final class OtherVtkReader extends VtkReader {
    static final String NAME = "vtk";

    private static final Pattern START =
            Pattern.compile("<VTKFile(?![^>]*([\"']Collection|UnstructuredGrid))|\\A# vtk DataFile");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "VTK's legacy files, blocks, images, structured grids and surfaces";
    }

    @Override
    public List<String> extensions() {
        return List.of(".vtk", ".vtm", ".vti", ".vtr", ".vts", ".vtp", ".pvti", ".pvtr", ".pvts", ".pvtp");
    }

    @Override
    public boolean recognises(String start) {
        return START.matcher(start).find();
    }
}
