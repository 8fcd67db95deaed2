package org.meniscus.mesh.nurbs.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An MFEM file of two boxes, each turned at random, with the vertices numbered at random. The control points are the
 * whole-numbered points of [0, 6] × [0, 4] × [0, 5], so each tells where it belongs.
 */
final class TwoCubes {
    private static final int[] SIZE = {3, 4, 5};
    private static final int[][] HEXAHEDRON = {
        {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}
    };
    private static final int[][] FACES = {
        {3, 2, 1, 0}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}, {4, 5, 6, 7}
    };

    private final List<List<Integer>> vertices = new ArrayList<>();
    private final int[][] elements = new int[2][8];

    TwoCubes(SplittableRandom random) {
        for (int i = 0; i < 12; i++) {
            vertices.add(random.nextInt(i + 1), List.of(i % 3 * SIZE[0], i / 3 % 2 * SIZE[1], i / 6 * SIZE[2]));
        }
        for (int patch = 0; patch < 2; patch++) {
            int first = random.nextInt(3);
            int step = random.nextInt(1, 3);
            int flips = random.nextInt(8);
            for (int corner = 0; corner < 8; corner++) {
                int[] at = new int[3];
                for (int axis = 0; axis < 3; axis++) {
                    at[axis] = SIZE[axis] * (HEXAHEDRON[corner][(first + step * axis) % 3] ^ ((flips >> axis) & 1));
                }
                elements[patch][corner] = vertices.indexOf(List.of(at[0] + patch * SIZE[0], at[1], at[2]));
            }
        }
    }

    double[] points(int patch) {
        int[] v = elements[patch];
        return lattice(0, v[0], v[1], v[3], v[4]).stream()
                .flatMap(List::stream)
                .mapToDouble(x -> x)
                .toArray();
    }

    String text() {
        List<List<Integer>> points = new ArrayList<>(vertices);
        List<List<Integer>> edges = new ArrayList<>();
        for (int a = 0; a < 12; a++) {
            for (int b = 0; b < 12; b++) {
                for (int axis = 0; axis < 3; axis++) {
                    List<Integer> end = new ArrayList<>(vertices.get(a));
                    end.set(axis, end.get(axis) + SIZE[axis]);
                    if (end.equals(vertices.get(b))) {
                        edges.add(List.of(axis, a, b));
                        points.addAll(lattice(1, Math.min(a, b), Math.max(a, b)));
                    }
                }
            }
        }
        Set<Set<Integer>> seen = new HashSet<>();
        for (int[] v : elements) {
            for (int[] face : FACES) {
                if (seen.add(Set.of(v[face[0]], v[face[1]], v[face[2]], v[face[3]]))) {
                    points.addAll(lattice(1, v[face[0]], v[face[1]], v[face[3]]));
                }
            }
        }
        List<List<Integer>> cells = new ArrayList<>();
        for (int[] v : elements) {
            points.addAll(lattice(1, v[0], v[1], v[3], v[4]));
            cells.add(IntStream.concat(IntStream.of(1, 5), Arrays.stream(v))
                    .boxed()
                    .toList());
        }
        return """
                MFEM NURBS mesh v1.0
                dimension 3 elements 2
                %s
                boundary 0 edges 20
                %s
                vertices 12 knotvectors 3
                1 4 0 0 1 3 4 4
                1 5 0 0 1 2 4 8 8
                1 6 0 0 1 2 3 4 9 9
                unitweights
                FiniteElementSpace FiniteElementCollection: NURBS1 VDim: 3 Ordering: 1
                %s
                """.formatted(rows(cells), rows(edges), rows(points));
    }

    /** Returns the points from one vertex towards others, the first fastest, less a margin at each end. */
    private List<List<Integer>> lattice(int margin, int origin, int... towards) {
        List<List<Integer>> points = List.of(vertices.get(origin));
        for (int vertex : towards) {
            int[] way = IntStream.range(0, 3)
                    .map(i -> vertices.get(vertex).get(i) - vertices.get(origin).get(i))
                    .toArray();
            List<List<Integer>> more = new ArrayList<>();
            for (int step = margin; step <= Math.abs(Arrays.stream(way).sum()) - margin; step++) {
                int distance = step;
                points.forEach(p -> more.add(IntStream.range(0, 3)
                        .mapToObj(i -> p.get(i) + distance * Integer.signum(way[i]))
                        .toList()));
            }
            points = more;
        }
        return points;
    }

    private static String rows(List<List<Integer>> rows) {
        return rows.stream()
                .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(" ")))
                .collect(Collectors.joining("\n"));
    }
}
