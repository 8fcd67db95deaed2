package org.meniscus.vtk.internal.read;

import java.util.List;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.mesh.MeshReader;
import org.osgi.service.component.annotations.Component;

/** Claims time series of VTK files. */
@Component(
        service = {MeshReader.class, FieldReader.class},
        property = "name=" + PvdReader.NAME)
public final class PvdReader extends VtkReader {
    static final String NAME = "pvd";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "ParaView time series of VTK files; the mesh is that of the first time";
    }

    @Override
    public List<String> extensions() {
        return List.of(".pvd", ".series");
    }

    @Override
    public boolean recognises(String start) {
        return TimeList.COLLECTION.matcher(start).find() || start.contains("\"file-series-version\"");
    }
}
