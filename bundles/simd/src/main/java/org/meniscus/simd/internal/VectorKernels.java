package org.meniscus.simd.internal;

import java.util.Arrays;
import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.meniscus.fem.spi.Conjugate;
import org.meniscus.fem.spi.Form;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Places;
import org.meniscus.fem.spi.Rounded;
import org.meniscus.fem.spi.Slices;
import org.meniscus.fem.spi.Stacks;

/**
 * The kernels on the Vector API, a vector across the lanes. Each method that holds vectors is short and passes none to
 * another, or the JIT would box them. Lanes that do not fill a vector are done one by one.
 */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Slices.HEIGHT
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
    public void contract(
            double[] table,
            int rows,
            int depth,
            double @Nullable [] factors,
            double[] in,
            double[] out,
            int lanes,
            boolean add) {
        Contractions.contract(table, rows, depth, factors, in, out, lanes, add);
    }

    @Override
    public void sumOfRows(double[] factors, double[] in, int depth, double[] out, int row, int lanes) {
        if (lanes % WIDTH == 0 && depth != 2) {
            Contractions.sumOfRows(factors, in, depth, out, row, lanes);
        } else {
            SCALAR.sumOfRows(factors, in, depth, out, row, lanes);
        }
    }

    @Override
    public void products(
            double[] left, int rows, double[] right, int columns, int depth, double[] out, int lanes, boolean add) {
        CellProducts.products(left, rows, right, columns, depth, out, lanes, add);
    }

    @Override
    public void matrices(Form form, double[] room, double[] out, int lanes) {
        CellMatrices.of(form, room, out, lanes);
    }

    @Override
    public void transform(double[][] factors, int period, double[][] terms, double[] out, int size) {
        for (int start = 0; start < size; start += period) {
            boolean inOnePass = factors.length > 1 && period % WIDTH == 0;
            if (inOnePass) {
                setSums(factors, terms, out, start, period);
            } else {
                setProducts(factors[0], terms[0], out, start, period);
            }
            for (int t = inOnePass ? 3 : 1; t < factors.length; t++) {
                addProducts(factors[t], terms[t], out, start, period);
            }
        }
    }

    /** The first two or three terms. */
    private static void setSums(double[][] factors, double[][] terms, double[] out, int start, int count) {
        int last = Math.min(2, factors.length - 1);
        double[] f0 = factors[0];
        double[] f1 = factors[1];
        double[] f2 = factors[last];
        double[] t0 = terms[0];
        double[] t1 = terms[1];
        double[] t2 = terms[last];
        for (int i = 0, at = start; i < count; i += WIDTH, at += WIDTH) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, f0, i).mul(DoubleVector.fromArray(SPECIES, t0, at));
            sum = DoubleVector.fromArray(SPECIES, f1, i).fma(DoubleVector.fromArray(SPECIES, t1, at), sum);
            if (last == 2) {
                DoubleVector.fromArray(SPECIES, f2, i)
                        .fma(DoubleVector.fromArray(SPECIES, t2, at), sum)
                        .intoArray(out, at);
            } else {
                sum.intoArray(out, at);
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
        int whole = from + SPECIES.loopBound(to - from);
        return Updates.dot(a, b, from, whole) + SCALAR.dot(a, b, whole, to);
    }

    @Override
    public double combine(double[] out, double a, double[] x, double b, double[] y, int from, int to) {
        int whole = from + SPECIES.loopBound(to - from);
        return Updates.combine(out, a, x, b, y, from, whole) + SCALAR.combine(out, a, x, b, y, whole, to);
    }

    @Override
    public double scale(double[] out, double[] factors, double[] x, int from, int to) {
        int whole = from + SPECIES.loopBound(to - from);
        return Updates.scale(out, factors, x, from, whole) + SCALAR.scale(out, factors, x, whole, to);
    }

    @Override
    public void dots(double[] u, double[] a, double[] b, double[] sums, int from, int to) {
        int whole = from + SPECIES.loopBound(to - from);
        Updates.dots(u, a, b, sums, from, whole);
        if (whole < to) {
            SCALAR.dots(u, a, b, sums, whole, to);
        }
    }

    @Override
    public void turnAndMove(Conjugate vectors, double beta, double alpha, double[] sums, int from, int to) {
        int whole = from + SPECIES.loopBound(to - from);
        Updates.turnAndMove(vectors, beta, alpha, sums, from, whole);
        if (whole < to) {
            SCALAR.turnAndMove(vectors, beta, alpha, sums, whole, to);
        }
    }

    @Override
    public void multiply(Slices slices, int[] starts, double[] values, double[] x, double[] y, int from, int to) {
        int row = from;
        for (; row + Slices.HEIGHT <= to; row += Slices.HEIGHT) {
            int slice = row / Slices.HEIGHT;
            int index = slices.firstIndex()[slice];
            if (startsFourAlike(slices, row, to)) {
                for (int k = 0; k < Slices.HEIGHT; k += SliceProducts.ROWS_A_CALL) {
                    SliceProducts.fourDiagonals(
                            slices.offsets(),
                            index,
                            slices.stacks(slice),
                            values,
                            starts[slice] + k,
                            starts[slice + 1] + k,
                            starts[slice + 2] + k,
                            starts[slice + 3] + k,
                            x,
                            y,
                            row + k);
                }
                row += 3 * Slices.HEIGHT;
            } else if (index >= 0) {
                for (int k = 0; k < Slices.HEIGHT; k += WIDTH) {
                    SliceProducts.diagonals(
                            slices.offsets(), index, slices.stacks(slice), values, starts[slice] + k, x, y, row + k);
                }
            } else {
                SliceProducts.scattered(
                        slices.columns(), ~index, slices.stacks(slice), values, starts[slice], x, y, row);
            }
        }
        Kernels.SCALAR.multiply(slices, starts, values, x, y, row, to);
    }

    @Override
    public void multiply(Slices slices, Rounded matrix, double[] x, double[] y, int from, int to) {
        int row = from;
        for (; row + Slices.HEIGHT <= to; row += Slices.HEIGHT) {
            int slice = row / Slices.HEIGHT;
            int index = slices.firstIndex()[slice];
            int[] starts = matrix.starts();
            int start = starts[slice];
            if (startsFourAlike(slices, row, to)) {
                for (int k = 0; k < Slices.HEIGHT; k += SliceProducts.ROWS_A_CALL) {
                    SliceProducts.fourDiagonals(
                            slices.offsets(),
                            index,
                            slices.stacks(slice),
                            matrix.values(),
                            start + k,
                            starts[slice + 1] + k,
                            starts[slice + 2] + k,
                            starts[slice + 3] + k,
                            x,
                            y,
                            row + k);
                }
                row += 3 * Slices.HEIGHT;
            } else if (index >= 0) {
                for (int k = 0; k < Slices.HEIGHT; k += WIDTH) {
                    SliceProducts.diagonals(
                            slices.offsets(), index, slices.stacks(slice), matrix.values(), start + k, x, y, row + k);
                }
            } else {
                SliceProducts.scattered(
                        slices.columns(), ~index, slices.stacks(slice), matrix.values(), start, x, y, row);
            }
        }
        Kernels.SCALAR.multiply(slices, matrix, x, y, row, to);
    }

    private static boolean startsFourAlike(Slices slices, int row, int to) {
        int[] indices = slices.firstIndex();
        int slice = row / Slices.HEIGHT;
        int index = indices[slice];
        return index >= 0
                && row + 4 * Slices.HEIGHT <= to
                && indices[slice + 1] == index
                && indices[slice + 2] == index
                && indices[slice + 3] == index;
    }

    @Override
    public void round(double[] values, int from, int to, float[] out, int start) {
        SliceProducts.round(values, from, to, out, start);
    }

    @Override
    public void gather(Places places, double[] large, double[] own) {
        Moves.gather(places.runs(), places.first(), large, own);
        places.gatherSingles(large, own);
    }

    @Override
    public void add(Places places, double[] own, double[] large) {
        Moves.add(places.runs(), places.first(), own, large);
        places.addSingles(own, large);
    }

    @Override
    public void add(Stacks stacks, double[] own, double[] values) {
        Moves.addToStacks(stacks.stacks(), stacks.first(), own, values);
        stacks.addSingles(own, values);
    }

    @Override
    public void widen(Places places, double[] low, double[] high, double[] least, double[] greatest) {
        Extremes.widen(places.runs(), places.first(), low, high, least, greatest);
        places.widenSingles(low, high, least, greatest);
    }

    @Override
    public void extremes(double[] values, int rows, double[] least, double[] greatest, int lanes) {
        if (rows > 1 && lanes % WIDTH == 0) {
            Extremes.ofRows(values, values, rows, least, greatest, lanes);
        } else {
            SCALAR.extremes(values, rows, least, greatest, lanes);
        }
    }

    @Override
    public void extremesOfRows(
            Slices slices,
            byte[] gaps,
            double[] low,
            double[] high,
            double[] least,
            double[] greatest,
            int from,
            int to) {
        int row = from;
        for (; row + Slices.HEIGHT <= to; row += Slices.HEIGHT) {
            int slice = row / Slices.HEIGHT;
            int index = slices.firstIndex()[slice];
            if (index < 0) {
                Extremes.ofScattered(slices, low, high, least, greatest, row);
            } else if (startsFourAlike(slices, row, to)
                    && areZero(gaps, slices.firstStack()[slice], slices.firstStack()[slice + 4])) {
                for (int k = 0; k < Slices.HEIGHT; k += WIDTH) {
                    Extremes.ofFourDiagonals(
                            slices.offsets(), index, slices.stacks(slice), low, high, least, greatest, row + k);
                }
                row += 3 * Slices.HEIGHT;
            } else {
                for (int k = 0; k < Slices.HEIGHT; k += WIDTH) {
                    Extremes.ofDiagonals(slices, gaps, low, high, least, greatest, row + k);
                }
            }
        }
        SCALAR.extremesOfRows(slices, gaps, low, high, least, greatest, row, to);
    }

    private static boolean areZero(byte[] bytes, int from, int to) {
        return bytes[from] == 0 && Arrays.equals(bytes, from, to - 1, bytes, from + 1, to);
    }

    @Override
    public double largest(double[] values, double sign, int[] stretches) {
        for (int s = 0; s < stretches.length; s += 2) {
            if (stretches[s + 1] - stretches[s] < WIDTH) {
                return Kernels.SCALAR.largest(values, sign, stretches);
            }
        }
        double largest = Extremes.largest(values, sign, stretches);
        return Double.isNaN(largest) ? Kernels.SCALAR.largest(values, sign, stretches) : largest;
    }

    @Override
    public double largestSize(double[] values, int from, int to) {
        int whole = to - (to - from) % (2 * WIDTH);
        return Math.max(Extremes.largestSize(values, from, whole), SCALAR.largestSize(values, whole, to));
    }

    @Override
    public void rehearse() {
        Rehearsal.start(this);
    }
}
