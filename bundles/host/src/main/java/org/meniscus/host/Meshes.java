package org.meniscus.host;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.Sides;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.host.internal.arrays.Checks;
import org.meniscus.host.internal.arrays.SideSearch;

/** Makes a mesh from a host's arrays. */
public final class Meshes {
    private Meshes() {}

    /**
     * Copies arrays into a mesh. A cell's number of nodes tells its shape and order. Shapes may be mixed, orders not.
     *
     * @param dimension of the cells and of the coordinates, 2 or 3; for a surface in 3D, see {@link #ofSurface}
     * @param coordinates of each node in turn
     * @param cells the nodes of each, counted from 0, in Gmsh's order: see {@link CellShape#nodes}
     * @throws InputException if the arrays do not fit together
     */
    public static NodalMesh of(int dimension, double[] coordinates, int[][] cells) {
        if (dimension != 2 && dimension != 3) {
            throw new InputException("the dimension must be 2 or 3, but is " + dimension);
        }
        return of(dimension, dimension, coordinates, cells);
    }

    /** As {@link #of}, for 2D cells whose nodes have 3 coordinates. */
    public static NodalMesh ofSurface(double[] coordinates, int[][] cells) {
        return of(2, 3, coordinates, cells);
    }

    /**
     * Returns a mesh with a name for some of its sides, for {@link Setup#boundary(String, String)}.
     *
     * @param sides the corners of each, in any order; further nodes of a curved side do no harm
     * @throws InputException if one is no side of a cell, or the mesh is a grid, whose sides have their names
     */
    public static NodalMesh withBoundary(NodalMesh mesh, String name, int[][] sides) {
        if (!(mesh instanceof UnstructuredMesh cells)) {
            throw new InputException("a grid's boundaries are "
                    + String.join(", ", mesh.boundaries().keySet()));
        }
        Map<String, Sides> named = new LinkedHashMap<>(mesh.boundaries());
        named.put(name, InputException.within("boundary \"" + name + "\"", () -> SideSearch.find(mesh, sides)));
        return cells.withBoundaries(named);
    }

    private static NodalMesh of(int dimension, int ambient, double[] coordinates, int[][] cells) {
        int order = cells.length == 0 || shape(dimension, 1, cells[0]).isPresent() ? 1 : 2;
        CellShape[] shapes = new CellShape[cells.length];
        Arrays.setAll(
                shapes,
                cell -> shape(dimension, order, cells[cell])
                        .orElseThrow(() -> new InputException("cell " + cell + " has " + cells[cell].length
                                + " nodes, but in " + dimension + "D all cells must have one of "
                                + nodeCounts(dimension, 1)
                                + ", or all one of " + nodeCounts(dimension, 2))));
        return new UnstructuredMesh(
                order,
                Checks.pointsIn3d("node", coordinates, ambient),
                shapes,
                Arrays.stream(cells).flatMapToInt(Arrays::stream).toArray(),
                IntStream.range(0, cells.length).asLongStream().toArray());
    }

    private static Optional<CellShape> shape(int dimension, int order, int[] nodes) {
        return shapes(dimension)
                .filter(shape -> shape.nodeCount(order) == nodes.length)
                .findFirst();
    }

    private static List<Integer> nodeCounts(int dimension, int order) {
        return shapes(dimension).map(shape -> shape.nodeCount(order)).sorted().toList();
    }

    private static Stream<CellShape> shapes(int dimension) {
        return Arrays.stream(CellShape.values()).filter(shape -> shape.dimension() == dimension);
    }
}
