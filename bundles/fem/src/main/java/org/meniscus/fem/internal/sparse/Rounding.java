package org.meniscus.fem.internal.sparse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meniscus.fem.internal.layout.Blocks;
import org.meniscus.fem.internal.layout.DistinctArrays;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Rounded;
import org.meniscus.fem.spi.Slices;

/** The copy of a matrix in single precision, with which a solve does most of its iterations. */
final class Rounding {
    private static final double ROOM_TO_GROW = 1.25;
    private static final double ROUND_OFF = 1e-13;

    private final Slices slices;
    private final Kernels kernels;
    private final double[] values;
    private @Nullable Rounded copy;
    private boolean isCompact;

    /** The rows for which the copy holds; null once the values have changed. */
    private @Nullable Rows covered;

    Rounding(Slices slices, Kernels kernels, double[] values) {
        this.slices = slices;
        this.kernels = kernels;
        this.values = values;
    }

    void invalidate() {
        covered = null;
    }

    /** Returns a copy that holds for some of all rows. Once the same values serve other rows, it holds for all. */
    Rounded of(Rows rows, Rows all) {
        if (!holdsFor(rows)) {
            Rows some = covered == null ? rows : all;
            some.forEach(inBlocks(some));
        }
        return Objects.requireNonNull(copy);
    }

    /** Makes the copy of values that will last. */
    void settle(Rows all) {
        compact(of(all, all));
    }

    /** Returns for each slice of a settled matrix where the first one starts that has its values, but for the round-off in the cells' geometry. */
    int[] startsOfLikeSlices() {
        int[] starts = slices.starts();
        int[] ofCopy = Objects.requireNonNull(copy).starts();
        Map<Integer, Integer> firsts = new HashMap<>();
        for (int slice = 0; isCompact && slice + 1 < starts.length; slice++) {
            Integer first = firsts.putIfAbsent(ofCopy[slice], starts[slice]);
            if (first != null && areAlike(first, starts[slice], slices.stacks(slice) * Slices.HEIGHT)) {
                starts[slice] = first;
            }
        }
        return starts;
    }

    private boolean areAlike(int one, int other, int length) {
        for (int i = 0; i < length; i++) {
            if (!(Math.abs(values[one + i] - values[other + i]) <= ROUND_OFF * Math.abs(values[other + i]))) {
                return false;
            }
        }
        return true;
    }

    /** Returns a copy that stays as it is when the values change. */
    Rounded handOver(Rows all) {
        settle(all);
        Rounded lasting = Objects.requireNonNull(copy);
        copy = null;
        invalidate();
        return lasting;
    }

    private boolean holdsFor(Rows rows) {
        return covered != null && (covered.isWhole() || covered.equals(rows));
    }

    /**
     * Returns the work that makes the copy hold for some rows, which the caller must do on all of them. The slices of a band follow each other without
     * gaps, so that a product reads them as one stream.
     */
    Blocks.Work inBlocks(Rows rows) {
        if (holdsFor(rows)) {
            return (from, to) -> {};
        }
        int[] starts = copy == null || isCompact ? new int[slices.firstStack().length] : copy.starts();
        int[] filled = {0};
        rows.inOrder((from, to) -> {
            for (int slice = from / Slices.HEIGHT; slice * Slices.HEIGHT < to; slice++) {
                starts[slice] = filled[0];
                filled[0] += slices.stacks(slice) * Slices.HEIGHT;
            }
        });
        if (copy == null || isCompact || copy.values().length < filled[0]) {
            copy = new Rounded(starts, new float[(int) Math.min(values.length, ROOM_TO_GROW * filled[0])]);
            isCompact = false;
        }
        float[] rounded = copy.values();
        covered = rows;
        return (from, to) -> kernels.round(
                values,
                slices.firstValue(from / Slices.HEIGHT),
                slices.firstValue((to + Slices.HEIGHT - 1) / Slices.HEIGHT),
                rounded,
                starts[from / Slices.HEIGHT]);
    }

    /** A matrix that lasts has, on a regular mesh, few distinct slices. Stored once each, they stay in the cache. */
    private void compact(Rounded whole) {
        Map<Long, Integer> startsByHash = new HashMap<>();
        int[] starts = new int[whole.starts().length];
        float[] kept = new float[values.length / 8];
        int filled = 0;
        for (int slice = 0; slice + 1 < starts.length; slice++) {
            int length = slices.stacks(slice) * Slices.HEIGHT;
            float[] own = Arrays.copyOfRange(whole.values(), whole.starts()[slice], whole.starts()[slice] + length);
            Integer known = startsByHash.putIfAbsent(DistinctArrays.hash(length, i -> own[i]), filled);
            if (known != null
                    && known + length <= filled
                    && Arrays.equals(own, 0, length, kept, known, known + length)) {
                starts[slice] = known;
            } else if (filled + length > kept.length) {
                return;
            } else {
                starts[slice] = filled;
                System.arraycopy(own, 0, kept, filled, length);
                filled += length;
            }
        }
        copy = new Rounded(starts, Arrays.copyOf(kept, filled));
        isCompact = true;
    }
}
