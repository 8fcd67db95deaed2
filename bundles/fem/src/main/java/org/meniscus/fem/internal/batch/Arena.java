package org.meniscus.fem.internal.batch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meniscus.fem.spi.Kernels;

/** One thread's scratch arrays, handed out in turn and all taken back when a visit ends. */
final class Arena {
    /** The count changes all the time. In the middle of an array it shares no cache line with what another thread uses. */
    private static final int USED = 32;

    private final int[] count = new int[2 * USED];
    private double[][] arrays = new double[16][];
    private double[] weights = {};
    private @Nullable Metric weighed;

    double[] take(int length) {
        int next = count[USED]++;
        if (next == arrays.length) {
            arrays = Arrays.copyOf(arrays, 2 * next);
        }
        if (arrays[next] == null || arrays[next].length < length) {
            arrays[next] = new double[length];
        }
        return arrays[next];
    }

    double[][] take(int components, int length) {
        double[][] taken = new double[components][];
        for (int i = 0; i < components; i++) {
            taken[i] = take(length);
        }
        return taken;
    }

    /** Returns the weights at all points of affine cells, in an array that no release takes back. Like batches in a row share the work. */
    double[] weights(Metric metric, Kernels kernels) {
        double[] ofRule = metric.ruleWeights();
        double[] ofLanes = metric.weights();
        if (weighed == null || ofLanes != weighed.weights() || !Arrays.equals(ofRule, weighed.ruleWeights())) {
            if (weights.length < ofRule.length * ofLanes.length) {
                weights = new double[ofRule.length * ofLanes.length];
            }
            kernels.contract(ofRule, ofRule.length, 1, null, ofLanes, weights, ofLanes.length, false);
            weighed = metric;
        }
        return weights;
    }

    int mark() {
        return count[USED];
    }

    /** Takes back all arrays handed out since a mark, so that the next ones are already in the cache. */
    void release(int mark) {
        count[USED] = mark;
    }
}
