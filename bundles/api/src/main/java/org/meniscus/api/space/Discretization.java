package org.meniscus.api.space;

import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A {@link Space} made ready for computing. A field on it is an array of {@link #dofCount()} coefficients, in an order
 * chosen for speed: the entries that this rank owns, then its ghosts. Use it from one thread at a time.
 */
@ProviderType
public interface Discretization {
    /** Returns the space; in a parallel run, this rank's cells of it, numbered from 0. */
    Space space();

    /** Returns the dimension of the cells. */
    int dimension();

    /** Returns the number of components of a velocity: 2 in a plane of constant z, else 3. */
    int ambientDimension();

    /** Returns the length of a field. */
    int dofCount();

    /** Returns how many of a field's entries, from the first, this rank owns. A sum over those and over the ranks counts each once. */
    default int ownedCount() {
        return dofCount();
    }

    /** Returns the area or volume of the domain. */
    double measure();

    /** Returns whether all cells are quadrilaterals or hexahedra. */
    boolean isTensorProduct();

    /** Returns the quadrature points of all cells. */
    PointSet cells();

    /** Returns the region of some unknowns. The ranks that hold one must agree on it. */
    default Region region(boolean[] unknowns) {
        return whole();
    }

    /** Returns the region of all unknowns. */
    default Region whole() {
        PointSet all = cells();
        return new Region() {
            @Override
            public PointSet cells() {
                return all;
            }

            @Override
            public boolean contains(int unknown) {
                return true;
            }

            @Override
            public boolean isWhole() {
                return true;
            }
        };
    }

    /** Returns the quadrature points of the boundary. */
    PointSet boundary();

    /**
     * Returns points of one's own choice in some cells. Their weights are |det J|.
     *
     * @param cells the mesh's numbers of the cells
     * @param points gives the reference coordinates of the points in a cell of each shape
     */
    PointSet sample(int[] cells, Function<CellShape, double[][]> points);

    /**
     * Finds points in the mesh.
     *
     * @param coordinates x, y and z of each point in turn; z is ignored in a plane of constant z
     */
    LocatedPoints locate(double[] coordinates);

    /** Returns points that are given by a cell and ξ in it. */
    LocatedPoints locate(int[] cells, double[][] referencePoints);

    /** Returns a probe for one thread. The first call indexes the mesh, and must not be made within a visit. */
    Probe newProbe();

    /** Returns x, y and z of each unknown's node in turn. */
    double[] nodes();

    /** Returns the field that has the given value at each unknown's node. It may be the same array. */
    double[] fieldThrough(double[] valuesAtNodes);

    /** Returns the field that equals the first component of a function at the nodes of the space. */
    default double[] interpolate(Field function, double time) {
        return interpolate(function, 1, time)[0];
    }

    /** Returns such a field for each of the first few components. */
    double[][] interpolate(Field function, int components, double time);

    /**
     * Returns the field for values at the nodes of a {@link NodalMesh}, taken between the nodes as the coordinates are.
     *
     * @param valueAtNode is called from one thread, and only for nodes that are in a cell
     */
    double[] interpolateNodes(IntToDoubleFunction valueAtNode);

    /** Returns a new matrix of zeros. */
    Matrix newMatrix();

    /** Returns the link to the other ranks. */
    Communicator communicator();

    /** Calls a task for each number from 0 to {@code count - 1}, on all threads. A call within a task or a visit throws an {@link IllegalStateException}. */
    void inParallel(int count, IntConsumer task);
}
