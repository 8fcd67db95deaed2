package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.io.mesh.BuiltMesh;
import org.meniscus.io.mesh.MeshBuilder;

/** Walks through the sections of a file. */
final class MshFile {
    private final Source source;
    private final MeshBuilder builder = new MeshBuilder();
    private final Nodes nodes = new Nodes(builder);
    private final boolean listsData;
    private final List<DataSection> data = new ArrayList<>();
    private @Nullable Format format;
    private boolean hasElements;
    private final PhysicalGroups groups;
    private final List<String> doubts = new ArrayList<>();
    private int dimension;
    private boolean isPeriodic;

    private MshFile(Source source, boolean listsData) {
        this.listsData = listsData;
        this.source = source;
        groups = new PhysicalGroups(source);
    }

    /** Reads a whole file. A fault names the place at which reading stopped. */
    static UnstructuredMesh read(Source source, Consumer<String> warnings) throws IOException {
        MshFile file = new MshFile(source, false);
        UnstructuredMesh mesh = file.readAll().mesh();
        file.doubts.forEach(warnings);
        if (file.isPeriodic) {
            warnings.accept("the $Periodic section is not honoured: its sides are treated as ordinary boundaries");
        }
        return mesh;
    }

    /** Reads the mesh, and notes where the values of each field lie. */
    static MshFields readFields(Source source) throws IOException {
        MshFile file = new MshFile(source, true);
        return new MshFields(file.readAll(), file.nodes, file.data);
    }

    private BuiltMesh readAll() throws IOException {
        try {
            readSections();
            return mesh();
        } catch (InputException e) {
            throw e.at(source.place());
        }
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
                ElementSection elements = new ElementSection(source, format(), nodes, builder, groups);
                elements.read();
                dimension = Math.max(dimension, elements.highestDimension());
            }
            case "$PhysicalNames", "$Entities", "$PartitionedEntities" -> {
                readGroups(name);
                return;
            }
            default -> {
                isPeriodic |= name.equals("$Periodic");
                if (listsData && DataSection.KINDS.contains(name)) {
                    data.add(DataSection.readHead(name, source, format()));
                }
                source.skipSection();
                return;
            }
        }
        source.leaveSection();
    }

    /** The mesh is whole without its groups, so a fault in them is only warned of. */
    private void readGroups(String name) throws IOException {
        try {
            if (name.equals("$PhysicalNames")) {
                groups.readNames();
            } else {
                groups.readEntities(format(), name.equals("$PartitionedEntities"));
            }
            source.leaveSection();
        } catch (InputException e) {
            doubts.add(source.place() + ": " + e.getMessage() + "; boundaries may lack their names");
            if (!source.word().equals("$End" + name.substring(1))) {
                source.skipSection();
            }
        }
    }

    private Format format() {
        if (format == null) {
            throw new InputException("not a Gmsh mesh: it does not start with a $MeshFormat section");
        }
        return format;
    }

    private BuiltMesh mesh() {
        if (!hasElements) {
            throw new InputException(
                    "no cells: there is no $Elements section; mesh the model (gmsh -2 or -3) before saving");
        }
        if (builder.cellCount() == 0) {
            String found = dimension == 1 ? "only lines" : "only points or nothing at all";
            throw new InputException("no 2D or 3D cells, " + found + ": mesh in 2D or 3D, and put the domain in a"
                    + " Physical Surface or Physical Volume (or set Mesh.SaveAll = 1)");
        }
        groups.nameSides(builder, dimension);
        return builder.build();
    }
}
