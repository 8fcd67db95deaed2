package org.meniscus.fem.spi;

import java.util.Arrays;

/**
 * Where the entries of a sparse matrix lie. Rows are taken {@link #HEIGHT} at a time, and each such slice is a list of
 * <em>stacks</em>, one entry of each row, so that one vector instruction serves all its rows. Entry k of stack s is
 * value number {@code s * HEIGHT + k}; short rows are filled up with zeros.
 *
 * @param firstStack of each slice, and the total at the end
 * @param firstIndex for a slice whose stacks lie on diagonals, where its {@code offsets} start; else {@code ~i}, its columns
 *     starting at {@code columns[i]}
 * @param offsets column minus row, for each stack. The like slices of a regular mesh share theirs, which stay in the cache
 * @param columns for each entry of the other slices
 */
public record Slices(int[] firstStack, int[] firstIndex, int[] offsets, int[] columns) {
    /** The number of rows in a slice. */
    public static final int HEIGHT = 8;

    /** Returns the number of stacks in a slice. */
    public int stacks(int slice) {
        return firstStack[slice + 1] - firstStack[slice];
    }

    /** Returns the place of a slice's first value; for one past the last, the number of values. */
    public int firstValue(int slice) {
        return firstStack[slice] * HEIGHT;
    }

    /** Returns the place of each slice's first value. */
    public int[] starts() {
        return Arrays.stream(firstStack).map(stack -> stack * HEIGHT).toArray();
    }

    /** Returns the column of a row's entry in one of its slice's stacks, which count from 0. */
    public int column(int row, int stack) {
        int first = firstIndex[row / HEIGHT];
        return first >= 0 ? row + offsets[first + stack] : columns[~first + stack * HEIGHT + row % HEIGHT];
    }
}
