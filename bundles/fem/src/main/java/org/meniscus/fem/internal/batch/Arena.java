package org.meniscus.fem.internal.batch;

import java.util.Arrays;

/** One thread's scratch arrays, handed out in turn and all taken back when a visit ends. */
final class Arena {
    private double[][] arrays = new double[16][];
    private int used;
    private double[] reserved = {};

    double[] take(int length) {
        if (used == arrays.length) {
            arrays = Arrays.copyOf(arrays, 2 * used);
        }
        if (arrays[used] == null || arrays[used].length < length) {
            arrays[used] = new double[length];
        }
        return arrays[used++];
    }

    double[][] take(int count, int length) {
        double[][] taken = new double[count][];
        for (int i = 0; i < count; i++) {
            taken[i] = take(length);
        }
        return taken;
    }

    /** Returns the one array that no release takes back. */
    double[] reserved(int length) {
        reserved = reserved.length < length ? new double[length] : reserved;
        return reserved;
    }

    int mark() {
        return used;
    }

    /** Takes back all arrays handed out since a mark, so that the next ones are already in the cache. */
    void release(int mark) {
        used = mark;
    }
}
