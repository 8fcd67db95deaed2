package org.meniscus.io.mesh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.io.Growth;
import org.meniscus.io.HashIndex;

/** The distinct elements of the highest dimension so far, in the order of the file. */
final class Cells {
    private final Map<Long, Integer> repeats = new HashMap<>();
    private HashIndex byCorners = new HashIndex();
    private CellShape[] shapes = new CellShape[0];
    private long[] tags = new long[0];
    private int[] starts = {0};
    private int[] nodes = new int[0];
    private int[] elements = new int[0];
    private int elementCount;
    private int count;
    private int dimension;

    /**
     * Adds an element, unless a cell has the same corners: MSH 2 repeats an element for each of its groups.
     *
     * @return the element that it is or repeats; -1 if its dimension is too low
     */
    int add(long tag, CellShape shape, int nodeCount, int[] elementNodes) {
        if (shape.dimension() > dimension) {
            repeats.clear();
            dimension = shape.dimension();
            byCorners = new HashIndex();
            count = 0;
            elementCount = 0;
        }
        if (shape.dimension() < dimension) {
            return -1;
        }
        long hash = hash(shape, elementNodes);
        int same = byCorners.find(hash, cell -> hasCorners(cell, shape, elementNodes));
        if (same != HashIndex.ABSENT) {
            repeats.put(tag, elements[same]);
            return elements[same];
        }
        byCorners.add(hash, count);
        elementCount++;
        append(tag, shape, nodeCount, elementNodes);
        return elementCount - 1;
    }

    /** Adds an element that is made of pieces. If its first piece is known, it is a repeat. */
    int add(long tag, List<Piece> pieces) {
        Piece first = pieces.get(0);
        int before = first.shape().dimension() > dimension ? 0 : elementCount;
        int element = add(tag, first.shape(), first.nodes().length, first.nodes());
        if (element == before) {
            for (Piece piece : pieces.subList(1, pieces.size())) {
                byCorners.add(hash(piece.shape(), piece.nodes()), count);
                append(tag, piece.shape(), piece.nodes().length, piece.nodes());
            }
        }
        return element;
    }

    private static long hash(CellShape shape, int[] nodes) {
        long hash = 0;
        for (int corner = 0; corner < shape.cornerCount(); corner++) {
            hash += HashIndex.hash(nodes[corner]);
        }
        return hash;
    }

    /** Returns these cells, each replaced by its pieces. */
    Cells split(Function<Piece, List<Piece>> splitting) {
        Cells split = new Cells();
        split.repeats.putAll(repeats);
        for (int cell = 0; cell < count; cell++) {
            long tag = tags[cell];
            Piece whole = new Piece(shapes[cell], Arrays.copyOfRange(nodes, starts[cell], starts[cell + 1]));
            split.elementCount = elements[cell] + 1;
            InputException.within("element " + tag, () -> splitting.apply(whole))
                    .forEach(piece -> split.append(tag, piece.shape(), piece.nodes().length, piece.nodes()));
        }
        return split;
    }

    void renumber(IntUnaryOperator number) {
        for (int i = 0; i < starts[count]; i++) {
            nodes[i] = number.applyAsInt(nodes[i]);
        }
    }

    /** Returns the element that each cell is, or is a piece of. */
    int[] elements() {
        return Arrays.copyOf(elements, count);
    }

    /** Returns the element that each repeated one repeats, by its tag. */
    Map<Long, Integer> repeats() {
        return repeats;
    }

    int count() {
        return count;
    }

    CellShape shape(int cell) {
        return shapes[cell];
    }

    int nodeCount(int cell) {
        return starts[cell + 1] - starts[cell];
    }

    int node(int cell, int index) {
        return nodes[starts[cell] + index];
    }

    /** Returns the highest order of any cell. */
    int order() {
        return hasOrder(2) ? 2 : 1;
    }

    boolean hasOrder(int order) {
        return IntStream.range(0, count)
                .anyMatch(cell -> (nodeCount(cell) == shapes[cell].cornerCount() ? 1 : 2) == order);
    }

    /** Returns whether each cell has all the nodes of the highest order. */
    boolean isComplete() {
        int order = order();
        return IntStream.range(0, count).allMatch(cell -> nodeCount(cell) == shapes[cell].nodeCount(order));
    }

    int[] connectivity() {
        return Arrays.copyOf(nodes, starts[count]);
    }

    CellShape[] shapes() {
        return Arrays.copyOf(shapes, count);
    }

    long[] tags() {
        return Arrays.copyOf(tags, count);
    }

    private void append(long tag, CellShape shape, int nodeCount, int[] elementNodes) {
        if (count == MeshBuilder.CELL_LIMIT) {
            throw new InputException("the mesh has more cells than the limit of " + MeshBuilder.CELL_LIMIT);
        }
        int end = starts[count] + nodeCount;
        shapes = Growth.toHold(shapes, count + 1);
        tags = Growth.toHold(tags, count + 1);
        elements = Growth.toHold(elements, count + 1);
        starts = Growth.toHold(starts, count + 2);
        nodes = Growth.toHold(nodes, end);
        shapes[count] = shape;
        tags[count] = tag;
        elements[count] = elementCount - 1;
        System.arraycopy(elementNodes, 0, nodes, starts[count], nodeCount);
        starts[++count] = end;
    }

    private boolean hasCorners(int cell, CellShape shape, int[] elementNodes) {
        if (shapes[cell] != shape) {
            return false;
        }
        int[] own = Arrays.copyOfRange(nodes, starts[cell], starts[cell] + shape.cornerCount());
        int[] other = Arrays.copyOf(elementNodes, shape.cornerCount());
        Arrays.sort(own);
        Arrays.sort(other);
        return Arrays.equals(own, other);
    }
}
