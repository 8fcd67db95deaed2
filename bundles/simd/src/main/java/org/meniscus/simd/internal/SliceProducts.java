package org.meniscus.simd.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.meniscus.fem.spi.Slices;

/** The products of slices of a matrix with a vector; on diagonals, of one vector of their rows. With values in single precision, the sums stay in double precision. */
final class SliceProducts {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int WIDTH = SPECIES.length();
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(Float.SIZE * WIDTH));

    /** Of each of four slices. Two vectors where they fit, since the loop over the stacks is short and dear to enter. */
    static final int ROWS_A_CALL = Math.min(2 * WIDTH, Slices.HEIGHT);

    private SliceProducts() {}

    static void diagonals(
            int[] offsets, int first, int stacks, double[] values, int start, double[] x, double[] y, int row) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int stack = first, value = start; stack < first + stacks; stack++, value += Slices.HEIGHT) {
            sum = DoubleVector.fromArray(SPECIES, values, value)
                    .fma(DoubleVector.fromArray(SPECIES, x, offsets[stack] + row), sum);
        }
        sum.intoArray(y, row);
    }

    /** Four slices that have the same offsets, and whose values start at four places. */
    static void fourDiagonals(
            int[] offsets,
            int first,
            int stacks,
            double[] values,
            int a,
            int b,
            int c,
            int d,
            double[] x,
            double[] y,
            int row) {
        DoubleVector s0 = DoubleVector.zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        DoubleVector t0 = s0;
        DoubleVector t1 = s0;
        DoubleVector t2 = s0;
        DoubleVector t3 = s0;
        for (int stack = 0; stack < stacks; stack++) {
            int column = offsets[first + stack] + row;
            int value = stack * Slices.HEIGHT;
            s0 = DoubleVector.fromArray(SPECIES, values, a + value).fma(DoubleVector.fromArray(SPECIES, x, column), s0);
            s1 = DoubleVector.fromArray(SPECIES, values, b + value)
                    .fma(DoubleVector.fromArray(SPECIES, x, column + Slices.HEIGHT), s1);
            s2 = DoubleVector.fromArray(SPECIES, values, c + value)
                    .fma(DoubleVector.fromArray(SPECIES, x, column + 2 * Slices.HEIGHT), s2);
            s3 = DoubleVector.fromArray(SPECIES, values, d + value)
                    .fma(DoubleVector.fromArray(SPECIES, x, column + 3 * Slices.HEIGHT), s3);
            if (ROWS_A_CALL > WIDTH) {
                t0 = DoubleVector.fromArray(SPECIES, values, a + value + WIDTH)
                        .fma(DoubleVector.fromArray(SPECIES, x, column + WIDTH), t0);
                t1 = DoubleVector.fromArray(SPECIES, values, b + value + WIDTH)
                        .fma(DoubleVector.fromArray(SPECIES, x, column + WIDTH + Slices.HEIGHT), t1);
                t2 = DoubleVector.fromArray(SPECIES, values, c + value + WIDTH)
                        .fma(DoubleVector.fromArray(SPECIES, x, column + WIDTH + 2 * Slices.HEIGHT), t2);
                t3 = DoubleVector.fromArray(SPECIES, values, d + value + WIDTH)
                        .fma(DoubleVector.fromArray(SPECIES, x, column + WIDTH + 3 * Slices.HEIGHT), t3);
            }
        }
        s0.intoArray(y, row);
        s1.intoArray(y, row + Slices.HEIGHT);
        s2.intoArray(y, row + 2 * Slices.HEIGHT);
        s3.intoArray(y, row + 3 * Slices.HEIGHT);
        if (ROWS_A_CALL > WIDTH) {
            t0.intoArray(y, row + WIDTH);
            t1.intoArray(y, row + WIDTH + Slices.HEIGHT);
            t2.intoArray(y, row + WIDTH + 2 * Slices.HEIGHT);
            t3.intoArray(y, row + WIDTH + 3 * Slices.HEIGHT);
        }
    }

    /** Independent scalar sums: the gather instruction is slow on some processors and missing on others. */
    static void scattered(
            int[] columns, int column, int stacks, double[] values, int start, double[] x, double[] y, int row) {
        for (int k = 0; k < Slices.HEIGHT; k += 4) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = k; i < stacks * Slices.HEIGHT; i += Slices.HEIGHT) {
                s0 += values[start + i] * x[columns[column + i]];
                s1 += values[start + i + 1] * x[columns[column + i + 1]];
                s2 += values[start + i + 2] * x[columns[column + i + 2]];
                s3 += values[start + i + 3] * x[columns[column + i + 3]];
            }
            y[row + k] = s0;
            y[row + k + 1] = s1;
            y[row + k + 2] = s2;
            y[row + k + 3] = s3;
        }
    }

    /** Takes whole slices. */
    static void round(double[] values, int from, int to, float[] out, int start) {
        for (int i = from; i < to; i += WIDTH) {
            ((FloatVector) DoubleVector.fromArray(SPECIES, values, i).convertShape(VectorOperators.D2F, FLOATS, 0))
                    .intoArray(out, start + i - from);
        }
    }

    static void diagonals(
            int[] offsets, int first, int stacks, float[] values, int start, double[] x, double[] y, int row) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int stack = first, value = start; stack < first + stacks; stack++, value += Slices.HEIGHT) {
            sum = ((DoubleVector)
                            FloatVector.fromArray(FLOATS, values, value).convertShape(VectorOperators.F2D, SPECIES, 0))
                    .fma(DoubleVector.fromArray(SPECIES, x, offsets[stack] + row), sum);
        }
        sum.intoArray(y, row);
    }

    /** Four slices that have the same offsets, and whose values start at four places. */
    static void fourDiagonals(
            int[] offsets,
            int first,
            int stacks,
            float[] values,
            int a,
            int b,
            int c,
            int d,
            double[] x,
            double[] y,
            int row) {
        DoubleVector s0 = DoubleVector.zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        DoubleVector t0 = s0;
        DoubleVector t1 = s0;
        DoubleVector t2 = s0;
        DoubleVector t3 = s0;
        for (int stack = 0; stack < stacks; stack++) {
            int column = offsets[first + stack] + row;
            int value = stack * Slices.HEIGHT;
            s0 = ((DoubleVector) FloatVector.fromArray(FLOATS, values, a + value)
                            .convertShape(VectorOperators.F2D, SPECIES, 0))
                    .fma(DoubleVector.fromArray(SPECIES, x, column), s0);
            s1 = ((DoubleVector) FloatVector.fromArray(FLOATS, values, b + value)
                            .convertShape(VectorOperators.F2D, SPECIES, 0))
                    .fma(DoubleVector.fromArray(SPECIES, x, column + Slices.HEIGHT), s1);
            s2 = ((DoubleVector) FloatVector.fromArray(FLOATS, values, c + value)
                            .convertShape(VectorOperators.F2D, SPECIES, 0))
                    .fma(DoubleVector.fromArray(SPECIES, x, column + 2 * Slices.HEIGHT), s2);
            s3 = ((DoubleVector) FloatVector.fromArray(FLOATS, values, d + value)
                            .convertShape(VectorOperators.F2D, SPECIES, 0))
                    .fma(DoubleVector.fromArray(SPECIES, x, column + 3 * Slices.HEIGHT), s3);
            if (ROWS_A_CALL > WIDTH) {
                t0 = ((DoubleVector) FloatVector.fromArray(FLOATS, values, a + value + WIDTH)
                                .convertShape(VectorOperators.F2D, SPECIES, 0))
                        .fma(DoubleVector.fromArray(SPECIES, x, column + WIDTH), t0);
                t1 = ((DoubleVector) FloatVector.fromArray(FLOATS, values, b + value + WIDTH)
                                .convertShape(VectorOperators.F2D, SPECIES, 0))
                        .fma(DoubleVector.fromArray(SPECIES, x, column + WIDTH + Slices.HEIGHT), t1);
                t2 = ((DoubleVector) FloatVector.fromArray(FLOATS, values, c + value + WIDTH)
                                .convertShape(VectorOperators.F2D, SPECIES, 0))
                        .fma(DoubleVector.fromArray(SPECIES, x, column + WIDTH + 2 * Slices.HEIGHT), t2);
                t3 = ((DoubleVector) FloatVector.fromArray(FLOATS, values, d + value + WIDTH)
                                .convertShape(VectorOperators.F2D, SPECIES, 0))
                        .fma(DoubleVector.fromArray(SPECIES, x, column + WIDTH + 3 * Slices.HEIGHT), t3);
            }
        }
        s0.intoArray(y, row);
        s1.intoArray(y, row + Slices.HEIGHT);
        s2.intoArray(y, row + 2 * Slices.HEIGHT);
        s3.intoArray(y, row + 3 * Slices.HEIGHT);
        if (ROWS_A_CALL > WIDTH) {
            t0.intoArray(y, row + WIDTH);
            t1.intoArray(y, row + WIDTH + Slices.HEIGHT);
            t2.intoArray(y, row + WIDTH + 2 * Slices.HEIGHT);
            t3.intoArray(y, row + WIDTH + 3 * Slices.HEIGHT);
        }
    }

    static void scattered(
            int[] columns, int column, int stacks, float[] values, int start, double[] x, double[] y, int row) {
        for (int k = 0; k < Slices.HEIGHT; k += 4) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = k; i < stacks * Slices.HEIGHT; i += Slices.HEIGHT) {
                s0 += values[start + i] * x[columns[column + i]];
                s1 += values[start + i + 1] * x[columns[column + i + 1]];
                s2 += values[start + i + 2] * x[columns[column + i + 2]];
                s3 += values[start + i + 3] * x[columns[column + i + 3]];
            }
            y[row + k] = s0;
            y[row + k + 1] = s1;
            y[row + k + 2] = s2;
            y[row + k + 3] = s3;
        }
    }
}
