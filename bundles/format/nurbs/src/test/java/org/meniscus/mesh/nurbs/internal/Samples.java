package org.meniscus.mesh.nurbs.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Patch;
import org.meniscus.api.mesh.SplineMesh;

/** Small files, and a way to read them. */
final class Samples {
    /** Two unit squares side by side. The second is upside down, and the knots along y are uneven. */
    static final String MFEM = """
            MFEM NURBS mesh v1.1
            dimension 2
            elements 2
            1 3 0 1 4 3
            1 3 5 4 1 2
            boundary 1
            1 1 0 1
            edges 7
            0 0 1
            0 3 4
            0 1 2
            0 4 5
            1 0 3
            1 1 4
            1 2 5
            vertices 6
            knotvectors 2
            1 2 0 0 1 1
            1 3 0 0 0.25 1 1
            spacing 1
            1 0 1 0 2
            weights 1 1 1 1 1 1 1 1 1
            FiniteElementSpace
            FiniteElementCollection: NURBS1
            VDim: 2
            Ordering: 0
            0 1 2 0 1 2 0 1 2
            0 0 0 1 1 1 0.25 0.25 0.25
            """;

    /** A rectangle that leans out of the plane, with weights. */
    static final String MFEM_PATCHES = """
            MFEM NURBS mesh v1.0
            dimension 2
            elements 1
            1 3 0 1 2 3
            boundary 0
            edges 0
            vertices 4
            patches
            # patch 0
            knotvectors 2
            1 2 0 0 1 1
            1 2 0 0 1 1
            dimension 3
            controlpoints
            0 0 0 1
            2 0 0 2
            0 1 3 1
            2 2 6 2
            """;

    static final String GEOPDES = """
            # nurbs geometry v.2.1
            2 2 2 1 1
            PATCH 1
            1 1
            2 2
            0 0 1 1
            0 0 1 1
            0 2 0 2
            0 0 1 2
            1 2 1 2
            PATCH 2
            1 1
            2 2
            0 0 1 1
            0 0 1 1
            2 1 2 1
            1 1 0 0
            1 1 1 1
            INTERFACE 1
            1 2
            2 2
            -1
            SUBDOMAIN 1
            1 2
            """;

    private Samples() {}

    static SplineMesh read(Path folder, String text, Consumer<String> warnings) throws IOException {
        NurbsReader reader = text.startsWith("MFEM") ? new MfemReader() : new GeoPdesReader();
        return reader.read(Files.writeString(folder.resolve("sample"), text), Settings.DEFAULTS, warnings);
    }

    static SplineMesh read(Path folder, String text) throws IOException {
        return read(folder, text, warning -> {});
    }

    static double[] points(Patch patch) {
        return IntStream.range(0, 3 * patch.pointCount())
                .mapToDouble(i -> patch.coordinate(i / 3, i % 3))
                .toArray();
    }
}
