package org.meniscus.fem.internal.location;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A k-d tree of points, which finds those in a box however unevenly they are spread. */
public final class PointTree {
    static final int LEAF = 8;
    private static final int SAMPLE = 16;

    private final double[] coordinates;
    private final int axes;
    private final int[] order;
    private final byte[] splitAxis;

    /** Takes x, y and z of each point in turn, and heeds the first {@code axes} of them. */
    public PointTree(double[] coordinates, int axes) {
        this.coordinates = coordinates;
        this.axes = axes;
        order = IntStream.range(0, coordinates.length / 3)
                .filter(i ->
                        Double.isFinite(coordinates[3 * i] + coordinates[3 * i + 1] + coordinates[3 * i + axes - 1]))
                .toArray();
        splitAxis = new byte[order.length];
        build(0, order.length);
    }

    public void forEachWithin(double[] lower, double[] upper, IntConsumer action) {
        search(0, order.length, lower, upper, action);
    }

    /** Returns the points in the order of the tree: a range of more than {@link #LEAF} is split at its middle one. */
    int[] order() {
        return order;
    }

    private void search(int from, int to, double[] lower, double[] upper, IntConsumer action) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                offer(i, lower, upper, action);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        int axis = splitAxis[middle];
        if (lower[axis] <= at(middle, axis)) {
            search(from, middle, lower, upper, action);
        }
        offer(middle, lower, upper, action);
        if (upper[axis] >= at(middle, axis)) {
            search(middle + 1, to, lower, upper, action);
        }
    }

    private void offer(int place, double[] lower, double[] upper, IntConsumer action) {
        for (int axis = 0; axis < axes; axis++) {
            if (at(place, axis) < lower[axis] || at(place, axis) > upper[axis]) {
                return;
            }
        }
        action.accept(order[place]);
    }

    private void build(int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        int middle = (from + to) >>> 1;
        int axis = widestAxis(from, to);
        select(from, to - 1, middle, axis);
        splitAxis[middle] = (byte) axis;
        build(from, middle);
        build(middle + 1, to);
    }

    /** Judges by a sample. An odd stride cannot keep to one column of a mesh with 2ⁿ cells a row. */
    private int widestAxis(int from, int to) {
        int stride = (to - from) / SAMPLE | 1;
        int widest = 0;
        double width = -1;
        for (int axis = 0; axis < axes; axis++) {
            double lowest = Double.POSITIVE_INFINITY;
            double highest = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i += stride) {
                lowest = Math.min(lowest, at(i, axis));
                highest = Math.max(highest, at(i, axis));
            }
            if (highest - lowest > width) {
                width = highest - lowest;
                widest = axis;
            }
        }
        return widest;
    }

    /** Hoare's selection: afterwards no point before {@code place} is above it, and none after it below. */
    private void select(int first, int last, int place, int axis) {
        while (first < last) {
            double pivot = at((first + last) >>> 1, axis);
            int i = first;
            int j = last;
            while (i <= j) {
                while (at(i, axis) < pivot) {
                    i++;
                }
                while (at(j, axis) > pivot) {
                    j--;
                }
                if (i <= j) {
                    int swapped = order[i];
                    order[i++] = order[j];
                    order[j--] = swapped;
                }
            }
            first = j < place ? i : first;
            last = place < i ? j : last;
        }
    }

    private double at(int place, int axis) {
        return coordinates[3 * order[place] + axis];
    }
}
