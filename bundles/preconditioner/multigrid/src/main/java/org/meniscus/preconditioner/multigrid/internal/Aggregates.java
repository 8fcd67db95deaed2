package org.meniscus.preconditioner.multigrid.internal;

import java.util.Arrays;
import org.meniscus.api.solve.SparseMatrix;

/**
 * Groups of a matrix's rows, each a row of a coarser one.
 *
 * @param ofRow the group of each row; -1 for one that is coupled to no other
 * @param starts of each group among {@code members}
 */
record Aggregates(int[] ofRow, int[] starts, int[] members) {
    /** A row is only paired along a coupling that has this share of its strongest. */
    private static final double STRONG = 0.4;

    /** Pairs rows, and then pairs, some times over. */
    static Aggregates of(SparseMatrix matrix, int passes) {
        Aggregates all = pairs(matrix, true);
        for (int pass = 1; pass < passes; pass++) {
            int[] first = all.ofRow;
            Aggregates next = pairs(new Galerkin(matrix, all).matrix(), false);
            all = grouped(
                    Arrays.stream(first)
                            .map(group -> group < 0 ? -1 : next.ofRow[group])
                            .toArray(),
                    next.count());
        }
        return all;
    }

    int count() {
        return starts.length - 1;
    }

    private static Aggregates pairs(SparseMatrix matrix, boolean dropsLoners) {
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        int[] ofRow = new int[matrix.rows()];
        Arrays.fill(ofRow, -1);
        int count = 0;
        for (int row = 0; row < ofRow.length; row++) {
            int strongest = -1;
            int partner = -1;
            double most = 0;
            double mostFree = 0;
            for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1] && ofRow[row] < 0; k++) {
                // The margin lets the first of equal couplings win, whatever the round-off.
                double strength = columns[k] == row ? 0 : -values[k];
                if (strength > most * 1.001) {
                    most = strength;
                    strongest = columns[k];
                }
                if (strength > mostFree * 1.001 && ofRow[columns[k]] < 0) {
                    mostFree = strength;
                    partner = columns[k];
                }
            }
            if (mostFree > STRONG * most) {
                ofRow[row] = count;
                ofRow[partner] = count++;
            } else if (strongest >= 0) {
                ofRow[row] = ofRow[strongest];
            } else if (ofRow[row] < 0 && !dropsLoners) {
                ofRow[row] = count++;
            }
        }
        return grouped(ofRow, count);
    }

    static Aggregates grouped(int[] ofRow, int count) {
        int[] starts = new int[count + 1];
        for (int group : ofRow) {
            starts[group + 1] += group < 0 ? 0 : 1;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] filled = starts.clone();
        int[] members = new int[starts[count]];
        for (int row = 0; row < ofRow.length; row++) {
            if (ofRow[row] >= 0) {
                members[filled[ofRow[row]]++] = row;
            }
        }
        return new Aggregates(ofRow, starts, members);
    }
}
