package org.meniscus.geometry;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A tree of boxes around some items, which finds the nearest item and those on a ray. Safe to use from several threads. */
public final class BoxTree {
    private static final int LEAF = 4;

    private final int[] order;

    /** The lower and upper corner of each branch. Branch b has the branches 2b and 2b + 1, with half of its items each. */
    private final double[] boxes;

    /** Takes x, y and z of the lower and then of the upper corner of each item in turn. */
    public BoxTree(double[] items) {
        order = IntStream.range(0, items.length / 6).toArray();
        boxes = new double[6 * 2 * Integer.highestOneBit(Math.max(1, order.length))];
        build(1, 0, order.length, items);
    }

    /** Returns the tree of points that are given by x, y and z of each in turn. */
    public static BoxTree ofPoints(double[] points) {
        return new BoxTree(IntStream.range(0, 2 * points.length)
                .mapToDouble(i -> points[i / 6 * 3 + i % 3])
                .toArray());
    }

    private void build(int branch, int from, int to, double[] items) {
        int widest = 0;
        for (int axis = 0; axis < 3; axis++) {
            double lower = Double.POSITIVE_INFINITY;
            double upper = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                lower = Math.min(lower, items[6 * order[i] + axis]);
                upper = Math.max(upper, items[6 * order[i] + 3 + axis]);
            }
            boxes[6 * branch + axis] = lower;
            boxes[6 * branch + 3 + axis] = upper;
            widest = width(branch, axis) > width(branch, widest) ? axis : widest;
        }
        if (to - from > LEAF) {
            long[] keys = new long[to - from];
            double scale = (1 << 30) / Math.max(width(branch, widest), Double.MIN_NORMAL * (1 << 30));
            for (int i = from; i < to; i++) {
                double middle = (items[6 * order[i] + widest] + items[6 * order[i] + 3 + widest]) / 2;
                keys[i - from] = ((long) ((middle - boxes[6 * branch + widest]) * scale) << Integer.SIZE) | order[i];
            }
            Arrays.sort(keys);
            IntStream.range(from, to).forEach(i -> order[i] = (int) keys[i - from]);
            build(2 * branch, from, (from + to) >>> 1, items);
            build(2 * branch + 1, (from + to) >>> 1, to, items);
        }
    }

    private double width(int branch, int axis) {
        return boxes[6 * branch + 3 + axis] - boxes[6 * branch + axis];
    }

    /**
     * Returns the item that is nearest to a point, or -1 if there is none.
     *
     * @param squaredDistance from the point to an item
     */
    public int nearest(double[] point, IntToDoubleFunction squaredDistance) {
        return nearest(point, Double.POSITIVE_INFINITY, squaredDistance);
    }

    /** As the other form, among the items within some distance. */
    public int nearest(double[] point, double within, IntToDoubleFunction squaredDistance) {
        Search search = new Search(point, squaredDistance);
        search.least = within * within;
        search.enter(1, 0, order.length);
        return search.best;
    }

    private final class Search {
        private final double[] point;
        private final IntToDoubleFunction squaredDistance;
        private double least = Double.POSITIVE_INFINITY;
        private int best = -1;

        Search(double[] point, IntToDoubleFunction squaredDistance) {
            this.point = point;
            this.squaredDistance = squaredDistance;
        }

        void enter(int branch, int from, int to) {
            if (to - from <= LEAF) {
                for (int i = from; i < to; i++) {
                    double squared = squaredDistance.applyAsDouble(order[i]);
                    if (squared < least) {
                        least = squared;
                        best = order[i];
                    }
                }
                return;
            }
            int middle = (from + to) >>> 1;
            double lower = gap(2 * branch, point);
            double upper = gap(2 * branch + 1, point);
            if (lower <= upper && lower < least) {
                enter(2 * branch, from, middle);
            }
            if (upper < least) {
                enter(2 * branch + 1, middle, to);
            }
            if (lower > upper && lower < least) {
                enter(2 * branch, from, middle);
            }
        }
    }

    private double gap(int branch, double[] point) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double gap = Math.max(
                    0, Math.max(boxes[6 * branch + axis] - point[axis], point[axis] - boxes[6 * branch + 3 + axis]));
            squared += gap * gap;
        }
        return squared;
    }

    /** Visits every item whose box lies within a radius of a point, and perhaps some more. */
    public void near(double[] point, double radius, IntConsumer visitor) {
        near(1, 0, order.length, point, radius * radius, visitor);
    }

    private void near(int branch, int from, int to, double[] point, double squared, IntConsumer visitor) {
        if (gap(branch, point) > squared) {
            return;
        } else if (to - from <= LEAF) {
            Arrays.stream(order, from, to).forEach(visitor);
        } else {
            near(2 * branch, from, (from + to) >>> 1, point, squared, visitor);
            near(2 * branch + 1, (from + to) >>> 1, to, point, squared, visitor);
        }
    }

    /** Visits every item whose box a ray meets, and perhaps some more. */
    public void along(double[] origin, double[] direction, IntConsumer visitor) {
        along(1, 0, order.length, origin, direction, visitor);
    }

    private void along(int branch, int from, int to, double[] origin, double[] direction, IntConsumer visitor) {
        double enters = 0;
        double leaves = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            double a = (boxes[6 * branch + axis] - origin[axis]) / direction[axis];
            double b = (boxes[6 * branch + 3 + axis] - origin[axis]) / direction[axis];
            enters = Math.max(enters, Math.min(a, b));
            leaves = Math.min(leaves, Math.max(a, b));
        }
        if (enters > leaves * (1 + 1e-12)) {
            return;
        } else if (to - from <= LEAF) {
            Arrays.stream(order, from, to).forEach(visitor);
        } else {
            along(2 * branch, from, (from + to) >>> 1, origin, direction, visitor);
            along(2 * branch + 1, (from + to) >>> 1, to, origin, direction, visitor);
        }
    }
}
