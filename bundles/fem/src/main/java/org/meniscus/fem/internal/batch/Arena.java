package org.meniscus.fem.internal.batch;

import java.util.Arrays;

/** One thread's scratch arrays, handed out in turn and all taken back when a visit ends. */
final class Arena {
    /** The count changes all the time. In the middle of an array it shares no cache line with what another thread uses. */
    private static final int USED = 32;

    private final int[] count = new int[2 * USED];
    private double[][] arrays = new double[16][];
    private double[] reserved = {};

    double[] take(int length) {
        int next = count[USED]++;
        if (next == arrays.length) {
            arrays = Arrays.copyOf(arrays, 2 * next);
        }
        if (arrays[next] == null || arrays[next].length < length) {
            arrays[next] = new double[length];
        }
        return arrays[next];
    }

    double[][] take(int components, int length) {
        double[][] taken = new double[components][];
        for (int i = 0; i < components; i++) {
            taken[i] = take(length);
        }
        return taken;
    }

    /** Returns the one array that no release takes back. */
    double[] reserved(int length) {
        if (reserved.length < length) {
            reserved = new double[length];
        }
        return reserved;
    }

    int mark() {
        return count[USED];
    }

    /** Takes back all arrays handed out since a mark, so that the next ones are already in the cache. */
    void release(int mark) {
        count[USED] = mark;
    }
}
