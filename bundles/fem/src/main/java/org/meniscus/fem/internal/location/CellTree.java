package org.meniscus.fem.internal.location;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.batch.BatchContext;

/**
 * An index of the cells by position: a tree of boxes, which serves however graded the mesh is, and an even grid of
 * first guesses, which mostly makes the tree unnecessary.
 */
public final class CellTree {
    /** The numbers of a cell's affine part, as {@link CellMap#affinePart} writes them. */
    static final int AFFINE = 12;

    private static final int CELLS_A_TASK = 1024;

    final int[] order;
    final double[] affineParts;
    final boolean[] isAffine;
    /** For each range of the tree, at its middle: the lower and the upper corner of the box around its cells. */
    private final double[] boxes;

    private final int[] counts = {1, 1, 1};
    private final double[] origin = new double[3];
    private final double[] binsPerLength = new double[3];
    private final int[] guesses;

    /** How far outside its box a point may still be in the largest cell. */
    private final double margin;

    public CellTree(BatchContext context) {
        Space space = context.layout().space();
        int cells = space.mesh().cellCount();
        int axes = space.mesh().ambientDimension();
        double[] parts = new double[AFFINE * cells];
        boolean[] affine = new boolean[cells];
        double[] ofCells = new double[6 * cells];
        context.threads().run((cells + CELLS_A_TASK - 1) / CELLS_A_TASK, (task, thread) -> {
            CellMap map = new CellMap(space);
            double[][] box = new double[2][3];
            for (int cell = task * CELLS_A_TASK; cell < Math.min(cells, (task + 1) * CELLS_A_TASK); cell++) {
                map.moveTo(cell);
                map.affinePart(map.shape().centre(), parts, AFFINE * cell);
                affine[cell] = space.geometry(cell).degree() == 1 && hasOneJacobian(map, parts, AFFINE * cell);
                map.bounds(1e-9 * map.size(), box[0], box[1]);
                System.arraycopy(box[0], 0, ofCells, 6 * cell, 3);
                System.arraycopy(box[1], 0, ofCells, 6 * cell + 3, 3);
            }
        });
        affineParts = parts;
        margin = 2
                * Inside.margin(space.mesh())
                * IntStream.range(0, 3 * cells)
                        .mapToDouble(i -> ofCells[6 * (i / 3) + 3 + i % 3] - ofCells[6 * (i / 3) + i % 3])
                        .max()
                        .orElseThrow();
        isAffine = affine;
        double[] centres = new double[3 * cells];
        Arrays.setAll(centres, i -> parts[AFFINE * (i / 3) + i % 3]);
        order = new PointTree(centres, axes).order();
        boxes = new double[6 * cells];
        enclose(0, cells, ofCells);

        int root = 6 * (cells >>> 1);
        double volume = IntStream.range(0, axes)
                .mapToDouble(axis -> boxes[root + 3 + axis] - boxes[root + axis])
                .reduce(1, (a, b) -> a * b);
        for (int axis = 0; axis < axes; axis++) {
            double length = boxes[root + 3 + axis] - boxes[root + axis];
            int room = cells / (counts[0] * counts[1]) * 2 + 1;
            counts[axis] = (int) Math.max(1, Math.min(room, Math.round(length / Math.pow(volume / cells, 1.0 / axes))));
            origin[axis] = boxes[root + axis];
            binsPerLength[axis] = counts[axis] / length;
        }
        guesses = new int[counts[0] * counts[1] * counts[2]];
        for (int cell = 0; cell < cells; cell++) {
            guesses[bin(centres, 3 * cell)] = cell;
        }
    }

    /** A map of degree 1 is affine if two opposite corners have the Jacobian of the centre. */
    private static boolean hasOneJacobian(CellMap map, double[] parts, int offset) {
        double[] atCorner = new double[AFFINE];
        for (int corner = 0;
                corner < map.shape().cornerCount() && !map.shape().isSimplex();
                corner += map.shape().cornerCount() - 2) {
            map.affinePart(map.shape().point(corner), atCorner, 0);
            for (int i = 3; i < AFFINE; i++) {
                if (Math.abs(atCorner[i] - parts[offset + i]) * map.size() > 1e-10) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns a cell that is likely to hold a point. */
    int guess(double[] point) {
        return guesses[bin(point, 0)];
    }

    /** Shows each cell whose box may hold a point. */
    void forEachAround(int from, int to, double[] point, int axes, IntConsumer cells) {
        if (squaredDistance(from, to, point, axes) <= margin * margin) {
            int middle = (from + to) >>> 1;
            if (to - from <= PointTree.LEAF) {
                IntStream.range(from, to).forEach(place -> cells.accept(order[place]));
            } else {
                forEachAround(from, middle, point, axes, cells);
                cells.accept(order[middle]);
                forEachAround(middle + 1, to, point, axes, cells);
            }
        }
    }

    /** Returns the square of the distance from a point to the box around a range of the tree. */
    double squaredDistance(int from, int to, double[] point, int axes) {
        int box = 6 * ((from + to) >>> 1);
        double squared = 0;
        for (int axis = 0; axis < axes; axis++) {
            double below = boxes[box + axis] - point[axis];
            double above = point[axis] - boxes[box + 3 + axis];
            squared += below > 0 ? below * below : above > 0 ? above * above : 0;
        }
        return squared;
    }

    private int bin(double[] points, int offset) {
        int bin = 0;
        for (int axis = 2; axis >= 0; axis--) {
            int index = (int) ((points[offset + axis] - origin[axis]) * binsPerLength[axis]);
            bin = bin * counts[axis] + Math.max(0, Math.min(counts[axis] - 1, index));
        }
        return bin;
    }

    private void enclose(int from, int to, double[] ofCells) {
        int middle = (from + to) >>> 1;
        System.arraycopy(ofCells, 6 * order[middle], boxes, 6 * middle, 6);
        if (to - from <= PointTree.LEAF) {
            IntStream.range(from, to).forEach(place -> widen(middle, ofCells, order[place]));
        } else {
            enclose(from, middle, ofCells);
            enclose(middle + 1, to, ofCells);
            widen(middle, boxes, (from + middle) >>> 1);
            widen(middle, boxes, (middle + 1 + to) >>> 1);
        }
    }

    private void widen(int box, double[] others, int other) {
        for (int axis = 0; axis < 3; axis++) {
            boxes[6 * box + axis] = Math.min(boxes[6 * box + axis], others[6 * other + axis]);
            boxes[6 * box + 3 + axis] = Math.max(boxes[6 * box + 3 + axis], others[6 * other + 3 + axis]);
        }
    }
}
