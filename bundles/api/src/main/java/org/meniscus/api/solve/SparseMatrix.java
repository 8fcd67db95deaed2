package org.meniscus.api.solve;

/**
 * A square matrix in compressed rows. Do not write to the arrays.
 *
 * @param starts of each row among the entries, and their number at the end
 * @param columns of each entry, rising within a row. Each row has its diagonal
 * @param values of each entry
 */
public record SparseMatrix(int[] starts, int[] columns, double[] values) {
    /** Returns the number of rows. */
    public int rows() {
        return starts.length - 1;
    }
}
