package org.meniscus.space.nurbs.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Space;

/** The space: for each patch the splines of the geometry and those of the fields, on the same spans. */
final class NurbsSpace implements Space {
    private final Mesh mesh;
    private final List<SplinePatch> geometry;
    private final List<SplinePatch> fields;
    private final IntBinaryOperator unknown;
    private final int dofCount;
    private final int[] firstCell;

    /** {@code unknown} gives the number of a function, from its patch and its place in that. */
    NurbsSpace(
            Mesh mesh, List<SplinePatch> geometry, List<SplinePatch> fields, IntBinaryOperator unknown, int dofCount) {
        this.mesh = mesh;
        this.geometry = geometry;
        this.fields = fields;
        this.unknown = unknown;
        this.dofCount = dofCount;
        firstCell = new int[fields.size()];
        for (int patch = 1; patch < firstCell.length; patch++) {
            firstCell[patch] = firstCell[patch - 1] + fields.get(patch - 1).cellCount();
        }
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public int dofCount() {
        return dofCount;
    }

    @Override
    public Basis basis(int cell) {
        int patch = patch(cell);
        return fields.get(patch).basis(cell - firstCell[patch]);
    }

    @Override
    public void dofs(int cell, int[] out) {
        int patch = patch(cell);
        int[] functions = fields.get(patch).functions(cell - firstCell[patch]);
        for (int i = 0; i < functions.length; i++) {
            out[i] = unknown.applyAsInt(patch, functions[i]);
        }
    }

    @Override
    public Basis geometry(int cell) {
        int patch = patch(cell);
        return geometry.get(patch).basis(cell - firstCell[patch]);
    }

    @Override
    public void controlPoints(int cell, double[] out) {
        int patch = patch(cell);
        geometry.get(patch).controlPoints(cell - firstCell[patch], out);
    }

    private int patch(int cell) {
        int found = Arrays.binarySearch(firstCell, cell);
        return found >= 0 ? found : -found - 2;
    }
}
