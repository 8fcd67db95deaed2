package org.meniscus.mesh.gmsh.internal;

import java.util.Arrays;
import org.meniscus.api.InputException;

/** The nodes in the order of the file, followed by those that complete its cells. */
final class Nodes {
    static final int LIMIT = 500_000_000;

    /** Has only the nodes whose tags do not count up from the first, so in most files none. */
    private final HashIndex scattered = new HashIndex();

    private long[] tags = new long[0];
    private double[] coordinates = new double[0];
    private int tagCount;
    private int count;

    /** Adds a node of the file. It may be given again with the same coordinates. */
    void add(long tag, double[] point) {
        int known = indexOf(tag);
        for (int axis = 0; axis < 3; axis++) {
            if (!Double.isFinite(point[axis])) {
                String value = Double.isNaN(point[axis]) ? "NaN" : "infinite";
                throw new InputException(value + " coordinate: " + "xyz".charAt(axis) + " of node " + tag);
            }
            if (known != HashIndex.ABSENT && coordinate(known, axis) != point[axis]) {
                throw new InputException(
                        "duplicate node tag: node " + tag + " is given twice with different coordinates");
            }
        }
        if (known == HashIndex.ABSENT) {
            int node = addUntagged(point);
            tags = Growth.toHold(tags, ++tagCount);
            tags[node] = tag;
            if (tag - tags[0] != node) {
                scattered.add(HashIndex.hash(tag), node);
            }
        }
    }

    /** Adds a node after all those of the file, and returns its index. */
    int addUntagged(double[] point) {
        if (count == LIMIT) {
            throw new InputException("the mesh has more nodes than the limit of " + LIMIT);
        }
        coordinates = Growth.toHold(coordinates, 3 * count + 3);
        System.arraycopy(point, 0, coordinates, 3 * count, 3);
        return count++;
    }

    /** Returns the index of the node with a tag, or {@link HashIndex#ABSENT}. */
    int indexOf(long tag) {
        long guess = tagCount == 0 ? -1 : tag - tags[0];
        if (guess >= 0 && guess < tagCount && tags[(int) guess] == tag) {
            return (int) guess;
        }
        return scattered.find(HashIndex.hash(tag), node -> tags[node] == tag);
    }

    int count() {
        return count;
    }

    double coordinate(int node, int axis) {
        return coordinates[3 * node + axis];
    }

    double[] coordinates() {
        return Arrays.copyOf(coordinates, 3 * count);
    }
}
