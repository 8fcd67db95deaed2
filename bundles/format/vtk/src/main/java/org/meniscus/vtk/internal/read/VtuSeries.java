package org.meniscus.vtk.internal.read;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FieldValues;

/** A field in snapshots. The mesh of a snapshot is only assembled if it differs from that of the last one read. */
final class VtuSeries implements FieldSeries {
    private final Snapshots snapshots;
    private final WantedField wanted;
    private final double[] times;
    private Dataset dataset;

    /** The first values, which opening has to read, until others are asked for. */
    private @Nullable FieldValues first;

    VtuSeries(Snapshots snapshots, WantedField wanted) throws IOException {
        this.snapshots = snapshots;
        this.wanted = wanted;
        times = snapshots.files().keySet().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        List<Piece> pieces = snapshots.pieces(times[0], Optional.of(wanted));
        dataset = new Dataset(pieces, snapshots.file());
        first = dataset.field(pieces, wanted.name());
    }

    @Override
    public double[] times() {
        return times.clone();
    }

    @Override
    public FieldValues read(int index) throws IOException {
        if (index == 0 && first != null) {
            return first;
        }
        first = null;
        List<Piece> pieces = snapshots.pieces(times[index], Optional.of(wanted));
        if (!dataset.hasGeometryOf(pieces)) {
            dataset = new Dataset(pieces, snapshots.file());
        }
        return dataset.field(pieces, wanted.name());
    }
}
