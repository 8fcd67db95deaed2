package org.meniscus.simd.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The small matrix products within the cells of a batch. */
final class CellProducts {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int WIDTH = SPECIES.length();

    private CellProducts() {}

    static void contract(double[] table, int rows, int depth, double[] in, double[] out, int lanes, boolean add) {
        int lane = 0;
        for (; lane + 2 * WIDTH <= lanes && depth != 2; lane += 2 * WIDTH) {
            for (int k = 0; k < depth; k += 4) {
                contractFour(table, rows, depth, k, in, out, lanes, lane, add || k > 0);
            }
        }
        for (; lane + WIDTH <= lanes; lane += WIDTH) {
            contractOneVector(table, rows, depth, in, out, lanes, lane, add);
        }
        for (; lane < lanes; lane++) {
            for (int r = 0; r < rows; r++) {
                double sum = add ? out[r * lanes + lane] : 0;
                for (int k = 0; k < depth; k++) {
                    sum += table[r * depth + k] * in[k * lanes + lane];
                }
                out[r * lanes + lane] = sum;
            }
        }
    }

    /** Four rows of the input, two vectors wide, stay in registers. Rows past its end count for nothing. */
    private static void contractFour(
            double[] table,
            int rows,
            int depth,
            int first,
            double[] in,
            double[] out,
            int lanes,
            int lane,
            boolean add) {
        int k1 = Math.min(first + 1, depth - 1);
        int k2 = Math.min(first + 2, depth - 1);
        int k3 = Math.min(first + 3, depth - 1);
        DoubleVector a0 = DoubleVector.fromArray(SPECIES, in, first * lanes + lane);
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, in, first * lanes + lane + WIDTH);
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, in, k1 * lanes + lane).mul((double) (k1 - first));
        DoubleVector b1 =
                DoubleVector.fromArray(SPECIES, in, k1 * lanes + lane + WIDTH).mul((double) (k1 - first));
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, in, k2 * lanes + lane).mul((double) (k2 - k1));
        DoubleVector b2 =
                DoubleVector.fromArray(SPECIES, in, k2 * lanes + lane + WIDTH).mul((double) (k2 - k1));
        DoubleVector a3 = DoubleVector.fromArray(SPECIES, in, k3 * lanes + lane).mul((double) (k3 - k2));
        DoubleVector b3 =
                DoubleVector.fromArray(SPECIES, in, k3 * lanes + lane + WIDTH).mul((double) (k3 - k2));
        for (int r = 0, row = 0, to = lane; r < rows; r++, row += depth, to += lanes) {
            DoubleVector t0 = DoubleVector.broadcast(SPECIES, table[row + first]);
            DoubleVector t1 = DoubleVector.broadcast(SPECIES, table[row + k1]);
            DoubleVector t2 = DoubleVector.broadcast(SPECIES, table[row + k2]);
            DoubleVector t3 = DoubleVector.broadcast(SPECIES, table[row + k3]);
            DoubleVector a = a3.fma(t3, a2.fma(t2, a1.fma(t1, a0.mul(t0))));
            DoubleVector b = b3.fma(t3, b2.fma(t2, b1.fma(t1, b0.mul(t0))));
            if (add) {
                a.add(DoubleVector.fromArray(SPECIES, out, to)).intoArray(out, to);
                b.add(DoubleVector.fromArray(SPECIES, out, to + WIDTH)).intoArray(out, to + WIDTH);
            } else {
                a.intoArray(out, to);
                b.intoArray(out, to + WIDTH);
            }
        }
    }

    private static void contractOneVector(
            double[] table, int rows, int depth, double[] in, double[] out, int lanes, int lane, boolean add) {
        for (int r = 0; r < rows; r++) {
            if (!add) {
                DoubleVector.zero(SPECIES).intoArray(out, r * lanes + lane);
            }
            DoubleVector sum = DoubleVector.fromArray(SPECIES, out, r * lanes + lane);
            for (int k = 0; k < depth; k++) {
                sum = DoubleVector.fromArray(SPECIES, in, k * lanes + lane)
                        .fma(DoubleVector.broadcast(SPECIES, table[r * depth + k]), sum);
            }
            sum.intoArray(out, r * lanes + lane);
        }
    }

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

    static void combine(double[][] tables, int functions, int points, double[][] terms, double[] out, int lanes) {
        int whole = SPECIES.loopBound(lanes);
        for (int q = 0; q < points; q++) {
            for (int lane = 0; lane < whole; lane += WIDTH) {
                combineVector(tables, functions, points, terms, out, lanes, q, lane);
            }
            for (int lane = whole; lane < lanes; lane++) {
                for (int row = q; row < functions * points; row += points) {
                    double sum = 0;
                    for (int t = 0; t < terms.length; t++) {
                        sum += tables[t][row] * terms[t][q * lanes + lane];
                    }
                    out[row * lanes + lane] = sum;
                }
            }
        }
    }

    private static void combineVector(
            double[][] tables, int functions, int points, double[][] terms, double[] out, int lanes, int q, int lane) {
        int last = terms.length - 1;
        double[] t0 = tables[0];
        double[] t1 = tables[1];
        double[] t2 = tables[2];
        double[] t3 = tables[last];
        DoubleVector v0 = DoubleVector.fromArray(SPECIES, terms[0], q * lanes + lane);
        DoubleVector v1 = DoubleVector.fromArray(SPECIES, terms[1], q * lanes + lane);
        DoubleVector v2 = DoubleVector.fromArray(SPECIES, terms[2], q * lanes + lane);
        // With three terms the fourth counts for nothing, which is cheaper than a second loop is to maintain.
        DoubleVector v3 =
                DoubleVector.fromArray(SPECIES, terms[last], q * lanes + lane).mul(last - 2.0);
        for (int i = 0, row = q; i < functions; i++, row += points) {
            DoubleVector sum = v0.mul(DoubleVector.broadcast(SPECIES, t0[row]));
            sum = v1.fma(DoubleVector.broadcast(SPECIES, t1[row]), sum);
            sum = v2.fma(DoubleVector.broadcast(SPECIES, t2[row]), sum);
            v3.fma(DoubleVector.broadcast(SPECIES, t3[row]), sum).intoArray(out, row * lanes + lane);
        }
    }
}
