package org.meniscus.casefile.probes;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The points at which a run is sampled. Do not write to the arrays.
 *
 * @param dimension 2 or 3: the number of coordinates that the file gives
 * @param coordinates x, y and z of each point in turn; z is 0 if not given
 * @param lines of the file, for each point
 */
public record Probes(Path file, int dimension, double[] coordinates, int[] lines) {
    /** The names of the coordinates. */
    public static final List<String> AXES = List.of("x", "y", "z");

    /** Returns the number of points. */
    public int count() {
        return lines.length;
    }

    /** Returns the coordinates of a point that the file gives. */
    public double[] point(int index) {
        return Arrays.copyOfRange(coordinates, 3 * index, 3 * index + dimension);
    }
}
