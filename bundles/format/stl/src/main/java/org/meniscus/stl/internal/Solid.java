package org.meniscus.stl.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meniscus.api.InputException;
import org.meniscus.geometry.BoxTree;
import org.meniscus.io.PointWelder;

/** What a heap of facets encloses. Rays in several directions vote, so that a small gap misleads only a few. */
final class Solid {
    private static final int RAYS = 15;
    private static final int ENOUGH_IF_AGREED = 4;

    private final Vector3D[] corners;
    private final BoxTree tree;
    private final Vector3D[] directions;

    /** Whether the facets close and turn one way. Then bodies may overlap; else every crossing counts alike. */
    private final boolean isOriented;

    /** Takes x, y and z of each facet's corners, and whether they are the walls on polygons, whose rays stay in the plane. */
    Solid(double[] coordinates, boolean isPlanar) {
        if (coordinates.length == 0) {
            throw new InputException("it has no facet or corner");
        }
        corners = IntStream.range(0, coordinates.length / 3)
                .mapToObj(i -> new Vector3D(Arrays.copyOfRange(coordinates, 3 * i, 3 * i + 3)))
                .toArray(Vector3D[]::new);
        tree = new BoxTree(IntStream.range(0, 2 * corners.length)
                .mapToDouble(i -> IntStream.range(0, 3)
                        .mapToDouble(k -> coordinates[9 * (i / 6) + 3 * k + i % 3])
                        .reduce(i % 6 < 3 ? Math::min : Math::max)
                        .orElseThrow())
                .toArray());
        // Irrational steps spread any few of them evenly, and keep them off the edges of a regular model.
        directions = IntStream.rangeClosed(1, RAYS)
                .mapToObj(ray -> new Vector3D(
                        2.399963229728653 * ray, isPlanar ? 0 : Math.asin(2 * (ray * Math.sqrt(2) % 1) - 1)))
                .toArray(Vector3D[]::new);
        isOriented = !isPlanar && edgesCancel(coordinates);
    }

    private static boolean edgesCancel(double[] coordinates) {
        PointWelder welder = new PointWelder(
                1e-9 * Arrays.stream(coordinates).map(Math::abs).max().orElseThrow());
        int[] points = IntStream.range(0, coordinates.length / 3)
                .map(i -> welder.add(coordinates, 3 * i))
                .toArray();
        IntFunction<long[]> edges = turn -> IntStream.range(0, points.length)
                .mapToLong(i -> ((long) points[i] << Integer.SIZE) | points[i / 3 * 3 + (i + turn) % 3])
                .sorted()
                .toArray();
        return Arrays.equals(edges.apply(1), edges.apply(2));
    }

    String bounds() {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Arrays.stream(corners)
                        .mapToDouble(corner -> corner.toArray()[axis])
                        .summaryStatistics())
                .map(range -> String.format(Locale.ROOT, "from %.4g to %.4g", range.getMin(), range.getMax()))
                .collect(Collectors.joining(", "));
    }

    /** Returns the share of the rays from a point that find it inside. */
    double shareInside(double[] point) {
        Vector3D origin = new Vector3D(point);
        int inside = 0;
        for (int ray = 0; ray < RAYS; ray++) {
            if (ray == ENOUGH_IF_AGREED && inside % ray == 0) {
                return (double) inside / ray;
            }
            Vector3D direction = directions[ray];
            int[] winding = {0};
            tree.along(point, direction.toArray(), facet -> winding[0] += crossing(facet, origin, direction));
            inside += (isOriented ? winding[0] : winding[0] % 2) != 0 ? 1 : 0;
        }
        // A point on the surface is on either side, and no sign of a hole.
        return distance(point) <= 1e-6 * origin.distance(corners[0]) ? 0 : (double) inside / RAYS;
    }

    /** Returns 1 or −1 by the side from which a ray passes a facet, or 0. */
    private int crossing(int facet, Vector3D origin, Vector3D direction) {
        Vector3D a = corners[3 * facet].subtract(origin);
        Vector3D b = corners[3 * facet + 1].subtract(origin);
        Vector3D c = corners[3 * facet + 2].subtract(origin);
        Vector3D across = b.crossProduct(c);
        double side = Math.signum(a.dotProduct(across));
        return side * direction.dotProduct(across) > 0
                        && side * direction.dotProduct(c.crossProduct(a)) > 0
                        && side * direction.dotProduct(a.crossProduct(b)) > 0
                ? (int) side
                : 0;
    }

    double distance(double[] point) {
        Vector3D at = new Vector3D(point);
        return Math.sqrt(squaredDistance(tree.nearest(point, facet -> squaredDistance(facet, at)), at));
    }

    private double squaredDistance(int facet, Vector3D point) {
        Vector3D first = corners[3 * facet];
        Vector3D normal = corners[3 * facet + 1].subtract(first).crossProduct(corners[3 * facet + 2].subtract(first));
        boolean isAbove = normal.getNormSq() > 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 3; k++) {
            Vector3D edge = corners[3 * facet + (k + 1) % 3].subtract(corners[3 * facet + k]);
            Vector3D offset = point.subtract(corners[3 * facet + k]);
            double share =
                    edge.getNormSq() > 0 ? Math.max(0, Math.min(1, offset.dotProduct(edge) / edge.getNormSq())) : 0;
            least = Math.min(least, offset.subtract(share, edge).getNormSq());
            isAbove &= edge.crossProduct(offset).dotProduct(normal) > 0;
        }
        return isAbove ? Math.pow(point.subtract(first).dotProduct(normal), 2) / normal.getNormSq() : least;
    }
}
