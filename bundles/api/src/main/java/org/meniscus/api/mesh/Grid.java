package org.meniscus.api.mesh;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;

/**
 * A box divided along each axis. Nodes and cells are numbered with x fastest and are computed when asked for, so a
 * grid takes no memory to speak of.
 */
public final class Grid implements NodalMesh {
    // The corners of each cell within its box, as bits: 1 is a step in x, 2 in y, 4 in z.
    private static final int[][] BOX = {{0, 1, 3, 2, 4, 5, 7, 6}};
    private static final int[][] TRIANGLES = {{0, 1, 3}, {0, 3, 2}};
    private static final int[][] TETRAHEDRA = {
        {0, 1, 3, 7}, {0, 5, 1, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 6, 4, 7}
    };

    private final double[][] breaks;
    private final CellShape shape;
    private final int[][] cellsOfBox;
    private final int cellCount;
    private final int nodeCount;

    /**
     * Makes a grid.
     *
     * @param breaks for each of 2 or 3 axes, the rising coordinates at which cells meet or end
     * @param simplex whether to cut each box into 2 triangles or 6 tetrahedra
     * @throws InputException if the breaks do not rise, or the cells are too many to number
     */
    public Grid(double[][] breaks, boolean simplex) {
        if (breaks.length != 2 && breaks.length != 3) {
            throw new InputException("a box has 2 or 3 axes, not " + breaks.length);
        }
        boolean flat = breaks.length == 2;
        this.breaks = Arrays.stream(breaks).map(double[]::clone).toArray(double[][]::new);
        if (simplex) {
            shape = flat ? CellShape.TRIANGLE : CellShape.TETRAHEDRON;
            cellsOfBox = flat ? TRIANGLES : TETRAHEDRA;
        } else {
            shape = flat ? CellShape.QUADRILATERAL : CellShape.HEXAHEDRON;
            cellsOfBox = BOX;
        }
        double cells = cellsOfBox.length;
        double nodes = 1;
        for (int axis = 0; axis < breaks.length; axis++) {
            requireRising(breaks[axis], "xyz".charAt(axis));
            cells *= breaks[axis].length - 1;
            nodes *= breaks[axis].length;
        }
        if (Math.max(cells, nodes) > Integer.MAX_VALUE) {
            throw new InputException(String.format(
                    Locale.ROOT, "the box has %.3g cells; the limit is %d cells or nodes", cells, Integer.MAX_VALUE));
        }
        cellCount = (int) cells;
        nodeCount = (int) nodes;
    }

    private static void requireRising(double[] breaks, char axis) {
        if (breaks.length < 2) {
            throw new InputException("a box needs at least one cell along " + axis);
        }
        for (int i = 1; i < breaks.length; i++) {
            double size = breaks[i] - breaks[i - 1];
            if (!Double.isFinite(size) || size <= 0) {
                throw new InputException("cell " + i + " along " + axis + " runs from " + breaks[i - 1] + " to "
                        + breaks[i] + ", but its size must be above 0");
            }
        }
    }

    /** Returns the coordinates at which cells meet or end along an axis. */
    public double[] breaks(int axis) {
        return breaks[axis].clone();
    }

    @Override
    public int dimension() {
        return breaks.length;
    }

    @Override
    public int ambientDimension() {
        return breaks.length;
    }

    @Override
    public int cellCount() {
        return cellCount;
    }

    @Override
    public int vertexCount() {
        return nodeCount;
    }

    @Override
    public int order() {
        return 1;
    }

    @Override
    public int nodeCount() {
        return nodeCount;
    }

    @Override
    public double coordinate(int node, int axis) {
        if (axis >= breaks.length) {
            return 0;
        }
        int index = node;
        for (int before = 0; before < axis; before++) {
            index /= breaks[before].length;
        }
        return breaks[axis][index % breaks[axis].length];
    }

    @Override
    public CellShape shape(int cell) {
        return shape;
    }

    @Override
    public int node(int cell, int index) {
        int steps = cellsOfBox[cell % cellsOfBox.length][index];
        int box = cell / cellsOfBox.length;
        int node = 0;
        int stride = 1;
        for (int axis = 0; axis < breaks.length; axis++) {
            int count = breaks[axis].length - 1;
            node += stride * (box % count + ((steps >> axis) & 1));
            box /= count;
            stride *= count + 1;
        }
        return node;
    }

    /** Writes x, y and z of each of a cell's nodes in turn. That is several times as fast as asking for each. */
    public void coordinatesOfCell(int cell, double[] out) {
        int[] corners = cellsOfBox[cell % cellsOfBox.length];
        int box = cell / cellsOfBox.length;
        for (int axis = 0; axis < 3; axis++) {
            int count = axis < breaks.length ? breaks[axis].length - 1 : 1;
            int first = box % count;
            box /= count;
            for (int k = 0; k < shape.cornerCount(); k++) {
                out[3 * k + axis] = axis < breaks.length ? breaks[axis][first + ((corners[k] >> axis) & 1)] : 0;
            }
        }
    }

    @Override
    public long label(int cell) {
        return cell + 1L;
    }

    /** Returns the sides of the box: xmin, xmax, ymin, ymax, and in 3D zmin and zmax. */
    @Override
    public Map<String, Sides> boundaries() {
        Map<String, Sides> named = new LinkedHashMap<>();
        for (int axis = 0; axis < breaks.length; axis++) {
            named.put("xyz".charAt(axis) + "min", sidesAt(axis, 0));
            named.put("xyz".charAt(axis) + "max", sidesAt(axis, 1));
        }
        return named;
    }

    /** Returns the sides at the lower (0) or the upper (1) end of an axis. */
    private Sides sidesAt(int axis, int end) {
        int stride = IntStream.range(0, axis)
                .map(before -> breaks[before].length - 1)
                .reduce(1, (a, b) -> a * b);
        int count = breaks[axis].length - 1;
        int[][] sides = shape.sides();
        IntStream.Builder cells = IntStream.builder();
        IntStream.Builder indices = IntStream.builder();
        for (int part = 0; part < cellsOfBox.length; part++) {
            int[] steps = cellsOfBox[part];
            for (int side = 0; side < sides.length; side++) {
                if (Arrays.stream(sides[side]).allMatch(corner -> ((steps[corner] >> axis) & 1) == end)) {
                    for (int place = 0; place < cellCount / cellsOfBox.length / count; place++) {
                        int box = place % stride + stride * (end * (count - 1) + count * (place / stride));
                        cells.add(box * cellsOfBox.length + part);
                        indices.add(side);
                    }
                }
            }
        }
        return new Sides(cells.build().toArray(), indices.build().toArray());
    }
}
