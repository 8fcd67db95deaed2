package org.meniscus.fem.internal.sparse;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Batch;
import org.meniscus.fem.internal.layout.DistinctArrays;
import org.meniscus.fem.internal.layout.Layout;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.spi.Slices;
import org.meniscus.fem.spi.Stacks;
import org.meniscus.fem.threads.Threads;

/** Which unknowns share a cell, laid out in {@link Slices}. All matrices of a discretization have the one pattern. */
public final class Pattern {
    private static final int HEIGHT = Slices.HEIGHT;
    private static final int SLICES_A_TASK = 64;
    /** A slice is stored by diagonals, which need no gather, if that takes at most this many times the stacks. */
    private static final double DIAGONAL_ALLOWANCE = 1.5;

    /** The stacks of one slice: column minus row for each, or else all their columns; and the gaps in each. */
    private record Slice(boolean consecutive, int[] columns, byte[] gaps) {
        int stacks() {
            return consecutive ? columns.length : columns.length / HEIGHT;
        }
    }

    private final int rows;
    private final Slices slices;
    final int[] starts;

    /** For each stack, a bit for each row that shares no cell with its column there. */
    final byte[] gaps;

    private final int[] diagonal;
    private final DistinctArrays distinctSlots = new DistinctArrays();

    public Pattern(Layout layout, Threads threads) {
        rows = layout.dofCount();
        Lists cellsOfDofs = layout.dofsOfCells().transposed(rows);
        DistinctArrays distinctOffsets = new DistinctArrays();
        Slice[] made = new Slice[(rows + HEIGHT - 1) / HEIGHT];
        threads.run((made.length + SLICES_A_TASK - 1) / SLICES_A_TASK, (task, thread) -> {
            for (int s = task * SLICES_A_TASK; s < Math.min(made.length, (task + 1) * SLICES_A_TASK); s++) {
                int[][] columns = new int[Math.min(HEIGHT, layout.dofCount() - s * HEIGHT)][];
                for (int k = 0; k < columns.length; k++) {
                    columns[k] = neighbours(s * HEIGHT + k, cellsOfDofs, layout.dofsOfCells());
                }
                made[s] = slice(s * HEIGHT, columns, layout.dofCount(), distinctOffsets);
            }
        });
        slices = joined(made);
        starts = slices.starts();
        gaps = new byte[valueCount() / HEIGHT];
        for (int s = 0; s < made.length; s++) {
            System.arraycopy(made[s].gaps, 0, gaps, slices.firstStack()[s], made[s].stacks());
        }
        diagonal = new int[rows];
        Arrays.setAll(diagonal, row -> slot(row, row));
    }

    int rows() {
        return rows;
    }

    Slices slices() {
        return slices;
    }

    int valueCount() {
        return slices.firstValue(slices.firstIndex().length);
    }

    int diagonalSlot(int row) {
        return diagonal[row];
    }

    /** Returns the place of an entry among a matrix's values. */
    int slot(int row, int column) {
        int low = 0;
        int high = slices.stacks(row / HEIGHT) - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (slices.column(row, middle) < column) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return slices.firstValue(row / HEIGHT) + low * HEIGHT + row % HEIGHT;
    }

    /** Returns where a batch's cell matrices go. Batches in a regular part of the mesh share the arrays, which then stay in the cache. */
    Stacks places(Batch batch) {
        int functions = batch.functions();
        int lanes = batch.lanes();
        int[] dofs = batch.dofs();
        int[] slots = new int[functions * functions * lanes];
        for (int i = 0; i < functions; i++) {
            for (int j = 0; j < functions; j++) {
                for (int lane = 0; lane < lanes; lane++) {
                    slots[(i * functions + j) * lanes + lane] = slot(dofs[i * lanes + lane], dofs[j * lanes + lane]);
                }
            }
        }
        return Stacks.of(slots, distinctSlots::shared);
    }

