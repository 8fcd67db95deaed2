package org.meniscus.fem.internal.location;

import org.meniscus.fem.threads.Threads;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.meniscus.fem.internal.layout.Lists;

/** The cells by the bin of an even grid in which their centre lies. Where they are of about one size, a point's cell is in its bin or in one next to it. */
final class CellGrid {
    /** A graded mesh has crowded bins, which the tree searches faster. */
    private static final int MOST_IN_A_BIN = 32;

    private static final int[] STEPS = {0, -1, 1};

    private static final int CELLS_A_TASK = 256;

    /** The box around some boxes, and the sums of their sizes. */
    private record Extent(double[] lower, double[] upper, double[] sizes) {
        static Extent of(double[] boxes, int from, int to) {
            Extent extent = new Extent(new double[3], new double[3], new double[3]);
            for (int axis = 0; axis < 3; axis++) {
                double low = Double.POSITIVE_INFINITY;
                double high = Double.NEGATIVE_INFINITY;
                for (int at = 6 * from + axis; at < 6 * to; at += 6) {
                    low = boxes[at] < low ? boxes[at] : low;
                    high = boxes[at + 3] > high ? boxes[at + 3] : high;
                    extent.sizes[axis] += boxes[at + 3] - boxes[at];
                }
                extent.lower[axis] = low;
                extent.upper[axis] = high;
            }
            return extent;
        }

        Extent with(Extent other) {
            Extent both = new Extent(new double[3], new double[3], new double[3]);
            for (int axis = 0; axis < 3; axis++) {
                both.lower[axis] = Math.min(lower[axis], other.lower[axis]);
                both.upper[axis] = Math.max(upper[axis], other.upper[axis]);
                both.sizes[axis] = sizes[axis] + other.sizes[axis];
            }
            return both;
        }

        double length(int axis) {
            return upper[axis] - lower[axis];
        }
    }

    private final int axes;
    private final int[] counts = {1, 1, 1};
    private final double[] origin = new double[3];
    private final double[] binsPerLength = new double[3];
    private final Lists cellsOfBins;

    /** The cells' boxes, in bins from the origin. */
    private final float[] places;

    /** Takes the lower and the upper corner of each cell's box. A bin is as large as the mean box, and there are at most twice as many as cells. */
    CellGrid(int axes, double[] centres, double[] boxes, Threads threads) {
        this.axes = axes;
        int cells = centres.length / 3;
        int tasks = (cells + CELLS_A_TASK - 1) / CELLS_A_TASK;
        Extent[] ofTasks = new Extent[tasks];
        threads.run(tasks, (task, thread) -> ofTasks[task] = Extent.of(boxes, task * CELLS_A_TASK, end(task, cells)));
        Extent all = Arrays.stream(ofTasks).reduce(Extent::with).orElseThrow();
        double[] wanted = {1, 1, 1};
        Arrays.setAll(wanted, axis -> axis < axes ? cells * all.length(axis) / all.sizes[axis] : 1);
        double thinning = Math.max(1, Math.pow(wanted[0] * wanted[1] * wanted[2] / (2.0 * cells), 1.0 / axes));
        for (int axis = 0; axis < axes; axis++) {
            int room = cells / (counts[0] * counts[1]) * 2 + 1;
            counts[axis] = (int) Math.max(1, Math.min(room, Math.round(wanted[axis] / thinning)));
            origin[axis] = all.lower[axis];
            binsPerLength[axis] = counts[axis] / all.length(axis);
        }
        int[] bins = new int[cells];
        float[] inBins = new float[boxes.length];
        threads.run(tasks, (task, thread) -> {
            for (int cell = task * CELLS_A_TASK, end = end(task, cells); cell < end; cell++) {
                bins[cell] = bin(centres, 3 * cell, 0);
                for (int axis = 0, at = 6 * cell; axis < 3; axis++, at++) {
                    inBins[at] = (float) place(boxes[at], axis);
                    inBins[at + 3] = (float) place(boxes[at + 3], axis);
                }
            }
        });
        places = inBins;
        cellsOfBins = Lists.bucketed(bins, counts[0] * counts[1] * counts[2]);
    }

    private static int end(int task, int cells) {
        return Math.min(cells, (task + 1) * CELLS_A_TASK);
    }

    /** Shows the cells whose boxes hold a point, those of its own bin first, until a test holds for one. */
    void search(double[] point, IntPredicate isFound) {
        for (int neighbour = 0; neighbour < (axes == 3 ? 27 : 9); neighbour++) {
            int bin = bin(point, 0, neighbour);
            int size = bin < 0 || cellsOfBins.size(bin) > MOST_IN_A_BIN ? 0 : cellsOfBins.size(bin);
            for (int i = 0; i < size; i++) {
                int cell = cellsOfBins.item(bin, i);
                if (mayHold(cell, point) && isFound.test(cell)) {
                    return;
                }
            }
        }
    }

    private boolean mayHold(int cell, double[] point) {
        for (int axis = 0; axis < axes; axis++) {
            float place = (float) place(point[axis], axis);
            if (place < places[6 * cell + axis] || place > places[6 * cell + 3 + axis]) {
                return false;
            }
        }
        return true;
    }

    private double place(double coordinate, int axis) {
        return (coordinate - origin[axis]) * binsPerLength[axis];
    }

    /** The digits of the neighbour's number to the base 3 give the steps from the point's bin. Returns -1 past the grid's edge. */
    private int bin(double[] points, int offset, int neighbour) {
        int bin = 0;
        for (int axis = 0, digits = neighbour, stride = 1; axis < 3; stride *= counts[axis++], digits /= 3) {
            int own = (int) place(points[offset + axis], axis);
            int index = Math.max(0, Math.min(counts[axis] - 1, own)) + STEPS[digits % 3];
            if (index < 0 || index == counts[axis]) {
                return -1;
            }
            bin += stride * index;
        }
        return bin;
    }
}
