package org.meniscus.space.lagrange.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Space;

/** The space, with an unknown for each corner, and at degree 2 for each further node. */
final class LagrangeSpace implements Space {
    private final NodalMesh mesh;
    private final int degree;
    /** The sorted keys of the unknowns; empty if every node of the mesh is the unknown of its own number. */
    private final long[] keys;

    LagrangeSpace(NodalMesh mesh, int degree) {
        this.mesh = mesh;
        this.degree = degree;
        keys = degree == 1 && mesh.vertexCount() == mesh.nodeCount() ? new long[0] : distinctKeys();
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public int dofCount() {
        return keys.length == 0 ? mesh.nodeCount() : keys.length;
    }

    @Override
    public BernsteinBasis basis(int cell) {
        return BernsteinBasis.of(mesh.shape(cell), degree);
    }

    @Override
    public void dofs(int cell, int[] out) {
        for (int i = 0, size = basis(cell).size(); i < size; i++) {
            out[i] = keys.length == 0 ? mesh.node(cell, i) : Arrays.binarySearch(keys, key(cell, i));
        }
    }

    @Override
    public BernsteinBasis geometry(int cell) {
        return BernsteinBasis.of(mesh.shape(cell), mesh.order());
    }

    @Override
    public void controlPoints(int cell, double[] out) {
        if (mesh instanceof Grid grid) {
            grid.coordinatesOfCell(cell, out);
            return;
        }
        BernsteinBasis geometry = geometry(cell);
        for (int k = 0; k < geometry.size(); k++) {
            int node = mesh.node(cell, k);
            for (int axis = 0; axis < 3; axis++) {
                out[3 * k + axis] = mesh.coordinate(node, axis);
            }
        }
        geometry.nodesToControlPoints(out);
    }

    /** Names a node by the lowest pair of corners that it lies between, which all its cells agree on. */
    private long key(int cell, int function) {
        long lowest = Long.MAX_VALUE;
        for (int[] pair : basis(cell).cornerPairs(function)) {
            lowest = Math.min(lowest, ((long) mesh.node(cell, pair[0]) << Integer.SIZE) | mesh.node(cell, pair[1]));
        }
        return lowest;
    }

    private long[] distinctKeys() {
        long[] all = IntStream.range(0, mesh.cellCount())
                .boxed()
                .flatMapToLong(cell -> IntStream.range(0, basis(cell).size()).mapToLong(i -> key(cell, i)))
                .toArray();
        Arrays.sort(all);
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] != all[i - 1])
                .mapToLong(i -> all[i])
                .toArray();
    }
}
