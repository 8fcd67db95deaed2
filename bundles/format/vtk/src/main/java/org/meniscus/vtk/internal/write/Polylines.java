package org.meniscus.vtk.internal.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.io.Contour;

/** Links segments, end to start. */
final class Polylines {
    private static final int NONE = -1;

    private Polylines() {}

    /** Returns the points of each line. A closed line ends with its first point. */
    static List<int[]> of(Contour contour) {
        int[] ends = contour.cells();
        int pointCount = contour.points().length / 3;
        // The unused segments that leave a point are a linked list.
        int[] leaving = new int[pointCount];
        int[] sibling = new int[ends.length / 2];
        int[] surplus = new int[pointCount];
        Arrays.fill(leaving, NONE);
        for (int segment = 0; segment < sibling.length; segment++) {
            sibling[segment] = leaving[ends[2 * segment]];
            leaving[ends[2 * segment]] = segment;
            surplus[ends[2 * segment]]++;
            surplus[ends[2 * segment + 1]]--;
        }
        List<int[]> lines = new ArrayList<>();
        // Open lines go first, so that none is started in its middle.
        for (boolean open : new boolean[] {true, false}) {
            for (int start = 0; start < pointCount; start++) {
                while (leaving[start] != NONE && (!open || surplus[start]-- > 0)) {
                    IntStream.Builder line = IntStream.builder().add(start);
                    for (int point = start; leaving[point] != NONE; ) {
                        int segment = leaving[point];
                        leaving[point] = sibling[segment];
                        point = ends[2 * segment + 1];
                        line.add(point);
                    }
                    lines.add(line.build().toArray());
                }
            }
        }
        return lines;
    }
}