    private static int[] neighbours(int dof, Lists cellsOfDofs, Lists dofsOfCells) {
        int count = 0;
        for (int c = 0; c < cellsOfDofs.size(dof); c++) {
            count += dofsOfCells.size(cellsOfDofs.item(dof, c));
        }
        int[] all = new int[count];
        for (int c = 0, filled = 0; c < cellsOfDofs.size(dof); c++) {
            int cell = cellsOfDofs.item(dof, c);
            System.arraycopy(dofsOfCells.items(), dofsOfCells.starts()[cell], all, filled, dofsOfCells.size(cell));
            filled += dofsOfCells.size(cell);
        }
        return Lists.sortedDistinct(all);
    }

    private static Slice slice(int top, int[][] columnsOfRows, int columnCount, DistinctArrays distinct) {
        int longest = 0;
        int total = 0;
        for (int[] columns : columnsOfRows) {
            longest = Math.max(longest, columns.length);
            total += columns.length;
        }
        int[] firsts = new int[total];
        for (int k = 0, filled = 0; k < columnsOfRows.length; k++) {
            for (int column : columnsOfRows[k]) {
                firsts[filled++] = column - k;
            }
        }
        firsts = Lists.sortedDistinct(firsts);
        if (firsts.length <= DIAGONAL_ALLOWANCE * longest
                && firsts[0] >= 0
                && firsts[firsts.length - 1] + HEIGHT <= columnCount) {
            return new Slice(
                    true,
                    distinct.shared(
                            Arrays.stream(firsts).map(first -> first - top).toArray()),
                    gaps(firsts, columnsOfRows));
        }
        int[] columns = new int[longest * HEIGHT];
        for (int k = 0; k < columnsOfRows.length; k++) {
            for (int stack = 0; stack < longest; stack++) {
                columns[stack * HEIGHT + k] = columnsOfRows[k][Math.min(stack, columnsOfRows[k].length - 1)];
            }
        }
        return new Slice(false, columns, new byte[longest]);
    }

    private static byte[] gaps(int[] firsts, int[][] columnsOfRows) {
        byte[] gaps = new byte[firsts.length];
        for (int k = 0; k < columnsOfRows.length; k++) {
            int[] columns = columnsOfRows[k];
            for (int stack = 0, next = 0; stack < firsts.length; stack++) {
                if (next < columns.length && columns[next] == firsts[stack] + k) {
                    next++;
                } else {
                    gaps[stack] |= (byte) (1 << k);
                }
            }
        }
        return gaps;
    }

    private static Slices joined(Slice[] made) {
        long stacks = Arrays.stream(made).mapToLong(Slice::stacks).sum();
        if (stacks * HEIGHT > Integer.MAX_VALUE - HEIGHT) {
            throw new InputException("the matrix would have " + stacks * HEIGHT + " entries; the limit is "
                    + Integer.MAX_VALUE + ". Use fewer cells or a lower degree");
        }
        int[] firstStack = new int[made.length + 1];
        int[] firstIndex = new int[made.length];
        IdentityHashMap<int[], Integer> starts = new IdentityHashMap<>();
        int offsetCount = 0;
        int columnCount = 0;
        for (int s = 0; s < made.length; s++) {
            Slice slice = made[s];
            firstStack[s + 1] = firstStack[s] + slice.stacks();
            if (!slice.consecutive) {
                firstIndex[s] = ~columnCount;
                columnCount += slice.columns.length;
            } else {
                Integer known = starts.putIfAbsent(slice.columns, offsetCount);
                firstIndex[s] = known == null ? offsetCount : known;
                offsetCount += known == null ? slice.columns.length : 0;
            }
        }
        Slices slices = new Slices(firstStack, firstIndex, new int[offsetCount], new int[columnCount]);
        for (int s = 0; s < made.length; s++) {
            int[] own = made[s].columns;
            if (made[s].consecutive) {
                System.arraycopy(own, 0, slices.offsets(), firstIndex[s], own.length);
            } else {
                System.arraycopy(own, 0, slices.columns(), ~firstIndex[s], own.length);
            }
        }
        return slices;
    }
}
