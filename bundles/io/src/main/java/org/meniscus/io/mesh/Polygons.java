package org.meniscus.io.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meniscus.api.InputException;

/** Splits polygons, as cells and as faces. The pieces depend on the ring alone, so two cells split their common face alike. */
final class Polygons {
    /** A corner is straight, and a triangle flat, below this sine or share of the mean area. */
    private static final double FLAT = 0.02;

    private final DerivedNodes derived;
    private final IntFunction<Vector3D> positions;

    Polygons(DerivedNodes derived, IntFunction<Vector3D> positions) {
        this.derived = derived;
        this.positions = positions;
    }

    /** Returns a ring without the nodes that repeat the one before. */
    static int[] withoutRepeats(int[] ring) {
        return IntStream.range(0, ring.length)
                .filter(i -> ring[i] != ring[(i + 1) % ring.length])
                .map(i -> ring[i])
                .toArray();
    }

    static int[] reversed(int[] ring) {
        return IntStream.range(0, ring.length)
                .map(i -> ring[ring.length - 1 - i])
                .toArray();
    }

    /** Returns triangles, or the ring itself if it is one or a convex quadrilateral. They turn as the ring does. */
    List<int[]> split(int[] ring) {
        return split(ring, true);
    }

    /** As the other form, where a quadrilateral may have to become triangles too. */
    List<int[]> split(int[] ring, boolean keepsQuadrilaterals) {
        int n = ring.length;
        if (n <= 3) {
            return List.of(ring);
        }
        int first = IntStream.range(0, n)
                .reduce((a, b) -> ring[a] <= ring[b] ? a : b)
                .orElseThrow();
        if (ring[(first + 1) % n] > ring[(first + n - 1) % n]) {
            return split(reversed(ring), keepsQuadrilaterals).stream()
                    .map(Polygons::reversed)
                    .toList();
        }
        int[] nodes = IntStream.range(0, n).map(i -> ring[(first + i) % n]).toArray();
        Vector3D[] x = Arrays.stream(nodes).mapToObj(positions).toArray(Vector3D[]::new);
        Vector3D middle = Arrays.stream(x).reduce(Vector3D::add).orElseThrow().scalarMultiply(1.0 / n);
        Vector3D area = IntStream.range(0, n)
                .mapToObj(i -> cross(middle, x[i], x[(i + 1) % n]))
                .reduce(Vector3D::add)
                .orElseThrow();
        if (n == 4
                && keepsQuadrilaterals
                && IntStream.range(0, n).allMatch(i -> sine(x[i], x[(i + 1) % n], x[(i + 3) % n], area) > FLAT)) {
            return List.of(ring);
        } else if (IntStream.range(0, n)
                .allMatch(i -> cross(middle, x[i], x[(i + 1) % n]).dotProduct(area) > 0
                        && sine(x[i], x[(i + 1) % n], middle, area) > FLAT)) {
            double[] weights = new double[n];
            Arrays.fill(weights, 1.0 / n);
            int tip = derived.share(DerivedNodes.key(nodes), () -> new DerivedNodes.Stencil(nodes, weights));
            return IntStream.range(0, n)
                    .mapToObj(i -> new int[] {nodes[i], nodes[(i + 1) % n], tip})
                    .toList();
        }
        return ears(nodes, area);
    }

    /** For a polygon that its middle does not see whole: cuts off the best-shaped corner, again and again. */
    private List<int[]> ears(int[] ring, Vector3D normal) {
        List<Integer> left = Arrays.stream(ring).boxed().collect(Collectors.toCollection(ArrayList::new));
        List<int[]> triangles = new ArrayList<>();
        while (left.size() >= 3) {
            int best = -1;
            double bestQuality = 0;
            for (int i = 0; i < left.size(); i++) {
                int[] ear = ear(left, i);
                Vector3D[] x = Arrays.stream(ear).mapToObj(positions).toArray(Vector3D[]::new);
                double quality = cross(x[0], x[1], x[2]).dotProduct(normal)
                        / (x[0].distanceSq(x[1]) + x[1].distanceSq(x[2]) + x[2].distanceSq(x[0]));
                if (quality > bestQuality
                        && left.stream()
                                .noneMatch(node -> node != ear[0]
                                        && node != ear[1]
                                        && node != ear[2]
                                        && holds(x, positions.apply(node), normal))) {
                    best = i;
                    bestQuality = quality;
                }
            }
            if (best < 0) {
                throw new InputException("a polygon of " + ring.length + " corners has no area or crosses itself");
            }
            triangles.add(ear(left, best));
            left.remove(best);
        }
        return triangles;
    }

    private static int[] ear(List<Integer> ring, int at) {
        int n = ring.size();
        return new int[] {ring.get((at + n - 1) % n), ring.get(at), ring.get((at + 1) % n)};
    }

    private static boolean holds(Vector3D[] triangle, Vector3D point, Vector3D normal) {
        return IntStream.range(0, 3).allMatch(i -> sine(triangle[i], triangle[(i + 1) % 3], point, normal) > -1e-6);
    }

    /** Returns (b − a) × (c − a). */
    static Vector3D cross(Vector3D a, Vector3D b, Vector3D c) {
        return b.subtract(a).crossProduct(c.subtract(a));
    }

    private static double sine(Vector3D a, Vector3D b, Vector3D c, Vector3D normal) {
        return cross(a, b, c).dotProduct(normal) / (a.distance(b) * a.distance(c) * normal.getNorm());
    }
}
