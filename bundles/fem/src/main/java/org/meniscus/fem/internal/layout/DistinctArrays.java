package org.meniscus.fem.internal.layout;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;

/**
 * One array for each content, so that the like cells of a regular mesh take no memory of their own and stay in the cache.
 * Of two contents with one hash, the second is not shared.
 */
public final class DistinctArrays {
    private final Map<Integer, int[]> indices = new ConcurrentHashMap<>();
    private final Map<Long, double[]> numbers = new ConcurrentHashMap<>();

    public int[] shared(int[] values) {
        int[] known = indices.computeIfAbsent(Arrays.hashCode(values), hash -> values);
        return Arrays.equals(known, values) ? known : values;
    }

    public double[] shared(double[] values) {
        double[] known = numbers.computeIfAbsent(hash(values.length, i -> values[i]), hash -> values);
        return Arrays.equals(known, values) ? known : values;
    }

    /** Powers of two differ only in their top bits, which {@link Arrays#hashCode} would lose. */
    public static long hash(int count, IntToDoubleFunction values) {
        long hash = count;
        for (int i = 0; i < count; i++) {
            hash = 1_000_003 * hash + Long.rotateLeft(Double.doubleToRawLongBits(values.applyAsDouble(i)), Short.SIZE);
        }
        return hash;
    }
}
