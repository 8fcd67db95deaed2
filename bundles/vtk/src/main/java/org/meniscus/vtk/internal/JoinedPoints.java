package org.meniscus.vtk.internal;

import org.meniscus.fem.cells.HashIndex;
import org.meniscus.fem.cells.MeshBuilder;

/** Gives points that coincide, but for round-off, one node. */
final class JoinedPoints {
    /** Relative to the largest coordinate: a few dozen units in the last place. */
    private static final double ROUND_OFF = 1e-14;

    /** The side of a bucket, in tolerances. */
    private static final double BUCKET = 16;

    private final MeshBuilder builder;
    private final HashIndex index = new HashIndex();
    private final double tolerance;

    JoinedPoints(MeshBuilder builder, double largestCoordinate) {
        this.builder = builder;
        tolerance = Math.max(ROUND_OFF * largestCoordinate, Double.MIN_NORMAL);
    }

    /** Returns the node at a point, which is added to the builder if there is none. */
    int node(double[] point) {
        for (long x = bucket(point[0], -1); x <= bucket(point[0], 1); x++) {
            for (long y = bucket(point[1], -1); y <= bucket(point[1], 1); y++) {
                for (long z = bucket(point[2], -1); z <= bucket(point[2], 1); z++) {
                    int known = index.find(hash(x, y, z), node -> isAt(node, point));
                    if (known != HashIndex.ABSENT) {
                        return known;
                    }
                }
            }
        }
        int node = builder.addNode(point);
        index.add(hash(bucket(point[0], 0), bucket(point[1], 0), bucket(point[2], 0)), node);
        return node;
    }

    private long bucket(double coordinate, int shift) {
        return Math.round((coordinate / tolerance + shift) / BUCKET);
    }

    private boolean isAt(int node, double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            if (Math.abs(builder.coordinate(node, axis) - point[axis]) > tolerance) {
                return false;
            }
        }
        return true;
    }

    private static long hash(long x, long y, long z) {
        return HashIndex.hash(x + HashIndex.hash(y + HashIndex.hash(z)));
    }
}
