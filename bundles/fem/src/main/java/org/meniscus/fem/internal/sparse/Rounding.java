package org.meniscus.fem.internal.sparse;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Rounded;
import org.meniscus.fem.spi.Slices;

/** The copy of a matrix in single precision, with which a solve does most of its iterations. */
final class Rounding {
    private final Slices slices;
    private final Kernels kernels;
    private final double[] values;
    private @Nullable Rounded copy;
    private boolean isCompact;

    /** How often the copy has been used since the values changed. */
    private int uses;

    Rounding(Slices slices, Kernels kernels, double[] values) {
        this.slices = slices;
        this.kernels = kernels;
        this.values = values;
    }

    void invalidate() {
        uses = 0;
    }

    /** Returns a copy that holds for some rows. */
    Rounded of(Rows rows) {
        int[] firstStack = slices.firstStack();
        if (copy == null || (isCompact && uses == 0)) {
            copy = new Rounded(
                    Arrays.stream(firstStack)
                            .map(stack -> stack * Slices.HEIGHT)
                            .toArray(),
                    new float[values.length]);
            isCompact = false;
        }
        Rounded rounded = copy;
        if (uses == 0) {
            rows.forEach((from, to) -> kernels.round(
                    values,
                    rounded.values(),
                    rounded.starts()[from / Slices.HEIGHT],
                    rounded.starts()[(to + Slices.HEIGHT - 1) / Slices.HEIGHT]));
        }
        uses = Math.min(uses + 1, 2 * Krylov.ROUNDS);
        if (uses == Krylov.ROUNDS + 1) {
            compact(rounded);
        }
        return copy;
    }

    /** A matrix that lasts has, on a regular mesh, few distinct slices. Stored once each, they stay in the cache. */
    private void compact(Rounded whole) {
        Map<FloatBuffer, Integer> distinct = new HashMap<>();
        int[] starts = new int[whole.starts().length];
        float[] kept = new float[values.length / 8];
        int filled = 0;
        for (int slice = 0; slice + 1 < starts.length; slice++) {
            int length = whole.starts()[slice + 1] - whole.starts()[slice];
            FloatBuffer own = FloatBuffer.wrap(whole.values(), whole.starts()[slice], length);
            Integer known = distinct.putIfAbsent(own, filled);
            starts[slice] = known == null ? filled : known;
            if (known == null && filled + length > kept.length) {
                return;
            } else if (known == null) {
                System.arraycopy(whole.values(), whole.starts()[slice], kept, filled, length);
                filled += length;
            }
        }
        copy = new Rounded(starts, Arrays.copyOf(kept, filled));
        isCompact = true;
    }
}
