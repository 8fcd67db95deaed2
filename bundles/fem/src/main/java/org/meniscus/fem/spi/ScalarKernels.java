package org.meniscus.fem.spi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kernels in plain Java. */
final class ScalarKernels implements Kernels {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public String summary() {
        return "plain Java loops";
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
        if (!add) {
            Arrays.fill(out, 0, rows * lanes, 0);
        }
        for (int r = 0; r < rows; r++) {
            for (int k = 0; k < depth; k++) {
                double entry = table[r * depth + k];
                for (int l = 0; l < lanes; l++) {
                    out[r * lanes + l] += entry * (factors == null ? 1 : factors[k * lanes + l]) * in[k * lanes + l];
                }
            }
        }
    }

    @Override
    public void sumOfRows(double[] factors, double[] in, int depth, double[] out, int row, int lanes) {
        for (int l = 0; l < lanes; l++) {
            double sum = 0;
            for (int at = l; at < depth * lanes; at += lanes) {
                sum += factors[at] * in[at];
            }
            out[row * lanes + l] = sum;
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
                for (int k = 0; k < depth; k++) {
                    int to = (r * columns + c) * lanes;
                    int a = (r * depth + k) * lanes;
                    int b = (c * depth + k) * lanes;
                    for (int l = 0; l < lanes; l++) {
                        out[to + l] += left[a + l] * right[b + l];
                    }
                }
            }
        }
    }

    @Override
    public void matrices(Form form, double[] room, double[] out, int lanes) {
        form.matrices(0, lanes, out);
    }

    @Override
    public void transform(double[][] factors, int period, double[][] terms, double[] out, int size) {
        Arrays.fill(out, 0, size, 0);
        for (int t = 0; t < factors.length; t++) {
            double[] factor = factors[t];
            double[] term = terms[t];
            for (int start = 0; start < size; start += period) {
                for (int l = 0; l < period; l++) {
                    out[start + l] += factor[l] * term[start + l];
                }
            }
        }
    }

    @Override
    public double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    @Override
    public double combine(double[] out, double a, double[] x, double b, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a * x[i] + b * y[i];
        }
        return dot(out, out, from, to);
    }

    @Override
    public double scale(double[] out, double[] factors, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = factors[i] * x[i];
        }
        return dot(out, out, from, to);
    }

    @Override
    public void dots(double[] u, double[] a, double[] b, double[] sums, int from, int to) {
        sums[0] += dot(u, a, from, to);
        sums[1] += dot(u, b, from, to);
    }

    @Override
    public void turnAndMove(Conjugate vectors, double beta, double alpha, double[] sums, int from, int to) {
        sums[1] += combine(vectors.p(), beta, vectors.p(), 1, vectors.u(), from, to);
        combine(vectors.x(), 1, vectors.x(), alpha, vectors.p(), from, to);
        combine(vectors.ap(), beta, vectors.ap(), 1, vectors.au(), from, to);
        combine(vectors.t(), 1, vectors.t(), -alpha, vectors.ap(), from, to);
        sums[0] += scale(vectors.r(), vectors.inverseDiagonal(), vectors.t(), from, to);
    }

    @Override
    public void multiply(Slices slices, int[] starts, double[] values, double[] x, double[] y, int from, int to) {
        for (int row = from; row < to; row++) {
            int slice = row / Slices.HEIGHT;
            int first = starts[slice] + row % Slices.HEIGHT;
            double sum = 0;
            for (int stack = 0, stacks = slices.stacks(slice); stack < stacks; stack++) {
                sum += values[first + stack * Slices.HEIGHT] * x[slices.column(row, stack)];
            }
            y[row] = sum;
        }
    }

    @Override
    public void multiply(Slices slices, Rounded matrix, double[] x, double[] y, int from, int to) {
        for (int row = from; row < to; row++) {
            int slice = row / Slices.HEIGHT;
            int first = matrix.starts()[slice] + row % Slices.HEIGHT;
            double sum = 0;
            for (int stack = 0, stacks = slices.stacks(slice); stack < stacks; stack++) {
                sum += matrix.values()[first + stack * Slices.HEIGHT] * x[slices.column(row, stack)];
            }
            y[row] = sum;
        }
    }

    @Override
    public void round(double[] values, int from, int to, float[] out, int start) {
        for (int i = from; i < to; i++) {
            out[start + i - from] = (float) values[i];
        }
    }

    @Override
    public void gather(Places places, double[] large, double[] own) {
        int[] runs = places.runs();
        for (int i = 0; i < runs.length; i += 2) {
            System.arraycopy(large, places.first() + runs[i + 1], own, runs[i], Places.RUN);
        }
        places.gatherSingles(large, own);
    }

    @Override
    public void add(Places places, double[] own, double[] large) {
        int[] runs = places.runs();
        for (int i = 0; i < runs.length; i += 2) {
            for (int k = 0, place = places.first() + runs[i + 1]; k < Places.RUN; k++) {
                large[place + k] += own[runs[i] + k];
            }
        }
        places.addSingles(own, large);
    }

    @Override
    public void add(Stacks stacks, double[] own, double[] values) {
        int[] list = stacks.stacks();
        for (int i = 0; i < list.length; i += 3) {
            int end = Integer.SIZE - Integer.numberOfLeadingZeros(list[i + 2]);
            for (int k = Integer.numberOfTrailingZeros(list[i + 2]), top = stacks.first() + list[i + 1]; k < end; k++) {
                values[top + k] += own[list[i] + k];
            }
        }
        stacks.addSingles(own, values);
    }

    @Override
    public void widen(Places places, double[] low, double[] high, double[] least, double[] greatest) {
        int[] runs = places.runs();
        for (int i = 0; i < runs.length; i += 2) {
            for (int k = 0, place = places.first() + runs[i + 1]; k < Places.RUN; k++) {
                least[place + k] = Math.min(least[place + k], low[runs[i] + k]);
                greatest[place + k] = Math.max(greatest[place + k], high[runs[i] + k]);
            }
        }
        places.widenSingles(low, high, least, greatest);
    }

    @Override
    public void extremes(double[] values, int rows, double[] least, double[] greatest, int lanes) {
        System.arraycopy(values, 0, least, 0, lanes);
        System.arraycopy(values, 0, greatest, 0, lanes);
        for (int k = 1; k < rows; k++) {
            for (int l = 0; l < lanes; l++) {
                least[l] = Math.min(least[l], values[k * lanes + l]);
                greatest[l] = Math.max(greatest[l], values[k * lanes + l]);
            }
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
        for (int row = from; row < to; row++) {
            int first = slices.firstStack()[row / Slices.HEIGHT];
            double lowest = low[row];
            double highest = high[row];
            for (int stack = 0, stacks = slices.stacks(row / Slices.HEIGHT); stack < stacks; stack++) {
                if ((gaps[first + stack] & (1 << (row % Slices.HEIGHT))) == 0) {
                    int column = slices.column(row, stack);
                    lowest = Math.min(lowest, low[column]);
                    highest = Math.max(highest, high[column]);
                }
            }
            least[row] = lowest;
            greatest[row] = highest;
        }
    }

    @Override
    public double largest(double[] values, double sign, int[] stretches) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < stretches.length; i += 2) {
            for (int k = stretches[i], end = stretches[i + 1]; k < end; k++) {
                if (sign * values[k] > largest) {
                    largest = sign * values[k];
                }
            }
        }
        return largest;
    }

    @Override
    public double largestSize(double[] values, int from, int to) {
        // The bits of a size rise with it, and those of NaN are the highest.
        long highest = 0;
        for (int i = from; i < to; i++) {
            long size = Double.doubleToRawLongBits(values[i]) & Long.MAX_VALUE;
            if (size > highest) {
                highest = size;
            }
        }
        return Double.longBitsToDouble(highest);
    }

    @Override
    public void rehearse() {}
}
