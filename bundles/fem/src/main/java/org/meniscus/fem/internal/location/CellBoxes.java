package org.meniscus.fem.internal.location;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.Mesh;

/** A tree of the boxes around the cells. It finds a cell however graded the mesh is. */
final class CellBoxes {
    final int[] order;

    /** For each range of the tree, at its middle: the lower and the upper corner of the box around its cells. */
    private final double[] boxes;

    /** How far outside its box a point may still be in the largest cell. */
    private final double margin;

    /** Takes the lower and the upper corner of each cell's box. */
    CellBoxes(Mesh mesh, double[] ofCells) {
        double[] centres = new double[ofCells.length / 2];
        Arrays.setAll(centres, i -> (ofCells[6 * (i / 3) + i % 3] + ofCells[6 * (i / 3) + 3 + i % 3]) / 2);
        margin = 2
                * Inside.margin(mesh)
                * IntStream.range(0, centres.length)
                        .mapToDouble(i -> ofCells[6 * (i / 3) + 3 + i % 3] - ofCells[6 * (i / 3) + i % 3])
                        .max()
                        .orElseThrow();
        order = new PointTree(centres, mesh.ambientDimension()).order();
        boxes = new double[ofCells.length];
        enclose(0, order.length, ofCells);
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
