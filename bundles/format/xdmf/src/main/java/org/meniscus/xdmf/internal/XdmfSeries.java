package org.meniscus.xdmf.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.Names;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.NodalMesh;
import org.w3c.dom.Element;

/** A field in the snapshots that have it. A mesh is only assembled if it differs from that of the last one read. */
final class XdmfSeries implements FieldSeries {
    private final XdmfDocument document;
    private final String name;
    private final boolean prefersCells;
    private final List<Snapshot> snapshots;
    private @Nullable XdmfMesh mesh;

    XdmfSeries(XdmfDocument document, String name, boolean prefersCells) {
        this.document = document;
        this.name = name;
        this.prefersCells = prefersCells;
        List<Snapshot> all = Snapshot.allIn(document).stream()
                .filter(snapshot -> attributeOf(snapshot.grids().get(0)).isPresent())
                .toList();
        List<Snapshot> timed = all.stream()
                .filter(snapshot -> !Double.isNaN(snapshot.time()))
                .sorted(Comparator.comparingDouble(Snapshot::time))
                .toList();
        snapshots = timed.isEmpty()
                ? all.stream()
                        .map(snapshot -> new Snapshot(0, snapshot.grids()))
                        .toList()
                : timed;
        if (snapshots.isEmpty()) {
            throw Names.unknown(
                            "field",
                            name,
                            contents(document).fields().stream()
                                    .map(FileContents.Entry::name)
                                    .distinct()
                                    .toList())
                    .at(document.file.toString());
        }
        for (int i = 1; i < snapshots.size(); i++) {
            if (snapshots.get(i).time() == snapshots.get(i - 1).time()) {
                throw document.fault(
                        snapshots.get(i).grids().get(0),
                        "a second grid has \"" + name + "\" at the time "
                                + snapshots.get(i).time() + "; remove one");
            }
        }
    }

    static FileContents contents(XdmfDocument document) {
        List<Snapshot> all = Snapshot.allIn(document);
        Set<FileContents.Entry> fields = new LinkedHashSet<>();
        for (Snapshot snapshot : all) {
            for (Element attribute :
                    Snapshot.attributes(document, snapshot.grids().get(0))) {
                double[] shape = new DataItems(document).shape(document.child(attribute, "DataItem"));
                fields.add(new FileContents.Entry(attribute.getAttribute("Name"), Snapshot.inCells(attribute), (int)
                        Arrays.stream(shape).skip(1).reduce(1, (a, b) -> a * b)));
            }
        }
        return new FileContents(
                List.copyOf(fields),
                all.stream()
                        .map(Snapshot::time)
                        .filter(time -> !time.isNaN())
                        .distinct()
                        .sorted()
                        .toList());
    }

    private Optional<Element> attributeOf(Element grid) {
        return Snapshot.attributes(document, grid).stream()
                .filter(attribute -> attribute.getAttribute("Name").equals(name))
                .min(Comparator.comparing(attribute -> Snapshot.inCells(attribute) != prefersCells));
    }

    @Override
    public double[] times() {
        return snapshots.stream().mapToDouble(Snapshot::time).toArray();
    }

    @Override
    public FieldValues read(int index) {
        Snapshot snapshot = snapshots.get(index);
        List<Element> attributes = snapshot.grids().stream()
                .map(grid ->
                        attributeOf(grid).orElseThrow(() -> document.fault(grid, "this piece lacks \"" + name + "\"")))
                .toList();
        if (Snapshot.isFunction(attributes.get(0))) {
            throw document.fault(
                    attributes.get(0),
                    "\"" + name + "\" is a FEniCS checkpoint, which is not read; save it with XDMFFile.write");
        }
        if (mesh == null || !mesh.isMeshOf(snapshot)) {
            mesh = new XdmfMesh(document, snapshot, List.of());
        }
        return mesh.field(attributes);
    }

    @Override
    public Optional<NodalMesh> mesh() {
        return Optional.ofNullable(mesh).map(XdmfMesh::mesh);
    }
}
