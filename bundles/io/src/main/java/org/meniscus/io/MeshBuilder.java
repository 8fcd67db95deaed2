package org.meniscus.io;

import java.util.Arrays;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.UnstructuredMesh;

/**
 * Collects the nodes and cells of a file. The mesh is the distinct cells of the highest dimension, all raised to the
 * complete cells of the highest order.
 */
public final class MeshBuilder {
    /** At 27 nodes each, this many cells still fit in one array. */
    public static final int CELL_LIMIT = 75_000_000;

    public static final int NODE_LIMIT = 500_000_000;

    private final Cells cells = new Cells();
    private final NamedSides namedSides = new NamedSides();
    private double[] coordinates = new double[0];
    private int nodeCount;

    /** Adds a node, and returns its index. */
    public int addNode(double[] point) {
        requireRoomForNode(nodeCount);
        coordinates = Growth.toHold(coordinates, 3 * nodeCount + 3);
        System.arraycopy(point, 0, coordinates, 3 * nodeCount, 3);
        return nodeCount++;
    }

    static void requireRoomForNode(int count) {
        if (count == NODE_LIMIT) {
            throw new InputException("the mesh has more nodes than the limit of " + NODE_LIMIT);
        }
    }

    /**
     * Adds a cell by the first few of its {@link CellShape#nodes}: the corners, with the edges, or all.
     *
     * @return its index in the mesh, also if it repeats another, as long as no cell of a higher dimension comes
     */
    public int addCell(long label, CellShape shape, int givenNodes, int[] nodes) {
        return cells.add(label, shape, givenNodes, nodes);
    }

    /** Names the side that has 2, 3 or 4 corners, if it turns out to lie on the boundary. */
    public void nameSide(String name, int[] corners) {
        namedSides.add(name, corners);
    }

    /** Returns x, y or z of a node. */
    public double coordinate(int node, int axis) {
        return coordinates[3 * node + axis];
    }

    /** Returns the number of cells that the mesh would have now. */
    public int cellCount() {
        return cells.count();
    }

    /** Makes the mesh. */
    public BuiltMesh build() {
        if (cells.isComplete()) {
            return new BuiltMesh(
                    mesh(Arrays.copyOf(coordinates, 3 * nodeCount), cells.connectivity()), null, cells.repeats());
        }
        Completion completion = new Completion(cells, nodeCount);
        return new BuiltMesh(
                mesh(completion.extend(coordinates, 3), completion.connectivity()), completion, cells.repeats());
    }

    private UnstructuredMesh mesh(double[] allCoordinates, int[] connectivity) {
        UnstructuredMesh mesh =
                new UnstructuredMesh(cells.order(), allCoordinates, cells.shapes(), connectivity, cells.tags());
        return mesh.withBoundaries(namedSides.of(mesh));
    }
}
