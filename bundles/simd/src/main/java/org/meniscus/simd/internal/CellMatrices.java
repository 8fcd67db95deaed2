package org.meniscus.simd.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.meniscus.fem.spi.Form;

/** The matrices of a {@link Form}, one vector of cells at a time, so that the functions' values never leave the nearest cache. */
final class CellMatrices {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int WIDTH = SPECIES.length();

    /** For a point and four functions, the room holds the test values and then the trial values. */
    private static final int BLOCK = 8 * WIDTH;

    private CellMatrices() {}

    static void of(Form form, double[] room, double[] out, int lanes) {
        int functions = form.functions();
        int whole = SPECIES.loopBound(lanes);
        for (int lane = 0; lane < whole; lane += WIDTH) {
            for (int q = 0; q < form.points(); q++) {
                for (int i = 0; i < functions; i += 4) {
                    applyToFour(form, q * lanes + lane, Form.place(i, q, form.points()), room);
                }
            }
            for (int i = 0; i < functions; i += 4) {
                for (int j = 0; j < functions; j += 4) {
                    fourByFour(room, form.points(), i, j, functions, out, lanes, lane);
                }
            }
        }
        form.matrices(whole, lanes, out);
    }

    /** With three terms the table has zeros for a fourth, which is cheaper than a second method is to maintain. */
    private static void applyToFour(Form form, int point, int first, double[] room) {
        double[] table = form.table();
        double[][] test = form.test();
        double[][] trial = form.trial();
        int last = test.length - 1;
        DoubleVector weight = DoubleVector.fromArray(SPECIES, form.weights(), point);
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, test[0], point).mul(weight);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, test[1], point).mul(weight);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, test[2], point).mul(weight);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, test[last], point).mul(weight);
        DoubleVector r0 = DoubleVector.fromArray(SPECIES, trial[0], point);
        DoubleVector r1 = DoubleVector.fromArray(SPECIES, trial[1], point);
        DoubleVector r2 = DoubleVector.fromArray(SPECIES, trial[2], point);
        DoubleVector r3 = DoubleVector.fromArray(SPECIES, trial[last], point);
        int to = first / Form.BLOCK * BLOCK;
        DoubleVector n0 = DoubleVector.broadcast(SPECIES, table[first]);
        DoubleVector n1 = DoubleVector.broadcast(SPECIES, table[first + 1]);
        DoubleVector n2 = DoubleVector.broadcast(SPECIES, table[first + 2]);
        DoubleVector n3 = DoubleVector.broadcast(SPECIES, table[first + 3]);
        s3.fma(n3, s2.fma(n2, s1.fma(n1, s0.mul(n0)))).intoArray(room, to);
        r3.fma(n3, r2.fma(n2, r1.fma(n1, r0.mul(n0)))).intoArray(room, to + 4 * WIDTH);
        n0 = DoubleVector.broadcast(SPECIES, table[first + 4]);
        n1 = DoubleVector.broadcast(SPECIES, table[first + 5]);
        n2 = DoubleVector.broadcast(SPECIES, table[first + 6]);
        n3 = DoubleVector.broadcast(SPECIES, table[first + 7]);
        s3.fma(n3, s2.fma(n2, s1.fma(n1, s0.mul(n0)))).intoArray(room, to + WIDTH);
        r3.fma(n3, r2.fma(n2, r1.fma(n1, r0.mul(n0)))).intoArray(room, to + 5 * WIDTH);
        n0 = DoubleVector.broadcast(SPECIES, table[first + 8]);
        n1 = DoubleVector.broadcast(SPECIES, table[first + 9]);
        n2 = DoubleVector.broadcast(SPECIES, table[first + 10]);
        n3 = DoubleVector.broadcast(SPECIES, table[first + 11]);
        s3.fma(n3, s2.fma(n2, s1.fma(n1, s0.mul(n0)))).intoArray(room, to + 2 * WIDTH);
        r3.fma(n3, r2.fma(n2, r1.fma(n1, r0.mul(n0)))).intoArray(room, to + 6 * WIDTH);
        n0 = DoubleVector.broadcast(SPECIES, table[first + 12]);
        n1 = DoubleVector.broadcast(SPECIES, table[first + 13]);
        n2 = DoubleVector.broadcast(SPECIES, table[first + 14]);
        n3 = DoubleVector.broadcast(SPECIES, table[first + 15]);
        s3.fma(n3, s2.fma(n2, s1.fma(n1, s0.mul(n0)))).intoArray(room, to + 3 * WIDTH);
        r3.fma(n3, r2.fma(n2, r1.fma(n1, r0.mul(n0)))).intoArray(room, to + 7 * WIDTH);
    }

    /** Sixteen sums stay in registers. Those past the last function go to its place, and are written first. */
    private static void fourByFour(
            double[] room, int points, int i0, int j0, int functions, double[] out, int lanes, int lane) {
        DoubleVector m00 = DoubleVector.zero(SPECIES);
        DoubleVector m01 = m00;
        DoubleVector m02 = m00;
        DoubleVector m03 = m00;
        DoubleVector m10 = m00;
        DoubleVector m11 = m00;
        DoubleVector m12 = m00;
        DoubleVector m13 = m00;
        DoubleVector m20 = m00;
        DoubleVector m21 = m00;
        DoubleVector m22 = m00;
        DoubleVector m23 = m00;
        DoubleVector m30 = m00;
        DoubleVector m31 = m00;
        DoubleVector m32 = m00;
        DoubleVector m33 = m00;
        int trial = (j0 - i0) / 4 * points * BLOCK + 4 * WIDTH;
        for (int at = i0 / 4 * points * BLOCK, end = at + points * BLOCK; at < end; at += BLOCK) {
            DoubleVector v0 = DoubleVector.fromArray(SPECIES, room, at + trial);
            DoubleVector v1 = DoubleVector.fromArray(SPECIES, room, at + trial + WIDTH);
            DoubleVector v2 = DoubleVector.fromArray(SPECIES, room, at + trial + 2 * WIDTH);
            DoubleVector v3 = DoubleVector.fromArray(SPECIES, room, at + trial + 3 * WIDTH);
            DoubleVector w0 = DoubleVector.fromArray(SPECIES, room, at);
            DoubleVector w1 = DoubleVector.fromArray(SPECIES, room, at + WIDTH);
            DoubleVector w2 = DoubleVector.fromArray(SPECIES, room, at + 2 * WIDTH);
            DoubleVector w3 = DoubleVector.fromArray(SPECIES, room, at + 3 * WIDTH);
            m00 = w0.fma(v0, m00);
            m01 = w0.fma(v1, m01);
            m02 = w0.fma(v2, m02);
            m03 = w0.fma(v3, m03);
            m10 = w1.fma(v0, m10);
            m11 = w1.fma(v1, m11);
            m12 = w1.fma(v2, m12);
            m13 = w1.fma(v3, m13);
            m20 = w2.fma(v0, m20);
            m21 = w2.fma(v1, m21);
            m22 = w2.fma(v2, m22);
            m23 = w2.fma(v3, m23);
            m30 = w3.fma(v0, m30);
            m31 = w3.fma(v1, m31);
            m32 = w3.fma(v2, m32);
            m33 = w3.fma(v3, m33);
        }
        int row0 = (i0 * functions + j0) * lanes + lane;
        int row1 = row0 + Math.min(1, functions - 1 - i0) * functions * lanes;
        int row2 = row0 + Math.min(2, functions - 1 - i0) * functions * lanes;
        int row3 = row0 + Math.min(3, functions - 1 - i0) * functions * lanes;
        int column1 = Math.min(1, functions - 1 - j0) * lanes;
        int column2 = Math.min(2, functions - 1 - j0) * lanes;
        int column3 = Math.min(3, functions - 1 - j0) * lanes;
        m33.intoArray(out, row3 + column3);
        m32.intoArray(out, row3 + column2);
        m31.intoArray(out, row3 + column1);
        m30.intoArray(out, row3);
        m23.intoArray(out, row2 + column3);
        m22.intoArray(out, row2 + column2);
        m21.intoArray(out, row2 + column1);
        m20.intoArray(out, row2);
        m13.intoArray(out, row1 + column3);
        m12.intoArray(out, row1 + column2);
        m11.intoArray(out, row1 + column1);
        m10.intoArray(out, row1);
        m03.intoArray(out, row0 + column3);
        m02.intoArray(out, row0 + column2);
        m01.intoArray(out, row0 + column1);
        m00.intoArray(out, row0);
    }
}
