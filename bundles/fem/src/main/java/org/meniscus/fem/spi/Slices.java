package org.meniscus.fem.spi;

/**
 * Where the entries of a sparse matrix lie. Rows are taken {@link #HEIGHT} at a time, and each such slice is a list of
 * <em>stacks</em>, one entry of each row, so that one vector instruction serves all its rows. Entry k of stack s is
 * value number {@code s * HEIGHT + k}; short rows are filled up with zeros.
 *
 * @param firstStack of each slice, and the total at the end
 * @param stackColumn for each stack, the column of its first entry if its columns are consecutive; else {@code ~i}, its
 *     columns starting at {@code columns[i]}
 * @param columns those of the stacks whose columns are not consecutive
 */
public record Slices(int[] firstStack, int[] stackColumn, int[] columns) {
    /** The number of rows in a slice. */
    public static final int HEIGHT = 8;

    /** Returns the column of entry k of a stack. */
    public int column(int stack, int k) {
        int first = stackColumn[stack];
        return first >= 0 ? first + k : columns[~first + k];
    }
}
