package org.meniscus.api.mesh;

/** A mesh whose cells list their nodes, in the order of {@link CellShape#nodes}. Nodes and cells count from 0. */
public sealed interface NodalMesh extends Mesh permits Grid, UnstructuredMesh {
    /** Returns 1 if the cells have only corners, 2 if they are curved through further nodes. */
    int order();

    /** Returns the number of nodes. Some may be in no cell. */
    int nodeCount();

    /** Returns x, y or z of a node, for axis 0, 1 or 2. */
    double coordinate(int node, int axis);

    /** Returns one of the nodes of a cell. */
    int node(int cell, int index);

    @Override
    default int corner(int cell, int index) {
        return node(cell, index);
    }

    /** Returns x, y and z of the mean of each cell's corners, which is where a value in the cell is taken to lie. */
    default double[] cellCentres() {
        double[] centres = new double[3 * cellCount()];
        for (int i = 0; i < centres.length; i++) {
            int corners = shape(i / 3).cornerCount();
            for (int corner = 0; corner < corners; corner++) {
                centres[i] += coordinate(node(i / 3, corner), i % 3) / corners;
            }
        }
        return centres;
    }
}
