package org.meniscus.mesh.nurbs.internal;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.meniscus.api.mesh.MeshReader;
import org.osgi.service.component.annotations.Component;

/** Reads the geometry files of GeoPDEs, which the Octave NURBS toolbox writes too. */
@Component(service = MeshReader.class, property = "name=" + GeoPdesReader.NAME)
public final class GeoPdesReader extends NurbsReader {
    static final String NAME = "geopdes";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "GeoPDEs NURBS geometry 0.6, 0.7 and 2.1, of one patch or many";
    }

    @Override
    public List<String> extensions() {
        return List.of(".txt");
    }

    @Override
    public boolean recognises(String start) {
        return GeoPdesFile.VERSION.matcher(start).find();
    }

    @Override
    Assembly parse(Words words, Consumer<String> warnings) throws IOException {
        return new GeoPdesFile(words).read(warnings);
    }
}
