package org.meniscus.simd.internal;

import java.util.Arrays;
import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.meniscus.fem.backend.Kernels;
import org.meniscus.fem.backend.Slices;

/**
 * The kernels on the Vector API, a vector across the lanes. Each method that holds vectors is short and passes none to
 * another, or the JIT would box them. Lanes that do not fill a vector are done one by one.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Slices.HEIGHT
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    static Optional<Kernels> ifWorthwhile() {
        return WIDTH > 1 ? Optional.of(new VectorKernels()) : Optional.empty();
    }

    @Override
    public String name() {
        return "simd";
    }

    @Override
    public String summary() {
        return "the Vector API, " + WIDTH + " numbers at a time";
    }

    @Override
    public void contract(double[] table, int rows, int depth, double[] in, double[] out, int lanes, boolean add) {
        if (!add) {
            Arrays.fill(out, 0, rows * lanes, 0);
        }
        int lane = 0;
        for (; lane + 4 * WIDTH <= lanes; lane += 4 * WIDTH) {
            contractFourVectors(table, rows, depth, in, out, lanes, lane);
        }
        for (; lane + WIDTH <= lanes; lane += WIDTH) {
            contractOneVector(table, rows, depth, in, out, lanes, lane);
        }
        for (; lane < lanes; lane++) {
            for (int r = 0; r < rows; r++) {
                for (int k = 0; k < depth; k++) {
                    out[r * lanes + lane] += table[r * depth + k] * in[k * lanes + lane];
                }
            }
        }
    }

    private static void contractFourVectors(
            double[] table, int rows, int depth, double[] in, double[] out, int lanes, int lane) {
        for (int r = 0; r < rows; r++) {
            int to = r * lanes + lane;
            DoubleVector s0 = DoubleVector.fromArray(SPECIES, out, to);
            DoubleVector s1 = DoubleVector.fromArray(SPECIES, out, to + WIDTH);
            DoubleVector s2 = DoubleVector.fromArray(SPECIES, out, to + 2 * WIDTH);
            DoubleVector s3 = DoubleVector.fromArray(SPECIES, out, to + 3 * WIDTH);
            for (int k = 0, from = lane; k < depth; k++, from += lanes) {
                DoubleVector entry = DoubleVector.broadcast(SPECIES, table[r * depth + k]);
                s0 = DoubleVector.fromArray(SPECIES, in, from).fma(entry, s0);
                s1 = DoubleVector.fromArray(SPECIES, in, from + WIDTH).fma(entry, s1);
                s2 = DoubleVector.fromArray(SPECIES, in, from + 2 * WIDTH).fma(entry, s2);
                s3 = DoubleVector.fromArray(SPECIES, in, from + 3 * WIDTH).fma(entry, s3);
            }
            s0.intoArray(out, to);
            s1.intoArray(out, to + WIDTH);
            s2.intoArray(out, to + 2 * WIDTH);
            s3.intoArray(out, to + 3 * WIDTH);
        }
    }

    private static void contractOneVector(
            double[] table, int rows, int depth, double[] in, double[] out, int lanes, int lane) {
        for (int r = 0; r < rows; r++) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, out, r * lanes + lane);
            for (int k = 0; k < depth; k++) {
                sum = DoubleVector.fromArray(SPECIES, in, k * lanes + lane)
                        .fma(DoubleVector.broadcast(SPECIES, table[r * depth + k]), sum);
            }
            sum.intoArray(out, r * lanes + lane);
        }
    }

    @Override
    public void products(
            double[] left, int rows, double[] right, int columns, int depth, double[] out, int lanes, boolean add) {
        if (!add) {
            Arrays.fill(out, 0, rows * columns * lanes, 0);
        }
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                addProducts(
                        left,
                        r * depth * lanes,
                        right,
                        c * depth * lanes,
                        depth,
                        out,
                        (r * columns + c) * lanes,
                        lanes);
            }
        }
    }

    private static void addProducts(
            double[] left, int a, double[] right, int b, int depth, double[] out, int to, int lanes) {
        int lane = 0;
        for (; lane + WIDTH <= lanes; lane += WIDTH) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, out, to + lane);
            for (int k = 0, at = lane; k < depth; k++, at += lanes) {
                sum = DoubleVector.fromArray(SPECIES, left, a + at)
                        .fma(DoubleVector.fromArray(SPECIES, right, b + at), sum);
            }
            sum.intoArray(out, to + lane);
        }
        for (; lane < lanes; lane++) {
            for (int k = 0; k < depth; k++) {
                out[to + lane] += left[a + k * lanes + lane] * right[b + k * lanes + lane];
            }
        }
    }

    @Override
    public void combine(double[][] tables, int functions, int points, double[][] terms, double[] out, int lanes) {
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

    @Override
    public void transform(double[][] factors, int period, double[][] terms, double[] out, int size) {
        for (int start = 0; start < size; start += period) {
            setProducts(factors[0], terms[0], out, start, period);
            for (int t = 1; t < factors.length; t++) {
                addProducts(factors[t], terms[t], out, start, period);
            }
        }
    }

    private static void setProducts(double[] factor, double[] term, double[] out, int start, int count) {
        int i = 0;
        for (int whole = SPECIES.loopBound(count); i < whole; i += WIDTH) {
            DoubleVector.fromArray(SPECIES, factor, i)
                    .mul(DoubleVector.fromArray(SPECIES, term, start + i))
                    .intoArray(out, start + i);
        }
        for (; i < count; i++) {
            out[start + i] = factor[i] * term[start + i];
        }
    }

    private static void addProducts(double[] factor, double[] term, double[] out, int start, int count) {
        int i = 0;
        for (int whole = SPECIES.loopBound(count); i < whole; i += WIDTH) {
            DoubleVector.fromArray(SPECIES, factor, i)
                    .fma(
                            DoubleVector.fromArray(SPECIES, term, start + i),
                            DoubleVector.fromArray(SPECIES, out, start + i))
                    .intoArray(out, start + i);
        }
        for (; i < count; i++) {
            out[start + i] += factor[i] * term[start + i];
        }
    }

    @Override
    public double dot(double[] a, double[] b, int from, int to) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = DoubleVector.zero(SPECIES);
        int i = from;
        for (; i + 2 * WIDTH <= to; i += 2 * WIDTH) {
            even = DoubleVector.fromArray(SPECIES, a, i).fma(DoubleVector.fromArray(SPECIES, b, i), even);
            odd = DoubleVector.fromArray(SPECIES, a, i + WIDTH).fma(DoubleVector.fromArray(SPECIES, b, i + WIDTH), odd);
        }
        // reduceLanes may add in any order, and may change it once compiled; this order is fixed.
        double[] parts = new double[WIDTH];
        even.add(odd).intoArray(parts, 0);
        double sum = 0;
        for (double part : parts) {
            sum += part;
        }
        for (; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    @Override
    public void multiply(Slices slices, double[] values, double[] x, double[] y, int from, int to) {
        int[] firstStack = slices.firstStack();
        int[] stackColumn = slices.stackColumn();
        int row = from;
        for (; row + Slices.HEIGHT <= to; row += Slices.HEIGHT) {
            int first = firstStack[row / Slices.HEIGHT];
            int end = firstStack[row / Slices.HEIGHT + 1];
            if (stackColumn[first] >= 0) {
                multiplyDiagonals(stackColumn, first, end, values, x, y, row);
            } else {
                multiplyScattered(slices.columns(), ~stackColumn[first], first, end, values, x, y, row);
            }
        }
        Kernels.SCALAR.multiply(slices, values, x, y, row, to);
    }

    private static void multiplyDiagonals(
            int[] stackColumn, int first, int end, double[] values, double[] x, double[] y, int row) {
        for (int k = 0; k < Slices.HEIGHT; k += WIDTH) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int stack = first; stack < end; stack++) {
                sum = DoubleVector.fromArray(SPECIES, values, stack * Slices.HEIGHT + k)
                        .fma(DoubleVector.fromArray(SPECIES, x, stackColumn[stack] + k), sum);
            }
            sum.intoArray(y, row + k);
        }
    }

    /** Independent scalar sums: the gather instruction is slow on some processors and missing on others. */
    private static void multiplyScattered(
            int[] columns, int column, int first, int end, double[] values, double[] x, double[] y, int row) {
        for (int k = 0; k < Slices.HEIGHT; k += 4) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = k, count = (end - first) * Slices.HEIGHT, value = first * Slices.HEIGHT;
                    i < count;
                    i += Slices.HEIGHT) {
                s0 += values[value + i] * x[columns[column + i]];
                s1 += values[value + i + 1] * x[columns[column + i + 1]];
                s2 += values[value + i + 2] * x[columns[column + i + 2]];
                s3 += values[value + i + 3] * x[columns[column + i + 3]];
            }
            y[row + k] = s0;
            y[row + k + 1] = s1;
            y[row + k + 2] = s2;
            y[row + k + 3] = s3;
        }
    }
}
