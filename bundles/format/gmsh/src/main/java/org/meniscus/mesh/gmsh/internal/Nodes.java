package org.meniscus.mesh.gmsh.internal;

import org.meniscus.api.InputException;
import org.meniscus.io.Growth;
import org.meniscus.io.HashIndex;
import org.meniscus.io.mesh.MeshBuilder;

/** The nodes in the order of the file, by their tags. */
final class Nodes {
    private final MeshBuilder builder;

    /** Has only the nodes whose tags do not count up from the first, so in most files none. */
    private final HashIndex scattered = new HashIndex();

    private long[] tags = new long[0];
    private int tagCount;

    Nodes(MeshBuilder builder) {
        this.builder = builder;
    }

    /** Adds a node of the file. It may be given again with the same coordinates. */
    void add(long tag, double[] point) {
        int known = indexOf(tag);
        for (int axis = 0; axis < 3; axis++) {
            if (!Double.isFinite(point[axis])) {
                String value = Double.isNaN(point[axis]) ? "NaN" : "infinite";
                throw new InputException(value + " coordinate: " + "xyz".charAt(axis) + " of node " + tag);
            }
            if (known != HashIndex.ABSENT && builder.coordinate(known, axis) != point[axis]) {
                throw new InputException(
                        "duplicate node tag: node " + tag + " is given twice with different coordinates");
            }
        }
        if (known == HashIndex.ABSENT) {
            int node = builder.addNode(point);
            tags = Growth.toHold(tags, ++tagCount);
            tags[node] = tag;
            if (tag - tags[0] != node) {
                scattered.add(HashIndex.hash(tag), node);
            }
        }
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
        return tagCount;
    }
}
