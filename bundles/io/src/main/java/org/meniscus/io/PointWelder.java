package org.meniscus.io;

import java.util.Arrays;

/** Gives points that coincide, within a tolerance along each axis, one number. They count from 0 as they first come. */
public final class PointWelder {
    /** The side of a bucket, in tolerances. */
    private static final double BUCKET = 16;

    private final HashIndex index = new HashIndex();
    private final double tolerance;
    private double[] points = {};
    private int count;

    /** Takes a tolerance of at least 10⁻¹⁸ of the largest coordinate, or 0 for none. */
    public PointWelder(double tolerance) {
        this.tolerance = Math.max(tolerance, Double.MIN_NORMAL);
    }

    /** Returns the number of the point whose x, y and z start at an offset in an array. */
    public int add(double[] coordinates, int offset) {
        double[] point = Arrays.copyOfRange(coordinates, offset, offset + 3);
        for (long x = bucket(point[0], -1); x <= bucket(point[0], 1); x++) {
            for (long y = bucket(point[1], -1); y <= bucket(point[1], 1); y++) {
                for (long z = bucket(point[2], -1); z <= bucket(point[2], 1); z++) {
                    int known = index.find(hash(x, y, z), other -> isAt(other, point));
                    if (known != HashIndex.ABSENT) {
                        return known;
                    }
                }
            }
        }
        points = Growth.toHold(points, 3 * count + 3);
        System.arraycopy(point, 0, points, 3 * count, 3);
        index.add(hash(bucket(point[0], 0), bucket(point[1], 0), bucket(point[2], 0)), count);
        return count++;
    }

    /** Returns x, y and z of each distinct point. */
    public double[] points() {
        return Arrays.copyOf(points, 3 * count);
    }

    private long bucket(double coordinate, int shift) {
        return Math.min(Long.MAX_VALUE - 1, Math.round((coordinate / tolerance + shift) / BUCKET));
    }

    private boolean isAt(int known, double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            if (Math.abs(points[3 * known + axis] - point[axis]) > tolerance) {
                return false;
            }
        }
        return true;
    }

    private static long hash(long x, long y, long z) {
        return HashIndex.hash(x + HashIndex.hash(y + HashIndex.hash(z)));
    }
}
