package org.meniscus.fem.internal.ranks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.spi.Ranks;

/** Divides the cells among the ranks. */
final class Partition {
    private Partition() {}

    /** Returns this rank's cells, rising. A box is divided by its indices, so no rank lists another's cells. */
    static int[] ownCells(Space space, Ranks ranks) {
        Mesh mesh = space.mesh();
        if (mesh.cellCount() < ranks.size()) {
            throw new InputException(
                    "its " + mesh.cellCount() + " cells cannot be divided among " + ranks.size() + " ranks");
        }
        int[] ofBox = mesh instanceof Grid grid ? ofBox(grid, ranks) : new int[0];
        if (!ranks.any(ofBox.length == 0)) {
            return ofBox;
        }
        int[] parts = ranks.isFirst() ? parts(space, ranks) : new int[0];
        Lists cellsOfParts = Lists.bucketed(parts.length, ranks.size(), cell -> parts[cell]);
        double[] own = ranks.swapWithAll(part ->
                Arrays.stream(cellsOfParts.list(part)).asDoubleStream().toArray())[0];
        return Arrays.stream(own).mapToInt(cell -> (int) cell).toArray();
    }

    /** Halves the ranks and the longest axis, the last of equals, until one rank is left. */
    private static int[] ofBox(Grid grid, Ranks ranks) {
        int[] counts = IntStream.range(0, 3)
                .map(axis -> axis < grid.dimension() ? grid.breaks(axis).length - 1 : 1)
                .toArray();
        int[] lower = new int[3];
        int[] sizes = counts.clone();
        for (int first = 0, count = ranks.size(); count > 1; ) {
            int axis = IntStream.range(0, 3)
                    .reduce((a, b) -> sizes[a] > sizes[b] ? a : b)
                    .orElseThrow();
            int half = count / 2;
            int cut = (int) Math.round((double) sizes[axis] * half / count);
            boolean below = ranks.rank() < first + half;
            lower[axis] += below ? 0 : cut;
            sizes[axis] = below ? cut : sizes[axis] - cut;
            first += below ? 0 : half;
            count = below ? half : count - half;
        }
        int each = grid.cellCount() / (counts[0] * counts[1] * counts[2]);
        int[] cells = new int[each * sizes[0] * sizes[1] * sizes[2]];
        Arrays.setAll(cells, i -> {
            int box = i / each;
            int row = box / sizes[0];
            return i % each
                    + each
                            * (lower[0]
                                    + box % sizes[0]
                                    + counts[0]
                                            * (lower[1] + row % sizes[1] + counts[1] * (lower[2] + row / sizes[1])));
        });
        return cells;
    }

    private static int[] parts(Space space, Ranks ranks) {
        Optional<int[]> found =
                space.mesh() instanceof UnstructuredMesh mesh ? ranks.partition(mesh) : Optional.empty();
        return found.filter(parts -> Arrays.stream(parts).distinct().count() == ranks.size())
                .orElseGet(() -> geometric(space, ranks.size()));
    }

    private static int[] geometric(Space space, int count) {
        int cells = space.mesh().cellCount();
        float[][] centres = new float[3][cells];
        for (int cell = 0; cell < cells; cell++) {
            double[] points = new double[3 * space.geometry(cell).size()];
            space.controlPoints(cell, points);
            for (int i = 0; i < points.length; i++) {
                centres[i % 3][cell] += (float) (3 * points[i] / points.length);
            }
        }
        int[] parts = new int[cells];
        bisect(IntStream.range(0, cells).toArray(), centres, 0, count, parts);
        return parts;
    }

    private static void bisect(int[] cells, float[][] centres, int first, int count, int[] parts) {
        if (count == 1) {
            Arrays.stream(cells).forEach(cell -> parts[cell] = first);
            return;
        }
        var ranges = Arrays.stream(centres)
                .map(axis ->
                        Arrays.stream(cells).mapToDouble(cell -> axis[cell]).summaryStatistics())
                .toList();
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(
                        a -> ranges.get(a).getMax() - ranges.get(a).getMin()))
                .orElseThrow();
        // The bits of a float that is not negative rise with it.
        int[] sorted = Arrays.stream(cells)
                .mapToLong(cell -> ((long) Float.floatToIntBits((float)
                                        (centres[axis][cell] - ranges.get(axis).getMin()))
                                << Integer.SIZE)
                        | cell)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        int cut = (int) ((long) cells.length * (count / 2) / count);
        bisect(Arrays.copyOf(sorted, cut), centres, first, count / 2, parts);
        bisect(Arrays.copyOfRange(sorted, cut, sorted.length), centres, first + count / 2, count - count / 2, parts);
    }
}
