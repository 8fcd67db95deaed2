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
        Bounds found = new Bounds(new double[field.length], new double[field.length]);
        if (region.isWhole()) {
            Bounds range = new Bounds(field, field);
            for (int left = rings - 1; left >= 0; left--) {
                Bounds wider = left % 2 == 0 ? found : scratch;
                widen(all, range, wider);
                wider.agree(all.discretization.communicator());
                range = wider;
            }
            return range;
        }
        // The region's rows read beyond it, so only one pair of fields is kept whole.
        Rows rows = all.within(region);
        copy(all, new Bounds(field, field), found);
        for (int ring = 0; ring < rings; ring++) {
            widen(rows, found, scratch);
            copy(rows, scratch, found);
            found.agree(all.discretization.communicator());
        }
        return found;
    }

    private void widen(Rows rows, Bounds inner, Bounds wider) {
        rows.forEach((from, to) -> kernels.extremesOfRows(
                pattern.slices(),
                pattern.gaps,
                inner.least(),
                inner.greatest(),
                wider.least(),
                wider.greatest(),
                from,
                to));
    }

    private static void copy(Rows rows, Bounds source, Bounds target) {
        rows.forEach((from, to) -> {
            System.arraycopy(source.least(), from, target.least(), from, to - from);
            System.arraycopy(source.greatest(), from, target.greatest(), from, to - from);
        });
    }
}
