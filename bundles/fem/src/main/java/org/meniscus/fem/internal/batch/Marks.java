package org.meniscus.fem.internal.batch;

import java.util.Arrays;
import org.meniscus.api.space.Batch;

/** Marks the unknowns of a batch's cells, and looks for marks there. */
public final class Marks {
    private Marks() {}

    public static void ofAll(Batch batch, boolean[] marks) {
        int[] stretches = ((GroupBatch) batch).data.stretches();
        for (int i = 0; i < stretches.length; i += 2) {
            Arrays.fill(marks, stretches[i], stretches[i + 1], true);
        }
    }

    /** Marks those of the cells in which a field varies. */
    public static void ofVarying(Batch batch, double[] field, boolean[] marks) {
        GroupBatch own = (GroupBatch) batch;
        int lanes = own.lanes();
        double[][] bounds = own.arena.take(2, lanes);
        own.kernels.extremes(own.gather(field), own.functions(), bounds[0], bounds[1], lanes);
        int[] dofs = own.dofs();
        for (int lane = 0; lane < lanes; lane++) {
            if (bounds[0][lane] != bounds[1][lane]) {
                for (int i = lane; i < dofs.length; i += lanes) {
                    marks[dofs[i]] = true;
                }
            }
        }
    }

    static boolean areOn(Batch batch, boolean[] marks) {
        int[] stretches = ((GroupBatch) batch).data.stretches();
        for (int i = 0; i < stretches.length; i += 2) {
            for (int dof = stretches[i], end = stretches[i + 1]; dof < end; dof++) {
                if (marks[dof]) {
                    return true;
                }
            }
        }
        return false;
    }
}
