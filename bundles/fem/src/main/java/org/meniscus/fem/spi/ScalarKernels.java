package org.meniscus.fem.spi;

import java.util.Arrays;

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
    public void contract(double[] table, int rows, int depth, double[] in, double[] out, int lanes, boolean add) {
        if (!add) {
            Arrays.fill(out, 0, rows * lanes, 0);
        }
        for (int r = 0; r < rows; r++) {
            for (int k = 0; k < depth; k++) {
                double entry = table[r * depth + k];
                for (int l = 0; l < lanes; l++) {
                    out[r * lanes + l] += entry * in[k * lanes + l];
                }
            }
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
    public void combine(double[][] tables, int functions, int points, double[][] terms, double[] out, int lanes) {
        Arrays.fill(out, 0, functions * points * lanes, 0);
        for (int t = 0; t < terms.length; t++) {
            double[] term = terms[t];
            for (int row = 0; row < functions * points; row++) {
                double entry = tables[t][row];
                int from = (row % points) * lanes;
                for (int l = 0; l < lanes; l++) {
                    out[row * lanes + l] += entry * term[from + l];
                }
            }
        }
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
    public void multiply(Slices slices, double[] values, double[] x, double[] y, int from, int to) {
        int[] firstStack = slices.firstStack();
        for (int row = from; row < to; row++) {
            int slice = row / Slices.HEIGHT;
            int k = row % Slices.HEIGHT;
            double sum = 0;
            for (int stack = firstStack[slice]; stack < firstStack[slice + 1]; stack++) {
                sum += values[stack * Slices.HEIGHT + k] * x[slices.column(stack, k)];
            }
            y[row] = sum;
        }
    }
}
