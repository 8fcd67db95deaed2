package org.meniscus.io;

import java.util.Arrays;

/** Lengthens arrays by half, so that memory follows what has been read and not what a file announces. */
public final class Growth {
    private static final int LONGEST = Integer.MAX_VALUE - 8;

    private Growth() {}

    /** Returns the array, or a longer copy. */
    public static int[] toHold(int[] array, int length) {
        return length <= array.length ? array : Arrays.copyOf(array, roomFor(length));
    }

    /** Returns the array, or a longer copy. */
    public static long[] toHold(long[] array, int length) {
        return length <= array.length ? array : Arrays.copyOf(array, roomFor(length));
    }

    /** Returns the array, or a longer copy. */
    public static double[] toHold(double[] array, int length) {
        return length <= array.length ? array : Arrays.copyOf(array, roomFor(length));
    }

    /** Returns the array, or a longer copy. */
    public static <T> T[] toHold(T[] array, int length) {
        return length <= array.length ? array : Arrays.copyOf(array, roomFor(length));
    }

    private static int roomFor(int length) {
        return (int) Math.min(LONGEST, 16L + length + length / 2);
    }
}
