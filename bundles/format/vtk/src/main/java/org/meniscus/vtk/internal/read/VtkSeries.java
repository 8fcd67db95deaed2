package org.meniscus.vtk.internal.read;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.vtk.internal.piece.WantedField;

/** A field in snapshots. The mesh of a snapshot is only assembled if it differs from that of the last one read. */
final class VtkSeries implements FieldSeries {
    private final Snapshots snapshots;
    private final WantedField wanted;
    private final List<Double> times;
    private @Nullable Dataset dataset;

    /** The first pieces, which opening has to read, until values are asked for. */
    private List<DataFiles.Named> first = List.of();

    VtkSeries(Snapshots snapshots, WantedField wanted) throws IOException {
        this.snapshots = snapshots;
        this.wanted = wanted;
        List<Double> all = snapshots.times();
        int looked = 0;
        while (first.isEmpty() && looked < Math.min(all.size(), Snapshots.FIRST_FEW)) {
            first = snapshots.with(wanted, all.get(looked++));
        }
        if (first.isEmpty()) {
            throw Names.unknown(
                            "field",
                            wanted.name(),
                            snapshots.fields().stream()
                                    .map(FileContents.Entry::name)
                                    .distinct()
                                    .toList())
                    .at(snapshots.file.toString());
        }
        times = all.subList(looked - 1, all.size());
    }

    @Override
    public double[] times() {
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public FieldValues read(int index) throws IOException {
        List<DataFiles.Named> pieces =
                index == 0 && !first.isEmpty() ? first : snapshots.with(wanted, times.get(index));
        first = List.of();
        if (pieces.isEmpty()) {
            throw new InputException(
                    snapshots.file + ": the snapshot at t = " + times.get(index) + " lacks \"" + wanted.name() + "\"");
        }
        if (dataset == null || !dataset.hasGeometryOf(pieces)) {
            dataset = new Dataset(pieces, snapshots.file);
        }
        return dataset.field(pieces, wanted.name());
    }

    @Override
    public Optional<NodalMesh> mesh() {
        return Optional.ofNullable(dataset).map(Dataset::mesh);
    }
}
