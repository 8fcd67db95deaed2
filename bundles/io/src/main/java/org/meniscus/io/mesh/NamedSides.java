package org.meniscus.io.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.Sides;
import org.meniscus.io.Growth;
import org.meniscus.io.HashIndex;

/** Collects a file's boundary elements by their corners, and finds them among the sides of the mesh's cells. */
final class NamedSides {
    private static final int ROW = 5;

    private final Map<String, Integer> names = new LinkedHashMap<>();
    private final HashIndex index = new HashIndex();
    private final BitSet nodes = new BitSet();

    /** For each element, its sorted corners, padded with -1, and then its name. */
    private int[] rows = new int[0];

    private int count;

    void add(String name, int[] corners) {
        rows = Growth.toHold(rows, ROW * (count + 1));
        System.arraycopy(key(corners), 0, rows, ROW * count, ROW - 1);
        rows[ROW * count + ROW - 1] = names.computeIfAbsent(name, absent -> names.size());
        Arrays.stream(corners).forEach(nodes::set);
        index.add(hash(corners), count++);
    }

    /** Returns the sides of each name that only one cell has. A name without any is left out. */
    Map<String, Sides> of(NodalMesh mesh) {
        int[] uses = new int[count];
        int[] cells = new int[count];
        int[] indices = new int[count];
        Map<CellShape, int[][]> sidesOfShapes = new EnumMap<>(CellShape.class);
        for (int cell = 0; cell < mesh.cellCount() && count > 0; cell++) {
            int[][] sides = sidesOfShapes.computeIfAbsent(mesh.shape(cell), CellShape::sides);
            for (int side = 0; side < sides.length; side++) {
                if (nodes.get(mesh.node(cell, sides[side][0])) && nodes.get(mesh.node(cell, sides[side][1]))) {
                    for (int row : rowsOf(mesh, cell, sides[side])) {
                        uses[row]++;
                        cells[row] = cell;
                        indices[row] = side;
                    }
                }
            }
        }
        Map<Integer, List<Integer>> rowsOfNames = IntStream.range(0, count)
                .filter(row -> uses[row] == 1)
                .boxed()
                .collect(Collectors.groupingBy(row -> rows[ROW * row + ROW - 1]));
        Map<String, Sides> named = new LinkedHashMap<>();
        names.forEach((name, number) -> {
            int[] own = rowsOfNames.getOrDefault(number, List.of()).stream()
                    .mapToInt(row -> row)
                    .toArray();
            if (own.length > 0) {
                named.put(
                        name,
                        new Sides(
                                Arrays.stream(own).map(row -> cells[row]).toArray(),
                                Arrays.stream(own).map(row -> indices[row]).toArray()));
            }
        });
        return named;
    }

    private List<Integer> rowsOf(NodalMesh mesh, int cell, int[] side) {
        int[] corners = new int[side.length];
        Arrays.setAll(corners, i -> mesh.node(cell, side[i]));
        int[] key = key(corners);
        List<Integer> found = new ArrayList<>();
        // A side in several groups has several rows, so the search accepts none and sees all.
        index.find(
                hash(corners),
                row -> Arrays.equals(rows, ROW * row, ROW * row + key.length, key, 0, key.length) && !found.add(row));
        return found;
    }

    private static int[] key(int[] corners) {
        int[] key = {-1, -1, -1, -1};
        System.arraycopy(corners, 0, key, 0, corners.length);
        Arrays.sort(key);
        return key;
    }

    private static long hash(int[] corners) {
        long hash = 0;
        for (int corner : corners) {
            hash += HashIndex.hash(corner);
        }
        return hash;
    }
}
