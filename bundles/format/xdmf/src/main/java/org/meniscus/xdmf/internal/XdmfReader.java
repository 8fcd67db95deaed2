package org.meniscus.xdmf.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.osgi.service.component.annotations.Component;
import org.w3c.dom.Element;

/** Reads the first grid of the highest dimension, and fields, from an XDMF file. */
@Component(
        service = {MeshReader.class, FieldReader.class},
        property = "name=" + XdmfReader.NAME)
public final class XdmfReader implements MeshReader, FieldReader {
    static final String NAME = "xdmf";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "XDMF 2 and 3, with the arrays in HDF5, XML or binary files, as FEniCSx and meshio write it";
    }

    @Override
    public List<String> extensions() {
        return List.of(".xdmf", ".xmf", ".xdmf3", ".xmf3", ".xdmf2", ".xmf2");
    }

    @Override
    public boolean recognises(String start) {
        return start.contains("<Xdmf");
    }

    @Override
    public UnstructuredMesh read(Path file, Settings settings, Consumer<String> warnings) throws IOException {
        XdmfDocument document = new XdmfDocument(file);
        List<Snapshot> all = Snapshot.allIn(document);
        ToIntFunction<Snapshot> dimension = snapshot -> {
            Element topology = document.child(snapshot.grids().get(0), "Topology");
            return InputException.within(document.place(topology), () -> Topology.dimension(topology));
        };
        Snapshot first = Collections.max(all, Comparator.comparingInt(dimension));
        List<Element> tagged = all.stream()
                .filter(snapshot -> dimension.applyAsInt(snapshot) == dimension.applyAsInt(first) - 1)
                .map(snapshot -> snapshot.grids().get(0))
                .toList();
        return new XdmfMesh(document, first, tagged).mesh();
    }

    @Override
    public FieldSeries readField(Path file, String name) throws IOException {
        return readField(file, name, false);
    }

    @Override
    public FieldSeries readField(Path file, String name, boolean prefersCells) throws IOException {
        return new XdmfSeries(new XdmfDocument(file), name, prefersCells);
    }

    @Override
    public FileContents contents(Path file) throws IOException {
        return XdmfSeries.contents(new XdmfDocument(file));
    }

    @Override
    public List<Path> parts(Path file) throws IOException {
        return new DataItems(new XdmfDocument(file)).files();
    }
}
