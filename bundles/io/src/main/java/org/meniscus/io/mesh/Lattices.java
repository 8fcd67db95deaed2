package org.meniscus.io.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;

/** The points with whole coordinates in a cell whose edges have some steps, and the small cells between them. */
final class Lattices {
    /** A small cell, by the coordinates of its corners. */
    record Small(CellShape shape, int[][] corners) {}

    private Lattices() {}

    static int[] corner(CellShape shape, int corner) {
        return cornersOf(patterns(shape).get(0))[corner];
    }

    /** The small cells at one point, all of one orientation. The first is the shape itself. */
    private static List<String> patterns(CellShape shape) {
        return switch (shape) {
            case TRIANGLE -> List.of("000 100 010", "100 110 010");
            case QUADRILATERAL -> List.of("000 100 110 010");
            case TETRAHEDRON ->
                List.of(
                        "000 100 010 001",
                        "100 011 010 110",
                        "100 011 110 101",
                        "100 011 101 001",
                        "100 011 001 010",
                        "110 011 101 111");
            case HEXAHEDRON -> List.of("000 100 110 010 001 101 111 011");
            case PRISM -> List.of("000 100 010 001 101 011", "100 110 010 101 111 011");
            case PYRAMID -> List.of("000 100 110 010 001", "001 011 111 101 110", "100 110 001 101", "010 110 011 001");
        };
    }

    private static int[][] cornersOf(String pattern) {
        return Arrays.stream(pattern.split(" ", -1))
                .map(word -> word.chars().map(digit -> digit - '0').toArray())
                .toArray(int[][]::new);
    }

    private static boolean holds(CellShape shape, int steps, int[] at) {
        int reach = switch (shape) {
            case TRIANGLE, TETRAHEDRON -> at[0] + at[1] + at[2];
            case QUADRILATERAL, HEXAHEDRON -> Math.max(at[0], Math.max(at[1], at[2]));
            case PRISM -> Math.max(at[0] + at[1], at[2]);
            case PYRAMID -> Math.max(at[0], at[1]) + at[2];
        };
        return reach <= steps && (shape.dimension() == 3 || at[2] == 0);
    }

    static List<int[]> points(CellShape shape, int steps) {
        int side = steps + 1;
        return IntStream.range(0, side * side * side)
                .mapToObj(i -> new int[] {i % side, i / side % side, i / side / side})
                .filter(at -> holds(shape, steps, at))
                .toList();
    }

    /** Returns the cells that fill a shape. Those on a side do not depend on the cell's orientation. */
    static List<Small> cells(CellShape shape, int steps) {
        List<Small> cells = new ArrayList<>();
        for (int[] origin : points(shape, steps)) {
            for (String pattern : patterns(shape)) {
                int[][] corners = cornersOf(pattern);
                for (int[] corner : corners) {
                    Arrays.setAll(corner, axis -> corner[axis] + origin[axis]);
                }
                if (Arrays.stream(corners).allMatch(corner -> holds(shape, steps, corner))) {
                    cells.add(
                            new Small(corners.length == shape.cornerCount() ? shape : CellShape.TETRAHEDRON, corners));
                }
            }
        }
        return cells;
    }

    /** Returns the share of each corner in a point, times steps³, which is whole on the sides. */
    static int[] shares(CellShape shape, int steps, int[] at) {
        double[] xi = shape.point(0);
        double[] origin = shape.point(0);
        for (int corner = 1; corner < shape.cornerCount(); corner++) {
            int[] step = corner(shape, corner);
            if (step[0] + step[1] + step[2] == 1) {
                double[] end = shape.point(corner);
                double along = (double) at[step[1] + 2 * step[2]] / steps;
                Arrays.setAll(xi, axis -> xi[axis] + along * (end[axis] - origin[axis]));
            }
        }
        double[][] functions = new double[1 + xi.length][shape.cornerCount()];
        shape.cornerFunctions(xi, functions);
        return Arrays.stream(functions[0])
                .mapToInt(share -> (int) Math.round(share * steps * steps * steps))
                .toArray();
    }
}
