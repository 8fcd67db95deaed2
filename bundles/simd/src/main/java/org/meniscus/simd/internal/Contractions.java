package org.meniscus.simd.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** The product of a table with the lanes of a batch. The JIT's loops are dear to enter, so the innermost is the longest: that over the lanes. */
final class Contractions {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int WIDTH = SPECIES.length();

    private Contractions() {}

    static void contract(
            double[] table,
            int rows,
            int depth,
            double @Nullable [] factors,
            double[] in,
            double[] out,
            int lanes,
            boolean add) {
        int whole = SPECIES.loopBound(lanes);
        for (int row = 0; row < rows && whole > 0; row += 4) {
            for (int k = 0; k < depth; k += 4) {
                fourByFour(table, row, rows, k, depth, factors, in, out, lanes, add || k > 0);
            }
        }
        if (whole < lanes) {
            lastLanes(table, rows, depth, factors, in, out, lanes, add);
        }
    }

    private static void lastLanes(
            double[] table,
            int rows,
            int depth,
            double @Nullable [] factors,
            double[] in,
            double[] out,
            int lanes,
            boolean add) {
        for (int lane = SPECIES.loopBound(lanes); lane < lanes; lane++) {
            for (int r = 0; r < rows; r++) {
                double sum = add ? out[r * lanes + lane] : 0;
                for (int k = 0, at = lane; k < depth; k++, at += lanes) {
                    sum += table[r * depth + k] * (factors == null ? in[at] : factors[at] * in[at]);
                }
                out[r * lanes + lane] = sum;
            }
        }
    }

    /** Sixteen entries of the table stay in registers. A last row is done again in place of those past it, and columns past the end count for nothing. */
    private static void fourByFour(
            double[] table,
            int r0,
            int rows,
            int k0,
            int depth,
            double @Nullable [] factors,
            double[] in,
            double[] out,
            int lanes,
            boolean add) {
        int r1 = Math.min(r0 + 1, rows - 1);
        int r2 = Math.min(r0 + 2, rows - 1);
        int r3 = Math.min(r0 + 3, rows - 1);
        int k1 = Math.min(k0 + 1, depth - 1);
        int k2 = Math.min(k0 + 2, depth - 1);
        int k3 = Math.min(k0 + 3, depth - 1);
        DoubleVector t00 = DoubleVector.broadcast(SPECIES, table[r0 * depth + k0]);
        DoubleVector t01 = DoubleVector.broadcast(SPECIES, table[r0 * depth + k1] * (k1 - k0));
        DoubleVector t02 = DoubleVector.broadcast(SPECIES, table[r0 * depth + k2] * (k2 - k1));
        DoubleVector t03 = DoubleVector.broadcast(SPECIES, table[r0 * depth + k3] * (k3 - k2));
        DoubleVector t10 = DoubleVector.broadcast(SPECIES, table[r1 * depth + k0]);
        DoubleVector t11 = DoubleVector.broadcast(SPECIES, table[r1 * depth + k1] * (k1 - k0));
        DoubleVector t12 = DoubleVector.broadcast(SPECIES, table[r1 * depth + k2] * (k2 - k1));
        DoubleVector t13 = DoubleVector.broadcast(SPECIES, table[r1 * depth + k3] * (k3 - k2));
        DoubleVector t20 = DoubleVector.broadcast(SPECIES, table[r2 * depth + k0]);
        DoubleVector t21 = DoubleVector.broadcast(SPECIES, table[r2 * depth + k1] * (k1 - k0));
        DoubleVector t22 = DoubleVector.broadcast(SPECIES, table[r2 * depth + k2] * (k2 - k1));
        DoubleVector t23 = DoubleVector.broadcast(SPECIES, table[r2 * depth + k3] * (k3 - k2));
        DoubleVector t30 = DoubleVector.broadcast(SPECIES, table[r3 * depth + k0]);
        DoubleVector t31 = DoubleVector.broadcast(SPECIES, table[r3 * depth + k1] * (k1 - k0));
        DoubleVector t32 = DoubleVector.broadcast(SPECIES, table[r3 * depth + k2] * (k2 - k1));
        DoubleVector t33 = DoubleVector.broadcast(SPECIES, table[r3 * depth + k3] * (k3 - k2));
        for (int lane = 0, whole = SPECIES.loopBound(lanes); lane < whole; lane += WIDTH) {
            DoubleVector x0 = DoubleVector.fromArray(SPECIES, in, k0 * lanes + lane);
            DoubleVector x1 = DoubleVector.fromArray(SPECIES, in, k1 * lanes + lane);
            DoubleVector x2 = DoubleVector.fromArray(SPECIES, in, k2 * lanes + lane);
            DoubleVector x3 = DoubleVector.fromArray(SPECIES, in, k3 * lanes + lane);
            if (factors != null) {
                x0 = x0.mul(DoubleVector.fromArray(SPECIES, factors, k0 * lanes + lane));
                x1 = x1.mul(DoubleVector.fromArray(SPECIES, factors, k1 * lanes + lane));
                x2 = x2.mul(DoubleVector.fromArray(SPECIES, factors, k2 * lanes + lane));
                x3 = x3.mul(DoubleVector.fromArray(SPECIES, factors, k3 * lanes + lane));
            }
            DoubleVector y0 = x3.fma(t03, x2.fma(t02, x1.fma(t01, x0.mul(t00))));
            DoubleVector y1 = x3.fma(t13, x2.fma(t12, x1.fma(t11, x0.mul(t10))));
            DoubleVector y2 = x3.fma(t23, x2.fma(t22, x1.fma(t21, x0.mul(t20))));
            DoubleVector y3 = x3.fma(t33, x2.fma(t32, x1.fma(t31, x0.mul(t30))));
            if (add) {
                y0 = y0.add(DoubleVector.fromArray(SPECIES, out, r0 * lanes + lane));
                y1 = y1.add(DoubleVector.fromArray(SPECIES, out, r1 * lanes + lane));
                y2 = y2.add(DoubleVector.fromArray(SPECIES, out, r2 * lanes + lane));
                y3 = y3.add(DoubleVector.fromArray(SPECIES, out, r3 * lanes + lane));
            }
            y0.intoArray(out, r0 * lanes + lane);
            y1.intoArray(out, r1 * lanes + lane);
            y2.intoArray(out, r2 * lanes + lane);
            y3.intoArray(out, r3 * lanes + lane);
        }
    }

    /** One, three or four rows, whose lanes fill whole vectors. */
    static void sumOfRows(double[] factors, double[] in, int depth, double[] out, int row, int lanes) {
        for (int l = 0; l < lanes; l += WIDTH) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, factors, l).mul(DoubleVector.fromArray(SPECIES, in, l));
            if (depth == 1) {
                sum.intoArray(out, row * lanes + l);
                continue;
            }
            sum = DoubleVector.fromArray(SPECIES, factors, lanes + l)
                    .fma(DoubleVector.fromArray(SPECIES, in, lanes + l), sum);
            sum = DoubleVector.fromArray(SPECIES, factors, 2 * lanes + l)
                    .fma(DoubleVector.fromArray(SPECIES, in, 2 * lanes + l), sum);
            if (depth == 4) {
                DoubleVector.fromArray(SPECIES, factors, 3 * lanes + l)
                        .fma(DoubleVector.fromArray(SPECIES, in, 3 * lanes + l), sum)
                        .intoArray(out, row * lanes + l);
            } else {
                sum.intoArray(out, row * lanes + l);
            }
        }
    }
}
