package org.meniscus.mesh.nurbs.internal;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.meniscus.api.mesh.MeshReader;
import org.osgi.service.component.annotations.Component;

/** Reads the NURBS meshes of MFEM. It recognises MFEM's other meshes too, to say why it refuses them. */
@Component(service = MeshReader.class, property = "name=" + MfemReader.NAME)
public final class MfemReader extends NurbsReader {
    static final String NAME = "mfem";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "MFEM NURBS mesh 1.0 and 1.1, in 2D or 3D";
    }

    @Override
    public List<String> extensions() {
        return List.of(".mesh");
    }

    @Override
    public boolean recognises(String start) {
        return start.stripLeading().startsWith("MFEM ");
    }

    @Override
    Assembly parse(Words words, Consumer<String> warnings) throws IOException {
        return new MfemFile(words).read(warnings);
    }
}
