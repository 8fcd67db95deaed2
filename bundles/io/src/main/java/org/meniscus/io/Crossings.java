package org.meniscus.io;

import java.util.Arrays;
import org.meniscus.api.mesh.NodalMesh;

/** The points of a contour. Each is made once, for the edge that it lies on. */
final class Crossings {
    private final NodalMesh mesh;
    private final double[] values;
    private final double level;
    private final HashIndex index = new HashIndex();
    private long[] keys = {};
    private double[] points = {};
    private int count;

    Crossings(NodalMesh mesh, double[] values, double level) {
        this.mesh = mesh;
        this.values = values;
        this.level = level;
    }

    /** Names the crossing between two nodes. All edges that are crossed at their lower node share one name. */
    long key(int a, int b) {
        int lower = values[a] > level ? b : a;
        int higher = values[lower] == level ? lower : a + b - lower;
        return ((long) lower << Integer.SIZE) | higher;
    }

    /** Returns the number of the point that has a name. */
    int point(long key) {
        long hash = HashIndex.hash(key);
        int known = index.find(hash, point -> keys[point] == key);
        if (known != HashIndex.ABSENT) {
            return known;
        }
        int lower = (int) (key >>> Integer.SIZE);
        int higher = (int) key;
        double fraction = lower == higher ? 0 : (level - values[lower]) / (values[higher] - values[lower]);
        int point = add();
        for (int axis = 0; axis < 3; axis++) {
            double start = mesh.coordinate(lower, axis);
            points[3 * point + axis] = start + fraction * (mesh.coordinate(higher, axis) - start);
        }
        keys[point] = key;
        index.add(hash, point);
        return point;
    }

    /** Adds a point in the middle of others. */
    int middle(int[] others, int size) {
        int point = add();
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < size; i++) {
                points[3 * point + axis] += points[3 * others[i] + axis] / size;
            }
        }
        return point;
    }

    double[] points() {
        return Arrays.copyOf(points, 3 * count);
    }

    private int add() {
        keys = Growth.toHold(keys, count + 1);
        points = Growth.toHold(points, 3 * count + 3);
        return count++;
    }
}
