package org.meniscus.api.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.meniscus.api.InputException;

/** A mesh given as arrays. It keeps the arrays that it is given, so they must not change afterwards. */
public final class UnstructuredMesh implements NodalMesh {
    /** A 2D mesh is flat if its z varies by less than this fraction of its extent. */
    static final double FLATNESS = 1e-12;

    /** The elements of a file, where they had to be split into a mesh's cells. */
    public record Elements(int count, int vertexCount, int order) {}

    private final int order;
    private final Optional<Elements> splitFrom;
    private final double[] coordinates;
    private final CellShape[] shapes;
    private final int[] nodes;
    private final long[] labels;
    private final int[] starts;
    private final int vertexCount;
    private final int ambientDimension;
    private final Map<String, Sides> boundaries;

    /**
     * Makes a mesh and checks its arrays.
     *
     * @param order 1 or 2, the same for all cells
     * @param coordinates x, y and z of each node in turn
     * @param shapes of each cell, all of one dimension
     * @param nodes of each cell in turn, {@link CellShape#nodeCount} of them
     * @param labels the number by which the user knows each cell
     * @throws InputException if the arrays do not fit together
     */
    public UnstructuredMesh(int order, double[] coordinates, CellShape[] shapes, int[] nodes, long[] labels) {
        require(order == 1 || order == 2, "cells must be of order 1 or 2");
        require(shapes.length > 0, "the mesh has no cells");
        require(coordinates.length % 3 == 0, "each node needs x, y and z");
        require(labels.length == shapes.length, "each cell needs one label");
        this.order = order;
        this.coordinates = coordinates;
        this.shapes = shapes;
        this.nodes = nodes;
        this.labels = labels;
        boundaries = Map.of();
        splitFrom = Optional.empty();
        starts = new int[shapes.length + 1];
        for (int cell = 0; cell < shapes.length; cell++) {
            require(shapes[cell].dimension() == dimension(), "2D and 3D cells are mixed");
            starts[cell + 1] = starts[cell] + shapes[cell].nodeCount(order);
        }
        if (starts[shapes.length] != nodes.length) {
            throw new InputException("the cells need " + starts[shapes.length] + " nodes, not " + nodes.length);
        }
        for (int i = 0; i < coordinates.length; i++) {
            if (!Double.isFinite(coordinates[i])) {
                throw new InputException("xyz".charAt(i % 3) + " of node " + i / 3 + " is " + coordinates[i]);
            }
        }
        vertexCount = checkedCorners().cardinality();
        ambientDimension = dimension() == 2 && extent(2) <= FLATNESS * Math.max(extent(0), extent(1)) ? 2 : 3;
    }

    private UnstructuredMesh(
            UnstructuredMesh same, int ambientDimension, Map<String, Sides> boundaries, Optional<Elements> splitFrom) {
        this.splitFrom = splitFrom;
        order = same.order;
        coordinates = same.coordinates;
        shapes = same.shapes;
        nodes = same.nodes;
        labels = same.labels;
        starts = same.starts;
        vertexCount = same.vertexCount;
        this.ambientDimension = ambientDimension;
        this.boundaries = boundaries;
    }

    /** Returns this mesh as a part of another. A flat part of a surface still lies in 3D. */
    public UnstructuredMesh inSpaceOf(Mesh whole) {
        return new UnstructuredMesh(this, whole.ambientDimension(), boundaries, splitFrom);
    }

    /** Returns this mesh with a note of what its cells were split from. */
    public UnstructuredMesh asSplitFrom(Elements elements) {
        return new UnstructuredMesh(this, ambientDimension, boundaries, Optional.of(elements));
    }

    /** Returns what the cells were split from, if they are not a file's own. */
    public Optional<Elements> splitFrom() {
        return splitFrom;
    }

    /**
     * Returns this mesh with names for parts of its boundary.
     *
     * @throws InputException if a side is not one of this mesh
     */
    public UnstructuredMesh withBoundaries(Map<String, Sides> named) {
        int[] sideCounts = new int[1 + CellShape.HEXAHEDRON.cornerCount()];
        Arrays.stream(CellShape.values())
                .filter(shape -> shape.dimension() == dimension())
                .forEach(shape -> sideCounts[shape.cornerCount()] = shape.sides().length);
        named.forEach((name, sides) -> {
            for (int i = 0; i < sides.count(); i++) {
                int cell = sides.cells()[i];
                int index = sides.indices()[i];
                if (cell < 0
                        || cell >= cellCount()
                        || index < 0
                        || index >= sideCounts[shape(cell).cornerCount()]) {
                    throw new InputException("the boundary \"" + name + "\" has side " + index + " of cell " + cell
                            + ", which the mesh lacks");
                }
            }
        });
        return new UnstructuredMesh(
                this, ambientDimension, Collections.unmodifiableMap(new LinkedHashMap<>(named)), splitFrom);
    }

    @Override
    public Map<String, Sides> boundaries() {
        return boundaries;
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new InputException(fault);
        }
    }

    private BitSet checkedCorners() {
        BitSet corners = new BitSet(nodeCount());
        for (int cell = 0; cell < shapes.length; cell++) {
            for (int index = 0; index < starts[cell + 1] - starts[cell]; index++) {
                int node = node(cell, index);
                if (node < 0 || node >= nodeCount()) {
                    throw new InputException("element " + labels[cell] + " refers to node " + node
                            + ", but the nodes count from 0 to " + (nodeCount() - 1));
                }
                if (index < shapes[cell].cornerCount()) {
                    corners.set(node);
                }
            }
        }
        return corners;
    }

    private double extent(int axis) {
        var range =
                Arrays.stream(nodes).mapToDouble(node -> coordinate(node, axis)).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    @Override
    public int dimension() {
        return shapes[0].dimension();
    }

    @Override
    public int ambientDimension() {
        return ambientDimension;
    }

    @Override
    public int cellCount() {
        return shapes.length;
    }

    @Override
    public int vertexCount() {
        return vertexCount;
    }

    @Override
    public int order() {
        return order;
    }

    @Override
    public int nodeCount() {
        return coordinates.length / 3;
    }

    @Override
    public double coordinate(int node, int axis) {
        return coordinates[3 * node + axis];
    }

    @Override
    public CellShape shape(int cell) {
        return shapes[cell];
    }

    @Override
    public int node(int cell, int index) {
        return nodes[starts[cell] + index];
    }

    @Override
    public long label(int cell) {
        return labels[cell];
    }
}
