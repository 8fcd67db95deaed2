package org.meniscus.mesh.gmsh.internal;

import java.util.Arrays;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;

/** The distinct elements of the highest dimension so far, in the order of the file. */
final class Cells {
    /** At 27 nodes each, this many cells still fit in one array. */
    static final int LIMIT = 75_000_000;

    private HashIndex byCorners = new HashIndex();
    private ElementType[] types = new ElementType[0];
    private long[] tags = new long[0];
    private int[] starts = {0};
    private int[] nodes = new int[0];
    private int count;
    private int dimension;

    /** Adds an element, unless a cell has the same corners: MSH 2 repeats an element for each of its groups. */
    void add(long tag, ElementType type, int[] elementNodes) {
        if (type.dimension() > dimension) {
            dimension = type.dimension();
            byCorners = new HashIndex();
            count = 0;
        }
        if (type.dimension() < Math.max(2, dimension)) {
            return;
        }
        CellShape shape = type.shape();
        long hash = 0;
        for (int corner = 0; corner < shape.cornerCount(); corner++) {
            hash += HashIndex.hash(elementNodes[corner]);
        }
        if (byCorners.find(hash, cell -> hasCorners(cell, shape, elementNodes)) == HashIndex.ABSENT) {
            byCorners.add(hash, count);
            append(tag, type, elementNodes);
        }
    }

    int count() {
        return count;
    }

    /** Returns the highest dimension of any element, lines and points included. */
    int dimension() {
        return dimension;
    }

    ElementType type(int cell) {
        return types[cell];
    }

    int node(int cell, int index) {
        return nodes[starts[cell] + index];
    }

    /** Returns the highest order of any cell. */
    int order() {
        return hasOrder(2) ? 2 : 1;
    }

    boolean hasOrder(int order) {
        return Arrays.stream(types, 0, count).anyMatch(type -> type.order() == order);
    }

    /** Returns whether each cell has all the nodes of the highest order. */
    boolean isComplete() {
        int order = order();
        return Arrays.stream(types, 0, count)
                .allMatch(type -> type.nodeCount() == type.shape().nodeCount(order));
    }

    int[] connectivity() {
        return Arrays.copyOf(nodes, starts[count]);
    }

    CellShape[] shapes() {
        return Arrays.stream(types, 0, count).map(ElementType::shape).toArray(CellShape[]::new);
    }

    long[] tags() {
        return Arrays.copyOf(tags, count);
    }

    private void append(long tag, ElementType type, int[] elementNodes) {
        if (count == LIMIT) {
            throw new InputException("the mesh has more cells than the limit of " + LIMIT);
        }
        int end = starts[count] + type.nodeCount();
        types = Growth.toHold(types, count + 1);
        tags = Growth.toHold(tags, count + 1);
        starts = Growth.toHold(starts, count + 2);
        nodes = Growth.toHold(nodes, end);
        types[count] = type;
        tags[count] = tag;
        System.arraycopy(elementNodes, 0, nodes, starts[count], type.nodeCount());
        starts[++count] = end;
    }

    private boolean hasCorners(int cell, CellShape shape, int[] elementNodes) {
        if (types[cell].shape() != shape) {
            return false;
        }
        int[] own = Arrays.copyOfRange(nodes, starts[cell], starts[cell] + shape.cornerCount());
        int[] other = Arrays.copyOf(elementNodes, shape.cornerCount());
        Arrays.sort(own);
        Arrays.sort(other);
        return Arrays.equals(own, other);
    }
}
