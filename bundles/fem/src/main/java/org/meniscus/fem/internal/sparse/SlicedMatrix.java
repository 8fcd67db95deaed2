package org.meniscus.fem.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Matrix;
import org.meniscus.api.space.Region;
import org.meniscus.fem.internal.layout.Runs;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Rounded;
import org.meniscus.fem.spi.Slices;
import org.meniscus.fem.spi.Stacks;

/** The values of a matrix with a {@link Pattern}. */
public final class SlicedMatrix implements Matrix {
    private final Pattern pattern;
    private final Rows all;
    private Rows rows;
    private @Nullable Region region;
    private final Krylov krylov;
    private final double[] values;

    /** For each slice, where a product reads its values. */
    private int[] starts;

    private final double[] inverseDiagonal;
    private final Kernels kernels;
    private final Rounding rounding;
    private @Nullable Rounded massInverse;
    private @Nullable GridLines lines;
    private boolean changed;
    private boolean hasOtherRows;

    public SlicedMatrix(Pattern pattern, Rows rows, Krylov krylov) {
        this.pattern = pattern;
        all = rows;
        this.rows = rows;
        this.krylov = krylov;
        values = new double[pattern.valueCount()];
        starts = pattern.starts;
        inverseDiagonal = new double[pattern.rows()];
        kernels = krylov.kernels;
        rounding = new Rounding(pattern.slices(), kernels, values);
    }

    @Override
    public void restrict(Region some) {
        hasOtherRows |= region != null || !some.isWhole();
        region = some.isWhole() ? null : some;
        rows = some.isWhole() ? all : all.within(some);
    }

    @Override
    public void clear() {
        Slices slices = pattern.slices();
        rows.forEach((from, to) -> Arrays.fill(
                values,
                slices.firstValue(from / Slices.HEIGHT),
                slices.firstValue((to + Slices.HEIGHT - 1) / Slices.HEIGHT),
                0));
        changed = true;
    }

    @Override
    public void add(Batch batch, double[] cellMatrices) {
        kernels.add(batch.cached(pattern, Stacks.class, () -> pattern.places(batch)), cellMatrices, values);
        // Read first: the threads would otherwise fight over this cache line.
        if (!changed) {
            changed = true;
        }
    }

    /** Adds to one entry. */
    public void add(int row, int column, double value) {
        values[pattern.slot(row, column)] += value;
        changed = true;
    }

    @Override
    public int solve(double[] b, double[] x, double tolerance) {
        return krylov.on(rows).biCgStab(system(b, x, tolerance));
    }

    @Override
    public int solveSymmetric(double[] b, double[] x, double tolerance) {
        return krylov.on(rows).conjugateGradients(system(b, x, tolerance));
    }

    /** Says that the values will serve many solves. */
    public void settle() {
        updateDiagonal();
        rounding.settle(all);
        starts = rounding.startsOfLikeSlices();
        lines = GridLines.of(all.discretization, columnsOfFirstRow(), this::entry, this::times)
                .orElse(null);
    }

    /**
     * Turns b into A⁻¹b, if the matrix has settled and has a form that needs no iteration, and returns whether it has.
     * Some way outside the region, the solution is taken as 0 and b is left as it is.
     */
    public boolean solveExactly(double[] b, Region some) {
        if (lines == null || changed) {
            return false;
        }
        (some.isWhole() ? lines : lines.around(Runs.of(some))).solve(b);
        return true;
    }

    private int[] columnsOfFirstRow() {
        return IntStream.range(0, pattern.rows() == 0 ? 0 : pattern.slices().stacks(0))
                .filter(stack -> values[stack * Slices.HEIGHT] != 0)
                .map(stack -> pattern.slices().column(0, stack))
                .toArray();
    }

    /** Outside the pattern this is some other entry of the row. */
    private double entry(int row, int column) {
        return values[pattern.slot(row, column)];
    }

    private double[] times(double[] x) {
        double[] y = new double[x.length];
        all.forEach((from, to) -> kernels.multiply(pattern.slices(), starts, values, x, y, from, to));
        return y;
    }

    /** Keeps D⁻¹A as the preconditioner of later symmetric solves, and clears the matrix. */
    void becomePreconditioner() {
        updateDiagonal();
        int[] firstStack = pattern.slices().firstStack();
        all.forEach((from, to) -> {
            for (int top = from; top < to; top += Slices.HEIGHT) {
                int slice = top / Slices.HEIGHT;
                int height = Math.min(Slices.HEIGHT, to - top);
                for (int stack = firstStack[slice]; stack < firstStack[slice + 1]; stack++) {
                    for (int k = 0; k < height; k++) {
                        values[stack * Slices.HEIGHT + k] *= inverseDiagonal[top + k];
                    }
                }
            }
        });
        massInverse = rounding.handOver(all);
        clear();
    }

    private Krylov.LinearSystem system(double[] b, double[] x, double tolerance) {
        updateDiagonal();
        return new Krylov.LinearSystem(
                pattern.slices(), starts, values, rounding, inverseDiagonal, massInverse, b, x, tolerance);
    }

    private void updateDiagonal() {
        if (changed) {
            rounding.invalidate();
            starts = pattern.starts;
            lines = null;
        }
        // Another rank may have changed its share.
        if (changed || hasOtherRows || rows.isShared()) {
            Region some = region;
            if (some != null) {
                all.forEach((from, to) -> Arrays.fill(inverseDiagonal, from, to, 0));
            }
            rows.completing(
                    inverseDiagonal,
                    (from, to) -> {
                        for (int row = from; row < to; row++) {
                            inverseDiagonal[row] = values[pattern.diagonalSlot(row)];
                        }
                    },
                    (from, to) -> {
                        for (int row = from; row < to; row++) {
                            inverseDiagonal[row] = some == null || some.contains(row) ? 1 / inverseDiagonal[row] : 0;
                        }
                        return new Rows.Sums(0, 0);
                    });
            changed = false;
            hasOtherRows = false;
        }
    }
}
