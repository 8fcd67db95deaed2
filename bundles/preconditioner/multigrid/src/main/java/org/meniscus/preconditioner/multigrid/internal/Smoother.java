package org.meniscus.preconditioner.multigrid.internal;

import java.util.Arrays;
import org.meniscus.api.solve.SparseMatrix;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;

/** Gauss-Seidel within fixed blocks of rows and Jacobi between them, so the result has the same bits on any number of threads. */
final class Smoother {
    private static final int SMALLEST_BLOCK = 768;
    private static final int MOST_BLOCKS = 32;

    /** With fewer rows, a message costs more than ranks save by dividing them. */
    private static final int LEAST_DIVIDED = 4096;

    private final Discretization threads;
    private final int[] starts;
    private final int[] columns;
    /** For each row, its entries that are the first in its block, the diagonal, and the first past its block. */
    private final int[] firsts;

    private final int[] diagonals;
    private final int[] ends;
    private final double[] inverses;
    private final boolean[] isLeftOut;
    private final boolean isOnAllRanks;
    private double[] values = {};

    /** Takes whether every rank has the same matrix, so that they can divide the work. */
    Smoother(Discretization threads, SparseMatrix matrix, boolean isOnAllRanks) {
        this.isOnAllRanks = isOnAllRanks;
        isLeftOut = new boolean[matrix.rows()];
        this.threads = threads;
        starts = matrix.starts();
        columns = matrix.columns();
        inverses = new double[matrix.rows()];
        firsts = new int[inverses.length];
        diagonals = new int[inverses.length];
        ends = new int[inverses.length];
        inBlocks(threads, inverses.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                firsts[row] = firstFrom(row, from);
                diagonals[row] = firstFrom(row, row);
                ends[row] = firstFrom(row, to);
            }
        });
    }

    private int firstFrom(int row, int column) {
        int k = starts[row];
        while (k < starts[row + 1] && columns[k] < column) {
            k++;
        }
        return k;
    }

    static void inBlocks(Discretization threads, int rows, Fields.Block work) {
        int blocks = blockCount(rows);
        threads.inParallel(blocks, block -> work.on(start(rows, block, blocks), start(rows, block + 1, blocks)));
    }

    private static int blockCount(int rows) {
        return Integer.highestOneBit(Math.max(1, Math.min(MOST_BLOCKS, rows / SMALLEST_BLOCK)));
    }

    private static int start(int count, int part, int parts) {
        return (int) ((long) count * part / parts);
    }

    /** Does work that writes its own rows of a vector, and reads no others of it. */
    void writing(double[] out, Fields.Block work) {
        Communicator ranks = threads.communicator();
        if (!isOnAllRanks || ranks.size() == 1 || inverses.length < LEAST_DIVIDED) {
            inBlocks(threads, out.length, work);
            return;
        }
        int blocks = blockCount(out.length);
        int first = start(blocks, ranks.rank(), ranks.size());
        Arrays.fill(out, 0);
        threads.inParallel(
                start(blocks, ranks.rank() + 1, ranks.size()) - first,
                block -> work.on(
                        start(out.length, first + block, blocks), start(out.length, first + block + 1, blocks)));
        ranks.reduce(out, Communicator.Reduction.SUM);
    }

    /** A diagonal below {@code least} is round-off: its row is all of a closed region, and stays 0. */
    void update(double[] newValues, double least) {
        values = newValues;
        for (int row = 0; row < inverses.length; row++) {
            inverses[row] = values[diagonals[row]] > least ? 1 / values[diagonals[row]] : 0;
        }
    }

    /** Makes the sweeps leave some rows as they are. */
    void leaveOut(int[] rows) {
        Arrays.stream(rows).forEach(row -> isLeftOut[row] = true);
    }

    double largestDiagonal() {
        double largest = 0;
        for (int diagonal : diagonals) {
            largest = values[diagonal] > largest ? values[diagonal] : largest;
        }
        return largest;
    }

    /** One sweep from x = 0. */
    void forward(double[] b, double[] x) {
        writing(x, (from, to) -> {
            for (int row = from; row < to; row++) {
                x[row] = isLeftOut[row] ? x[row] : (b[row] - sum(firsts[row], diagonals[row], x)) * inverses[row];
            }
        });
    }

    /** Returns the residual of a row after {@link #forward}, which has satisfied the rest of it. */
    double residual(int row, double[] x) {
        return -sum(starts[row], firsts[row], x) - sum(diagonals[row] + 1, starts[row + 1], x);
    }

    void backward(double[] b, double[] x, double[] out) {
        writing(out, (from, to) -> {
            for (int row = to - 1; row >= from; row--) {
                double rest = b[row] - sum(starts[row], diagonals[row], x) - sum(ends[row], starts[row + 1], x);
                for (int k = ends[row] - 1; k > diagonals[row]; k--) {
                    rest -= values[k] * out[columns[k]];
                }
                out[row] = isLeftOut[row] ? x[row] : rest * inverses[row];
            }
        });
    }

    void multiply(double[] x, double[] out) {
        writing(out, (from, to) -> {
            for (int row = from; row < to; row++) {
                out[row] = product(row, x);
            }
        });
    }

    double product(int row, double[] x) {
        return sum(starts[row], starts[row + 1], x);
    }

    private double sum(int from, int to, double[] x) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += values[k] * x[columns[k]];
        }
        return sum;
    }
}
