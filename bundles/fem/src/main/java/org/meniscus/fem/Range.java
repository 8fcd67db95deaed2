package org.meniscus.fem;

import java.util.Arrays;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;

/** The least and the greatest value of a quantity over the support of each function. */
final class Range {
    private final double[] lower;
    private final double[] upper;

    private final Discretization discretization;

    Range(Discretization discretization) {
        this.discretization = discretization;
        lower = new double[discretization.dofCount()];
        upper = new double[discretization.dofCount()];
        Arrays.fill(lower, Double.POSITIVE_INFINITY);
        Arrays.fill(upper, Double.NEGATIVE_INFINITY);
    }

    /** Takes in the values at a batch's points, and returns them. */
    double[] include(Batch batch, double[] values) {
        int lanes = batch.lanes();
        int size = batch.size();
        int[] dofs = batch.dofs();
        double[] least = batch.scratch();
        double[] greatest = batch.scratch();
        double[] row = batch.scratch();
        System.arraycopy(values, 0, least, 0, lanes);
        System.arraycopy(values, 0, greatest, 0, lanes);
        for (int start = lanes; start < size; start += lanes) {
            System.arraycopy(values, start, row, 0, lanes);
            for (int lane = 0; lane < lanes; lane++) {
                least[lane] = Math.min(least[lane], row[lane]);
                greatest[lane] = Math.max(greatest[lane], row[lane]);
            }
        }
        for (int start = 0; start < dofs.length; start += lanes) {
            for (int lane = 0; lane < lanes; lane++) {
                int dof = dofs[start + lane];
                lower[dof] = Math.min(lower[dof], least[lane]);
                upper[dof] = Math.max(upper[dof], greatest[lane]);
            }
        }
        return values;
    }

    double[] limit(double[] field) {
        Communicator communicator = discretization.communicator();
        communicator.combine(lower, Communicator.Reduction.MIN);
        communicator.combine(upper, Communicator.Reduction.MAX);
        double[] limited = new double[field.length];
        for (int i = 0; i < field.length; i++) {
            limited[i] = Math.max(lower[i], Math.min(upper[i], field[i]));
        }
        return limited;
    }
}
