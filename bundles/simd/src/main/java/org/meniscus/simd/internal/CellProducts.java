package org.meniscus.simd.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The small matrix products of cells whose tables differ. */
final class CellProducts {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int WIDTH = SPECIES.length();

    private CellProducts() {}

    static void products(
            double[] left, int rows, double[] right, int columns, int depth, double[] out, int lanes, boolean add) {
        int whole = SPECIES.loopBound(lanes);
        for (int lane = 0; lane < whole; lane += WIDTH) {
            for (int c = 0; c < columns; c += 2) {
                for (int k = 0; k < depth; k += 4) {
                    productsOfFour(left, rows, right, c, columns, depth, k, out, lanes, lane, add || k > 0);
                }
            }
        }
        for (int lane = whole; lane < lanes; lane++) {
            for (int pair = 0; pair < rows * columns; pair++) {
                double sum = add ? out[pair * lanes + lane] : 0;
                for (int k = 0, a = pair / columns * depth, b = pair % columns * depth; k < depth; k++) {
                    sum += left[(a + k) * lanes + lane] * right[(b + k) * lanes + lane];
                }
                out[pair * lanes + lane] = sum;
            }
        }
    }

    /** Four entries of two columns of the right stay in registers. Entries past its end count for nothing, and a last column is done twice. */
    private static void productsOfFour(
            double[] left,
            int rows,
            double[] right,
            int column,
            int columns,
            int depth,
            int first,
            double[] out,
            int lanes,
            int lane,
            boolean add) {
        int k1 = Math.min(first + 1, depth - 1);
        int k2 = Math.min(first + 2, depth - 1);
        int k3 = Math.min(first + 3, depth - 1);
        int from = column * depth * lanes + lane;
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, right, from + first * lanes);
        DoubleVector b1 =
                DoubleVector.fromArray(SPECIES, right, from + k1 * lanes).mul((double) (k1 - first));
        DoubleVector b2 =
                DoubleVector.fromArray(SPECIES, right, from + k2 * lanes).mul((double) (k2 - k1));
        DoubleVector b3 =
                DoubleVector.fromArray(SPECIES, right, from + k3 * lanes).mul((double) (k3 - k2));
        int next = column + 1 < columns ? lanes : 0;
        from += next * depth;
        DoubleVector c0 = DoubleVector.fromArray(SPECIES, right, from + first * lanes);
        DoubleVector c1 =
                DoubleVector.fromArray(SPECIES, right, from + k1 * lanes).mul((double) (k1 - first));
        DoubleVector c2 =
                DoubleVector.fromArray(SPECIES, right, from + k2 * lanes).mul((double) (k2 - k1));
        DoubleVector c3 =
                DoubleVector.fromArray(SPECIES, right, from + k3 * lanes).mul((double) (k3 - k2));
        for (int r = 0, at = lane, to = column * lanes + lane;
                r < rows;
                r++, at += depth * lanes, to += columns * lanes) {
            DoubleVector a0 = DoubleVector.fromArray(SPECIES, left, at + first * lanes);
            DoubleVector a1 = DoubleVector.fromArray(SPECIES, left, at + k1 * lanes);
            DoubleVector a2 = DoubleVector.fromArray(SPECIES, left, at + k2 * lanes);
            DoubleVector a3 = DoubleVector.fromArray(SPECIES, left, at + k3 * lanes);
            DoubleVector b = a3.fma(b3, a2.fma(b2, a1.fma(b1, a0.mul(b0))));
            DoubleVector c = a3.fma(c3, a2.fma(c2, a1.fma(c1, a0.mul(c0))));
            if (add) {
                DoubleVector second = c.add(DoubleVector.fromArray(SPECIES, out, to + next));
                b.add(DoubleVector.fromArray(SPECIES, out, to)).intoArray(out, to);
                second.intoArray(out, to + next);
            } else {
                b.intoArray(out, to);
                c.intoArray(out, to + next);
            }
        }
    }
}
