package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.UnstructuredMesh;

/** Walks through the sections of a file. */
final class MshFile {
    private final Source source;
    private final Nodes nodes = new Nodes();
    private final Cells cells = new Cells();
    private @Nullable Format format;
    private boolean hasElements;
    private boolean isPeriodic;

    private MshFile(Source source) {
        this.source = source;
    }

    /** Reads a whole file. A fault names the place at which reading stopped. */
    static UnstructuredMesh read(Source source, Consumer<String> warnings) throws IOException {
        MshFile file = new MshFile(source);
        UnstructuredMesh mesh;
        try {
            file.readSections();
            mesh = file.mesh();
        } catch (InputException e) {
            throw e.at(source.place());
        }
        if (file.isPeriodic) {
            warnings.accept("the $Periodic section is not honoured: its sides are treated as ordinary boundaries");
        }
        return mesh;
    }

    private void readSections() throws IOException {
        source.skipByteOrderMark();
        OtherFormats.refuse(source.preview());
        while (source.nextWord()) {
            String word = source.word();
            // Like Gmsh, pass over any text between sections.
            if (word.startsWith("$")) {
                readSection(word);
            }
        }
    }

    private void readSection(String name) throws IOException {
        source.enterSection(name);
        switch (name) {
            case "$MeshFormat" -> format = Format.read(source);
            case "$Nodes" -> new NodeSection(source, format(), nodes).read(false);
            case "$ParametricNodes" -> new NodeSection(source, format(), nodes).read(true);
            case "$Elements" -> {
                hasElements = true;
                new ElementSection(source, format(), nodes, cells).read();
            }
            default -> {
                isPeriodic |= name.equals("$Periodic");
                source.skipSection();
                return;
            }
        }
        source.leaveSection();
    }

    private Format format() {
        if (format == null) {
            throw new InputException("not a Gmsh mesh: it does not start with a $MeshFormat section");
        }
        return format;
    }

    private UnstructuredMesh mesh() {
        if (!hasElements) {
            throw new InputException(
                    "no cells: there is no $Elements section; mesh the model (gmsh -2 or -3) before saving");
        }
        if (cells.dimension() < 2) {
            String found = cells.dimension() == 1 ? "only lines" : "only points or nothing at all";
            throw new InputException("no 2D or 3D cells, " + found + ": mesh in 2D or 3D, and put the domain in a"
                    + " Physical Surface or Physical Volume (or set Mesh.SaveAll = 1)");
        }
        int[] connectivity = cells.isComplete() ? cells.connectivity() : new Completion(nodes, cells).connectivity();
        return new UnstructuredMesh(cells.order(), nodes.coordinates(), cells.shapes(), connectivity, cells.tags());
    }
}
