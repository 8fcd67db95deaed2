package org.meniscus.fem.spi;

import org.jspecify.annotations.Nullable;
import org.meniscus.api.Service;

/**
 * The loops in which a run spends its time. Arrays of lanes hold like cells side by side, the lane varying fastest:
 * {@code a[r][l]} stands for {@code a[r * lanes + l]}.
 */
public interface Kernels extends Service {
    /** Plain Java, for a JVM without the Vector API, and the twin against which the others are tested. */
    Kernels SCALAR = new ScalarKernels();

    /** out[r][l] = Σ_k table[r * depth + k] in[k][l], each times factors[k][l] if there are any; added to what is there if {@code add}. */
    void contract(
            double[] table,
            int rows,
            int depth,
            double @Nullable [] factors,
            double[] in,
            double[] out,
            int lanes,
            boolean add);

    /** out[row][l] = Σ_k factors[k][l] in[k][l], for at most four rows k. */
    void sumOfRows(double[] factors, double[] in, int depth, double[] out, int row, int lanes);

    /** out[r][c][l] = Σ_k left[r][k][l] right[c][k][l], added to what is there if {@code add}. */
    void products(
            double[] left, int rows, double[] right, int columns, int depth, double[] out, int lanes, boolean add);

    /** Writes out[i][j][l], with the help of a scratch array that has the form's room. */
    void matrices(Form form, double[] room, double[] out, int lanes);

    /** out[p] = Σ_t factors[t][p mod period] terms[t][p], for p below {@code size}, a multiple of the period. */
    void transform(double[][] factors, int period, double[][] terms, double[] out, int size);

    /** Copies a batch's entries out of a large array. */
    void gather(Places places, double[] large, double[] own);

    /** Adds a batch's entries to a large array. */
    void add(Places places, double[] own, double[] large);

    /** Adds a batch's cell matrices to the values of a matrix. */
    void add(Stacks stacks, double[] own, double[] values);

    /** Lowers the entries of one large array to {@code low}, and raises those of another to {@code high}. */
    void widen(Places places, double[] low, double[] high, double[] least, double[] greatest);

    /** least[l] and greatest[l] of values[k][l] over some rows k. Both need room for all rows. */
    void extremes(double[] values, int rows, double[] least, double[] greatest, int lanes);

    /**
     * For a range of rows that starts at a slice, least = the least of low at a row's columns, and greatest the greatest of high.
     *
     * @param gaps for each stack, a bit for each row in which it does not count
     */
    void extremesOfRows(
            Slices slices,
            byte[] gaps,
            double[] low,
            double[] high,
            double[] least,
            double[] greatest,
            int from,
            int to);

    /** As the other form, with the values in single precision. */
    void multiply(Slices slices, Rounded matrix, double[] x, double[] y, int from, int to);

    /** Rounds the values of some whole slices to single precision, and writes them from a start on. */
    void round(double[] values, int from, int to, float[] out, int start);

    /** Returns the largest of some values times a sign, leaving NaN aside. The stretches have a start and an end each. */
    double largest(double[] values, double sign, int[] stretches);

    /** Returns the largest size of the values in a range; NaN if one is. */
    double largestSize(double[] values, int from, int to);

    /** Returns Σ a[i] b[i] over a range. */
    double dot(double[] a, double[] b, int from, int to);

    /** out = a x + b y over a range; returns Σ out². */
    double combine(double[] out, double a, double[] x, double b, double[] y, int from, int to);

    /** out[i] = factors[i] x[i] over a range; returns Σ out². */
    double scale(double[] out, double[] factors, double[] x, int from, int to);

    /** Adds Σ u a and Σ u b over a range to two sums. */
    void dots(double[] u, double[] a, double[] b, double[] sums, int from, int to);

    /** p = β p + u and x = x + α p over a range, with A p, t and r to match. Adds Σ r² and Σ p² to two sums. */
    void turnAndMove(Conjugate vectors, double beta, double alpha, double[] sums, int from, int to);

    /** y = A x for a range of rows that starts at a slice. Takes for each slice where its values start. */
    void multiply(Slices slices, int[] starts, double[] values, double[] x, double[] y, int from, int to);

    /** Has the JVM compile the kernels in the background, if they are slow until then. */
    void rehearse();
}
