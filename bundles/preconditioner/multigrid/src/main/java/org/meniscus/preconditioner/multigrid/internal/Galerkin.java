package org.meniscus.preconditioner.multigrid.internal;

import java.util.Arrays;
import org.meniscus.api.solve.SparseMatrix;

/** PᵀAP for a P that is 1 on each aggregate, so each coarse entry is a sum of fine ones. */
final class Galerkin {
    private final int[] fineStarts;
    private final Aggregates groups;
    /** The coarse entry of each fine one, or -1. */
    private final int[] targets;

    private final SparseMatrix coarse;

    Galerkin(SparseMatrix fine, Aggregates groups) {
        fineStarts = fine.starts();
        this.groups = groups;
        int[] ofRow = groups.ofRow();
        targets = new int[fine.columns().length];
        int[] starts = new int[groups.count() + 1];
        int[] columns = new int[targets.length];
        int[] places = new int[groups.count()];
        Arrays.fill(places, -1);
        for (int group = 0, end = 0; group < places.length; group++) {
            for (int m = groups.starts()[group]; m < groups.starts()[group + 1]; m++) {
                for (int k = fineStarts[groups.members()[m]]; k < fineStarts[groups.members()[m] + 1]; k++) {
                    targets[k] = ofRow[fine.columns()[k]];
                    if (targets[k] >= 0 && places[targets[k]] < starts[group]) {
                        places[targets[k]] = end;
                        columns[end++] = targets[k];
                    }
                }
            }
            starts[group + 1] = end;
            Arrays.sort(columns, starts[group], end);
            for (int k = starts[group]; k < end; k++) {
                places[columns[k]] = k;
            }
            for (int m = groups.starts()[group]; m < groups.starts()[group + 1]; m++) {
                for (int k = fineStarts[groups.members()[m]]; k < fineStarts[groups.members()[m] + 1]; k++) {
                    targets[k] = targets[k] < 0 ? -1 : places[targets[k]];
                }
            }
        }
        coarse = new SparseMatrix(
                starts, Arrays.copyOf(columns, starts[places.length]), new double[starts[places.length]]);
        sum(fine.values(), 0, places.length);
    }

    SparseMatrix matrix() {
        return coarse;
    }

    /** Sets some coarse rows from new fine values. */
    void sum(double[] fine, int from, int to) {
        double[] values = coarse.values();
        int[] members = groups.members();
        Arrays.fill(values, coarse.starts()[from], coarse.starts()[to], 0);
        for (int m = groups.starts()[from], last = groups.starts()[to]; m < last; m++) {
            for (int k = fineStarts[members[m]], end = fineStarts[members[m] + 1]; k < end; k++) {
                if (targets[k] >= 0) {
                    values[targets[k]] += fine[k];
                }
            }
        }
    }
}
