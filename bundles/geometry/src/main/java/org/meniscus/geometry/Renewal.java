package org.meniscus.geometry;

import java.util.BitSet;
import java.util.function.IntPredicate;

/** φ and its distance at each node. */
record Renewal(double[] values, double[] distances) {
    /** The part of the way between two nodes by which a crossing may move. */
    private static final double MOVE = 0.1;

    /** A slope within this logarithm of 1 stays, so that renewing twice changes nothing more. */
    private static final double CLOSE = 0.15;

    /** Returns the distances, but with a multiple of φ at the ends of each crossing that is rough or would move. */
    double[] keeping(long[] crossings, IntPredicate isSmooth) {
        BitSet rough = new BitSet();
        double[] before = new double[values.length];
        double[] after = new double[values.length];
        for (int i = 0; i < crossings.length; i++) {
            int inside = (int) (crossings[i] >>> Integer.SIZE);
            int outside = (int) crossings[i];
            double rise = values[inside] - values[outside];
            double length = Math.abs(distances[inside]) + Math.abs(distances[outside]);

            boolean stays = Math.abs(distances[inside] - values[inside] / rise * length) <= MOVE * length;
            for (int end : new int[] {inside, outside}) {
                before[end] += rise;
                after[end] += length;
                if (!isSmooth.test(i) || (!stays && distances[inside] * distances[outside] < 0)) {
                    rough.set(end);
                }
            }
        }
        double[] renewed = distances.clone();
        rough.stream().filter(node -> after[node] > 0).forEach(node -> {
            double factor = after[node] / before[node];
            renewed[node] = values[node] * (Math.abs(Math.log(factor)) < CLOSE ? 1 : factor);
        });
        return renewed;
    }
}
