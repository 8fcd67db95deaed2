package org.meniscus.fem.internal.layout;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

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
        double[] known = numbers.computeIfAbsent(hash(values), hash -> values);
        return Arrays.equals(known, values) ? known : values;
    }

    /** Powers of two differ only in their top bits, which {@link Arrays#hashCode} would lose. */
    private static long hash(double[] values) {
        long hash = values.length;
        for (double value : values) {
            hash = 1_000_003 * hash + Long.rotateLeft(Double.doubleToRawLongBits(value), Short.SIZE);
        }
        return hash;
    }
}
