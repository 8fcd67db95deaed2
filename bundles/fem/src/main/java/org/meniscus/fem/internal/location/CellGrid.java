package org.meniscus.fem.internal.location;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.meniscus.fem.internal.layout.Lists;

/** The cells by the bin of an even grid in which the middle of their box lies. Where they are of about one size, a point's cell is in its bin or in one next to it. */
final class CellGrid {
    /** A graded mesh has crowded bins, which the tree searches faster. */
    private static final int MOST_IN_A_BIN = 32;

    private static final int[] STEPS = {0, -1, 1};

    private final int axes;
    private final int[] counts = {1, 1, 1};
    private final double[] origin = new double[3];
    private final double[] binsPerLength = new double[3];
    private final Lists cellsOfBins;

    /** The cells' boxes, in bins from the origin. */
    private final float[] places;

    /** Takes the lower and the upper corner of each cell's box. A bin is as large as the mean box, and there are at most twice as many as cells. */
    CellGrid(int axes, double[] boxes) {
        this.axes = axes;
        int cells = boxes.length / 6;
        double[] all = Arrays.copyOf(boxes, 6);
        double[] extents = new double[3];
        for (int cell = 0; cell < cells; cell++) {
            include(boxes, 6 * cell, all, extents);
        }
        double[] wanted = {1, 1, 1};
        Arrays.setAll(wanted, axis -> axis < axes ? cells * (all[3 + axis] - all[axis]) / extents[axis] : 1);
        double thinning = Math.max(1, Math.pow(wanted[0] * wanted[1] * wanted[2] / (2.0 * cells), 1.0 / axes));
        for (int axis = 0; axis < axes; axis++) {
            int room = cells / (counts[0] * counts[1]) * 2 + 1;
            counts[axis] = (int) Math.max(1, Math.min(room, Math.round(wanted[axis] / thinning)));
            origin[axis] = all[axis];
            binsPerLength[axis] = counts[axis] / (all[3 + axis] - all[axis]);
        }
        places = new float[boxes.length];
        cellsOfBins = Lists.bucketed(cells, counts[0] * counts[1] * counts[2], cell -> keepPlace(boxes, 6 * cell));
    }

    // A method for each item is compiled after a few hundred of them. The loop around it runs once, and stays slow.
    private static void include(double[] boxes, int box, double[] all, double[] extents) {
        for (int axis = 0; axis < 3; axis++) {
            double low = boxes[box + axis];
            double high = boxes[box + 3 + axis];
            all[axis] = low < all[axis] ? low : all[axis];
            all[3 + axis] = high > all[3 + axis] ? high : all[3 + axis];
            extents[axis] += high - low;
        }
    }

    /** Returns the box's bin. */
    private int keepPlace(double[] boxes, int box) {
        int bin = 0;
        for (int axis = axes - 1; axis >= 0; axis--) {
            double low = (boxes[box + axis] - origin[axis]) * binsPerLength[axis];
            double high = (boxes[box + 3 + axis] - origin[axis]) * binsPerLength[axis];
            places[box + axis] = (float) low;
            places[box + 3 + axis] = (float) high;
            int middle = (int) ((low + high) / 2);
            bin = bin * counts[axis] + (middle < counts[axis] ? middle : counts[axis] - 1);
        }
        return bin;
    }

    /** Shows the cells whose boxes hold a point, those of its own bin first, until a test holds for one. */
    void search(double[] point, IntPredicate isFound) {
        for (int neighbour = 0; neighbour < (axes == 3 ? 27 : 9); neighbour++) {
            int bin = bin(point, neighbour);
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
    private int bin(double[] point, int neighbour) {
        int bin = 0;
        for (int axis = 0, digits = neighbour, stride = 1; axis < 3; stride *= counts[axis++], digits /= 3) {
            int own = (int) place(point[axis], axis);
            int index = Math.max(0, Math.min(counts[axis] - 1, own)) + STEPS[digits % 3];
            if (index < 0 || index == counts[axis]) {
                return -1;
            }
            bin += stride * index;
        }
        return bin;
    }
}
