package org.meniscus.fem;

import java.util.Arrays;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;

/** The least and the greatest value of a quantity over the support of each function. */
final class Range {
    private final double[] lower;
    private final double[] upper;

    Range(int dofCount) {
        lower = new double[dofCount];
        upper = new double[dofCount];
        Arrays.fill(lower, Double.POSITIVE_INFINITY);
        Arrays.fill(upper, Double.NEGATIVE_INFINITY);
    }

    /** Takes in the values at a batch's points, and returns them. */
    double[] include(Batch batch, double[] values) {
        int lanes = batch.lanes();
        int size = batch.size();
        int[] dofs = batch.dofs();
        for (int lane = 0; lane < lanes; lane++) {
            double least = values[lane];
            double greatest = least;
            for (int p = lane + lanes; p < size; p += lanes) {
                least = Math.min(least, values[p]);
                greatest = Math.max(greatest, values[p]);
            }
            for (int i = lane; i < dofs.length; i += lanes) {
                lower[dofs[i]] = Math.min(lower[dofs[i]], least);
                upper[dofs[i]] = Math.max(upper[dofs[i]], greatest);
            }
        }
        return values;
    }

    double[] limit(double[] field, Communicator communicator) {
        communicator.combine(lower, Communicator.Reduction.MIN);
        communicator.combine(upper, Communicator.Reduction.MAX);
        double[] limited = new double[field.length];
        for (int i = 0; i < field.length; i++) {
            limited[i] = Math.max(lower[i], Math.min(upper[i], field[i]));
        }
        return limited;
    }
}
