package org.meniscus.report.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Vertex clustering: the points in each box of a lattice become their mean, and cells that collapse are dropped. */
final class Thinning {
    /** Three box numbers up to this fit in a long. */
    private static final int FINEST = 1 << 20;

    private Thinning() {}

    /** Returns a shape with at most so many cells: the same one if it has no more. */
    static Shape to(int mostCells, Shape shape) {
        if (shape.cellCount() <= mostCells) {
            return shape;
        }
        // The count of cells goes as the number of boxes along an axis, to the power of the cells' dimension.
        double power = shape.arity() == 2 ? 1 : 0.5;
        double boxes = Math.min(FINEST, shape.cube()[3] / meanEdge(shape));
        Shape thinned = shape;
        while (thinned.cellCount() > mostCells) {
            boxes *= Math.min(0.85, Math.pow((double) mostCells / thinned.cellCount(), power));
            thinned = clustered(shape, boxes);
        }
        return thinned;
    }

    private static double meanEdge(Shape shape) {
        double sum = 0;
        for (int first = 0; first < shape.cells().length; first += shape.arity()) {
            double square = 0;
            for (int axis = 0; axis < 3; axis++) {
                double along = shape.points()[3 * shape.cells()[first] + axis]
                        - shape.points()[3 * shape.cells()[first + 1] + axis];
                square += along * along;
            }
            sum += Math.sqrt(square);
        }
        return sum / shape.cellCount();
    }

    /** Returns a shape whose coinciding points are one. */
    static Shape welded(Shape shape) {
        return clustered(shape, FINEST);
    }

    private static Shape clustered(Shape shape, double boxes) {
        double[] cube = shape.cube();
        Map<Long, Integer> clusters = new HashMap<>();
        int[] clusterOf = new int[shape.pointCount()];
        for (int point = 0; point < clusterOf.length; point++) {
            long box = 0;
            for (int axis = 0; axis < 3; axis++) {
                box = box * (FINEST + 7)
                        + Math.round((shape.points()[3 * point + axis] - cube[axis]) / cube[3] * boxes);
            }
            clusterOf[point] = clusters.computeIfAbsent(box, key -> clusters.size());
        }
        return new Shape(
                shape.arity(),
                means(shape.points(), 3, clusterOf, clusters.size()),
                shape.values().length == 0 ? shape.values() : means(shape.values(), 1, clusterOf, clusters.size()),
                survivors(shape, clusterOf));
    }

    private static double[] means(double[] values, int components, int[] clusterOf, int clusters) {
        double[] means = new double[components * clusters];
        int[] members = new int[clusters];
        for (int point = 0; point < clusterOf.length; point++) {
            int cluster = clusterOf[point];
            members[cluster]++;
            for (int i = 0; i < components; i++) {
                int at = components * cluster + i;
                means[at] += (values[components * point + i] - means[at]) / members[cluster];
            }
        }
        return means;
    }

    private static int[] survivors(Shape shape, int[] clusterOf) {
        IntStream.Builder cells = IntStream.builder();
        int[] corners = new int[shape.arity()];
        for (int first = 0; first < shape.cells().length; first += corners.length) {
            int distinct = 0;
            for (int i = 0; i < corners.length; i++) {
                corners[i] = clusterOf[shape.cells()[first + i]];
                int earliest = 0;
                while (corners[earliest] != corners[i]) {
                    earliest++;
                }
                distinct += earliest == i ? 1 : 0;
            }
            if (distinct >= Math.min(3, corners.length)) {
                for (int corner : corners) {
                    cells.add(corner);
                }
            }
        }
        return cells.build().toArray();
    }
}
