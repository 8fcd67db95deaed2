package org.meniscus.fem.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.meniscus.api.mesh.CellShape;

/**
 * A reference cell cut into smaller cells of one shape, positively oriented.
 *
 * @param points their corners, each once
 * @param parts the corners of each
 */
public record Subdivision(CellShape shape, double[][] points, int[][] parts) {
    private static final double RESOLUTION = 1e9;

    /** Returns the cell in one part. */
    public static Subdivision whole(CellShape shape) {
        return of(shape, Collections.singletonList(corners(shape)));
    }

    /**
     * Returns simplices that have the symmetry of the cell, and so match those of any neighbour. Each edge has
     * {@code 2 * refinement} parts.
     */
    public static Subdivision symmetric(CellShape shape, int refinement) {
        List<double[][]> parts = new ArrayList<>();
        for (int[] side : shape.sides()) {
            for (int i = 0; i < side.length; i++) {
                double[] corner = shape.point(side[i]);
                if (shape.dimension() == 2) {
                    parts.addAll(refined(new double[][] {corner, shape.point(side), shape.centre()}, refinement));
                    continue;
                }
                for (int turn : new int[] {1, side.length - 1}) {
                    double[] edge = shape.point(side[i], side[(i + turn) % side.length]);
                    parts.addAll(refined(new double[][] {corner, edge, shape.point(side), shape.centre()}, refinement));
                }
            }
        }
        return of(shape.dimension() == 2 ? CellShape.TRIANGLE : CellShape.TETRAHEDRON, parts);
    }

    /** Returns parts of the cell's own shape, {@code count} along each edge; only 1 for a prism or a pyramid. */
    public static Subdivision uniform(CellShape shape, int count) {
        if (count == 1) {
            return whole(shape);
        } else if (shape.isSimplex()) {
            return of(shape, refined(corners(shape), count));
        }
        List<double[][]> parts = new ArrayList<>();
        for (int[] start : lattice(shape.dimension(), count)) {
            double[][] part = corners(shape);
            for (double[] corner : part) {
                Arrays.setAll(corner, axis -> (start[axis] + corner[axis]) / count);
            }
            parts.add(part);
        }
        return of(shape, parts);
    }

    /** Returns d! times the volume of a part that is a simplex. */
    public double size(int part) {
        return determinant(Arrays.stream(parts[part]).mapToObj(i -> points[i]).toArray(double[][]::new));
    }

    private static double[][] corners(CellShape shape) {
        return IntStream.range(0, shape.cornerCount()).mapToObj(shape::point).toArray(double[][]::new);
    }

    /** Freudenthal's subdivision: the paths along the axes of a lattice that stay within count ≥ i₁ ≥ i₂ ≥ … */
    private static List<double[][]> refined(double[][] simplex, int count) {
        int dimension = simplex.length - 1;
        List<double[][]> parts = new ArrayList<>();
        for (int[] start : lattice(dimension, count)) {
            for (int[] axes : lattice(dimension, dimension)) {
                if (Arrays.stream(axes).distinct().count() < dimension) {
                    continue;
                }
                int[] at = start.clone();
                List<double[]> path = new ArrayList<>();
                for (int step = 0; step <= dimension && isFalling(at); step++) {
                    path.add(place(simplex, at, count));
                    at[axes[step % dimension]]++;
                }
                if (path.size() > dimension) {
                    if (determinant(path.toArray(double[][]::new)) < 0) {
                        Collections.swap(path, 0, 1);
                    }
                    parts.add(path.toArray(double[][]::new));
                }
            }
        }
        return parts;
    }

    private static boolean isFalling(int[] indices) {
        return IntStream.range(1, indices.length).allMatch(i -> indices[i - 1] >= indices[i]);
    }

    private static double[] place(double[][] simplex, int[] indices, int count) {
        double[] point = simplex[0].clone();
        for (int i = 0; i < indices.length; i++) {
            for (int axis = 0; axis < point.length; axis++) {
                point[axis] += indices[i] * (simplex[i + 1][axis] - simplex[i][axis]) / count;
            }
        }
        return point;
    }

    private static List<int[]> lattice(int dimension, int count) {
        List<int[]> lattice = new ArrayList<>();
        for (int number = 0; number < Math.pow(count, dimension); number++) {
            int[] indices = new int[dimension];
            for (int axis = 0, rest = number; axis < dimension; axis++, rest /= count) {
                indices[axis] = rest % count;
            }
            lattice.add(indices);
        }
        return lattice;
    }

    private static double determinant(double[][] simplex) {
        int dimension = simplex.length - 1;
        double[][] edges = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            for (int axis = 0; axis < dimension; axis++) {
                edges[i][axis] = simplex[i + 1][axis] - simplex[0][axis];
            }
        }
        return new LUDecomposition(new Array2DRowRealMatrix(edges, false)).getDeterminant();
    }

    private static Subdivision of(CellShape shape, List<double[][]> cornersOfParts) {
        Map<List<Long>, Integer> numbers = new HashMap<>();
        List<double[]> points = new ArrayList<>();
        int[][] parts = new int[cornersOfParts.size()][shape.cornerCount()];
        for (int part = 0; part < parts.length; part++) {
            for (int corner = 0; corner < shape.cornerCount(); corner++) {
                double[] point = cornersOfParts.get(part)[corner];
                // The offset keeps simple fractions away from the edge between two keys.
                List<Long> key = Arrays.stream(point)
                        .mapToObj(x -> (long) (x * RESOLUTION + 0.318))
                        .toList();
                parts[part][corner] = numbers.computeIfAbsent(key, absent -> {
                    points.add(point);
                    return points.size() - 1;
                });
            }
        }
        return new Subdivision(shape, points.toArray(double[][]::new), parts);
    }
}
