package org.meniscus.preconditioner.multigrid.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.solve.SparseMatrix;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;

/**
 * The finest level on several ranks. Each smooths its own rows, with Jacobi's method for those that it shares, and groups the rows that it owns.
 * Every rank then has all coarser levels, whose sweeps they divide. That suits a few ranks.
 */
final class SharedLevel implements Preconditioner.Worker {
    private static final double JACOBI = 0.8;

    private final Communicator ranks;
    private final SparseMatrix fine;
    private final Smoother smoother;
    private final int[] shared;
    private final int owned;
    /** The aggregate of each row among those of all ranks, or -1. */
    private final int[] ofRow;
    /** This rank's share of the coarse matrix, and where each of its entries goes in the whole. */
    private final Galerkin share;

    private final int[] slots;
    private final SparseMatrix whole;
    private final CoarseSolve coarse;
    private final double[] diagonal;
    private final double[] rest;
    private final double[] smoothed;

    SharedLevel(Discretization discretization, SparseMatrix matrix) {
        ranks = discretization.communicator();
        fine = matrix;
        smoother = new Smoother(discretization, matrix, false);
        shared = Fields.shared(discretization).stream().toArray();
        smoother.leaveOut(shared);
        owned = discretization.ownedCount();
        Aggregates own = Aggregates.of(ownedPart(matrix, owned), discretization.dimension());
        double[] counts = ranks.gatherOnAll(new double[] {own.count()});
        double first = Arrays.stream(counts, 0, ranks.rank()).sum();
        double[] groups = IntStream.range(0, matrix.rows())
                .mapToDouble(row -> row < own.ofRow().length && own.ofRow()[row] >= 0 ? first + own.ofRow()[row] : -1)
                .toArray();
        ranks.combine(groups, Communicator.Reduction.MAX);
        ofRow = Arrays.stream(groups).mapToInt(group -> (int) group).toArray();
        int size = (int) Arrays.stream(counts).sum();
        share = new Galerkin(matrix, Aggregates.grouped(ofRow, size));
        SparseMatrix part = share.matrix();
        double[] entries = IntStream.range(0, size)
                .boxed()
                .flatMapToDouble(row -> Arrays.stream(part.columns(), part.starts()[row], part.starts()[row + 1])
                        .mapToDouble(column -> (double) row * size + column))
                .toArray();
        double[] all = distinct(ranks.gatherOnAll(entries));
        slots = Arrays.stream(entries)
                .mapToInt(entry -> Arrays.binarySearch(all, entry))
                .toArray();
        whole = new SparseMatrix(
                IntStream.rangeClosed(0, size)
                        .map(row -> ~Arrays.binarySearch(all, (double) row * size - 0.5))
                        .toArray(),
                Arrays.stream(all)
                        .mapToInt(entry -> (int) ((long) entry % size))
                        .toArray(),
                new double[all.length]);
        sum(matrix.values());
        coarse = new CoarseSolve(discretization, whole);
        diagonal = new double[matrix.rows()];
        rest = new double[matrix.rows()];
        smoothed = new double[matrix.rows()];
    }

    private static double[] distinct(double[] values) {
        Arrays.sort(values);
        return IntStream.range(0, values.length)
                .filter(i -> i == 0 || values[i] != values[i - 1])
                .mapToDouble(i -> values[i])
                .toArray();
    }

    private static SparseMatrix ownedPart(SparseMatrix matrix, int owned) {
        int entries = matrix.starts()[owned];
        int[] columns = new int[entries];
        double[] values = new double[entries];
        for (int k = 0; k < entries; k++) {
            columns[k] = Math.min(matrix.columns()[k], owned - 1);
            values[k] = matrix.columns()[k] < owned ? matrix.values()[k] : 0;
        }
        return new SparseMatrix(Arrays.copyOf(matrix.starts(), owned + 1), columns, values);
    }

    private void sum(double[] values) {
        share.sum(values, 0, whole.rows());
        Arrays.fill(whole.values(), 0);
        for (int k = 0; k < slots.length; k++) {
            whole.values()[slots[k]] = share.matrix().values()[k];
        }
        ranks.reduce(whole.values(), Communicator.Reduction.SUM);
    }

    @Override
    public void update(double[] values) {
        smoother.update(values, 0);
        for (int row : shared) {
            diagonal[row] =
                    values[Arrays.binarySearch(fine.columns(), fine.starts()[row], fine.starts()[row + 1], row)];
        }
        ranks.combine(diagonal, Communicator.Reduction.SUM);
        sum(values);
        double[] least = {Level.roundOff((double) ranks.size() * owned, smoother.largestDiagonal())};
        ranks.reduce(least, Communicator.Reduction.MAX);
        coarse.update(least[0]);
    }

    @Override
    public void apply(double[] b, double[] x) {
        for (int row : shared) {
            smoothed[row] = JACOBI * b[row] / diagonal[row];
        }
        smoother.forward(b, smoothed);
        smoother.writing(rest, (from, to) -> {
            for (int row = from; row < to; row++) {
                rest[row] = smoother.residual(row, smoothed);
            }
        });
        findSharedResidual(b, smoothed);
        Arrays.fill(coarse.residual, 0);
        for (int row = 0; row < owned; row++) {
            if (ofRow[row] >= 0) {
                coarse.residual[ofRow[row]] += rest[row];
            }
        }
        ranks.reduce(coarse.residual, Communicator.Reduction.SUM);
        coarse.addCorrection(ofRow, smoothed);
        smoother.backward(b, smoothed, x);
        findSharedResidual(b, x);
        for (int row : shared) {
            x[row] += JACOBI * rest[row] / diagonal[row];
        }
    }

    private void findSharedResidual(double[] b, double[] x) {
        for (int row : shared) {
            rest[row] = smoother.product(row, x);
        }
        ranks.combine(rest, Communicator.Reduction.SUM);
        for (int row : shared) {
            rest[row] = b[row] - rest[row];
        }
    }
}
