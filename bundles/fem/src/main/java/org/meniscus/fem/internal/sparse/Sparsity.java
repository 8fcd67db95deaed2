package org.meniscus.fem.internal.sparse;

import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Region;
import org.meniscus.fem.internal.batch.Bounds;
import org.meniscus.fem.spi.Kernels;

/** Which unknowns are neighbours, and what follows from it: matrices, and the range of a field around each unknown. */
public final class Sparsity {
    private final Pattern pattern;
    private final Rows all;
    private final Kernels kernels;
    private @Nullable Krylov krylov;

    public Sparsity(Pattern pattern, Rows rows, Kernels kernels) {
        this.pattern = pattern;
        all = rows;
        this.kernels = kernels;
    }

    /** All matrices share one solver's vectors. */
    public SlicedMatrix newMatrix() {
        if (krylov == null) {
            krylov = new Krylov(all, kernels);
        }
        return new SlicedMatrix(pattern, all, krylov);
    }

    /**
     * Returns the least and the greatest coefficient within some rings of cells. Outside a region it may look less far.
     *
     * @param scratch fields that are overwritten
     */
    public Bounds range(double[] field, int rings, Region region, Bounds scratch) {
        Rows rows = region.isWhole() ? all : all.within(region);
        Bounds[] turns = {new Bounds(new double[field.length], new double[field.length]), scratch};
        for (int turn = 0; turn < Math.min(rings, turns.length) && !region.isWhole(); turn++) {
            Bounds start = turns[turn];
            all.forEach((from, to) -> {
                System.arraycopy(field, from, start.least(), from, to - from);
                System.arraycopy(field, from, start.greatest(), from, to - from);
            });
        }
        Bounds range = new Bounds(field, field);
        for (int left = rings - 1; left >= 0; left--) {
            Bounds inner = range;
            Bounds wider = turns[left % 2];
            rows.forEach((from, to) -> kernels.extremesOfRows(
                    pattern.slices(),
                    pattern.gaps,
                    inner.least(),
                    inner.greatest(),
                    wider.least(),
                    wider.greatest(),
                    from,
                    to));
            wider.agree(all.discretization.communicator());
            range = wider;
        }
        return range;
    }
}
