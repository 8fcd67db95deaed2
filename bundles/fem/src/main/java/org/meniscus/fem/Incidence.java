package org.meniscus.fem;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.layout.Lists;

/** Which points each cell has, and which cells each point has. The points are unknowns or corners, and count from 0. */
public final class Incidence {
    private final Lists pointsOfCells;
    private final Lists cellsOfPoints;

    private Incidence(Lists pointsOfCells) {
        this.pointsOfCells = pointsOfCells;
        cellsOfPoints = pointsOfCells.transposed(
                1 + Arrays.stream(pointsOfCells.items()).max().orElseThrow());
    }

    /** Returns the unknowns of the cells, in the numbering of fields and the order of their functions. */
    public static Incidence ofUnknowns(Discretization discretization) {
        Space space = discretization.space();
        int[] starts =
                starts(space.mesh().cellCount(), cell -> space.basis(cell).size());
        int[] points = new int[starts[starts.length - 1]];
        discretization.cells().forEach(batch -> {
            int[] dofs = batch.dofs();
            for (int i = 0; i < dofs.length; i++) {
                points[starts[batch.cells()[i % batch.lanes()]] + i / batch.lanes()] = dofs[i];
            }
        });
        return new Incidence(new Lists(starts, points));
    }

    /** Returns the corners of the cells, numbered by a function of the cell and the corner's place in it. */
    public static Incidence ofCorners(Mesh mesh, IntBinaryOperator number) {
        int[] starts = starts(mesh.cellCount(), cell -> mesh.shape(cell).cornerCount());
        int[] points = new int[starts[starts.length - 1]];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int i = starts[cell]; i < starts[cell + 1]; i++) {
                points[i] = number.applyAsInt(cell, i - starts[cell]);
            }
        }
        return new Incidence(new Lists(starts, points));
    }

    /** Takes the points of each cell in turn, and where those of each cell start, with their number at the end. */
    public static Incidence of(int[] starts, int[] points) {
        return new Incidence(new Lists(starts, points));
    }

    private static int[] starts(int cells, IntUnaryOperator size) {
        int[] starts = new int[cells + 1];
        for (int cell = 0; cell < cells; cell++) {
            starts[cell + 1] = starts[cell] + size.applyAsInt(cell);
        }
        return starts;
    }

    /** Returns the number of points. Some may be in no cell. */
    public int pointCount() {
        return cellsOfPoints.count();
    }

    /** Returns the number of cells. */
    public int cellCount() {
        return pointsOfCells.count();
    }

    /** Returns the number of points of a cell. */
    public int pointsIn(int cell) {
        return pointsOfCells.size(cell);
    }

    /** Returns one of the points of a cell. */
    public int point(int cell, int index) {
        return pointsOfCells.item(cell, index);
    }

    /** Returns the number of cells at a point. */
    public int cellsAt(int point) {
        return cellsOfPoints.size(point);
    }

    /** Returns one of the cells at a point. */
    public int cell(int point, int index) {
        return cellsOfPoints.item(point, index);
    }

    /** Returns the place of a point among those of a cell, or -1. */
    public int indexIn(int cell, int point) {
        int index = pointsIn(cell) - 1;
        while (index >= 0 && point(cell, index) != point) {
            index--;
        }
        return index;
    }
}
