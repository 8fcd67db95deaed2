package org.meniscus.api.mesh;

import java.util.Map;

/** The shape of the domain and its division into cells. A plain value: it holds no code of the service that made it. */
public sealed interface Mesh permits NodalMesh, SplineMesh {
    /** Returns the dimension of the cells, 2 or 3. */
    int dimension();

    /** Returns 2 if the mesh lies in a plane of constant z, else 3. */
    int ambientDimension();

    /** Returns the number of cells. */
    int cellCount();

    /** Returns the number of distinct cell corners. */
    int vertexCount();

    /** Returns the shape of a cell. */
    CellShape shape(int cell);

    /** Returns a number for a corner of a cell, which is the same in all cells that meet there, and not negative. */
    int corner(int cell, int index);

    /** Returns the number by which the user knows a cell, such as its tag in the file. */
    long label(int cell);

    /** Returns the parts of the boundary that have a name, such as a file's groups. They may overlap. */
    default Map<String, Sides> boundaries() {
        return Map.of();
    }
}
