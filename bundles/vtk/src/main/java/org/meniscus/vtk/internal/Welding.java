package org.meniscus.vtk.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.fem.cells.HashIndex;
import org.meniscus.fem.contour.Contour;

/** Joins the points of contours that coincide: between ranks, and between cells that share no nodes since φ̂ jumps. */
final class Welding {
    /** Points are compared on a lattice with this many steps across the contour, far coarser than their round-off. */
    private static final double STEPS = 1e9;

    /** Keeps round coordinates away from the borders between lattice points. */
    private static final double SHIFT = 1 / Math.PI;

    private final HashIndex index = new HashIndex();
    private final double[] points;
    private final double[] lower = new double[3];
    private final double spacing;
    private int count;

    /** Takes over an array of all points, whose front comes to hold the distinct ones. */
    private Welding(double[] points) {
        this.points = points;
        double extent = Double.MIN_NORMAL;
        for (int axis = 0; axis < 3; axis++) {
            double upper = Double.NEGATIVE_INFINITY;
            lower[axis] = Double.POSITIVE_INFINITY;
            for (int i = axis; i < points.length; i += 3) {
                lower[axis] = Math.min(lower[axis], points[i]);
                upper = Math.max(upper, points[i]);
            }
            extent = Math.max(extent, upper - lower[axis]);
        }
        spacing = extent / STEPS;
    }

    /** Returns the parts as one contour, without the cells that collapse. */
    static Contour of(List<Contour> parts, int dimension) {
        Welding welding = new Welding(parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.points()))
                .toArray());
        IntStream.Builder cells = IntStream.builder();
        int offset = 0;
        for (Contour part : parts) {
            int[] joined = new int[part.points().length / 3];
            for (int point = 0; point < joined.length; point++) {
                joined[point] = welding.join(offset++);
            }
            int[] corners =
                    Arrays.stream(part.cells()).map(point -> joined[point]).toArray();
            for (int start = 0; start < corners.length; start += dimension) {
                if (!isCollapsed(corners, start, dimension)) {
                    for (int i = start; i < start + dimension; i++) {
                        cells.add(corners[i]);
                    }
                }
            }
        }
        return new Contour(
                Arrays.copyOf(welding.points, 3 * welding.count), cells.build().toArray());
    }

    private static boolean isCollapsed(int[] corners, int start, int size) {
        for (int i = 0; i < size; i++) {
            if (corners[start + i] == corners[start + (i + 1) % size]) {
                return true;
            }
        }
        return false;
    }

    private int join(int point) {
        long x = place(point, 0);
        long y = place(point, 1);
        long z = place(point, 2);
        long hash = HashIndex.hash(x + HashIndex.hash(y + HashIndex.hash(z)));
        int known = index.find(hash, other -> place(other, 0) == x && place(other, 1) == y && place(other, 2) == z);
        if (known != HashIndex.ABSENT) {
            return known;
        }
        System.arraycopy(points, 3 * point, points, 3 * count, 3);
        index.add(hash, count);
        return count++;
    }

    private long place(int point, int axis) {
        return (long) ((points[3 * point + axis] - lower[axis]) / spacing + SHIFT);
    }
}
