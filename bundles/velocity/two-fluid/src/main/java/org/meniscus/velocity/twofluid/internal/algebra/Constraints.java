package org.meniscus.velocity.twofluid.internal.algebra;

import java.util.Arrays;

/**
 * The directions in which the velocity of some nodes is not free.
 *
 * @param nodes rising
 * @param forbidden for each of them, orthonormal vectors
 */
public record Constraints(int[] nodes, double[][][] forbidden) {
    /** Takes those directions out of some entries of a vector. */
    public void apply(double[][] vector, int from, int to) {
        int found = Arrays.binarySearch(nodes, from);
        for (int i = found < 0 ? ~found : found; i < nodes.length && nodes[i] < to; i++) {
            for (double[] direction : forbidden[i]) {
                double along = 0;
                for (int axis = 0; axis < vector.length; axis++) {
                    along += direction[axis] * vector[axis][nodes[i]];
                }
                for (int axis = 0; axis < vector.length; axis++) {
                    vector[axis][nodes[i]] -= along * direction[axis];
                }
            }
        }
    }
}
