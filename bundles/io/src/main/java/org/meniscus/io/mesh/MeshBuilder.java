package org.meniscus.io.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.io.Growth;

/**
 * Collects the nodes and elements of a file. The mesh is the distinct elements of the highest dimension, all raised to the
 * complete cells of the highest order. An element of no usual shape, or of an order above 2, becomes several cells, which
 * have its label and meet their neighbours side to side.
 *
 * <p>Each way to add an element returns its index, also if it repeats another, as long as none of a higher dimension comes.
 */
public final class MeshBuilder {
    /** At 27 nodes each, this many cells still fit in one array. */
    public static final int CELL_LIMIT = 75_000_000;

    public static final int NODE_LIMIT = 500_000_000;

    /** The most corners of a polygon, and faces of a polyhedron. */
    private static final int POLYTOPE_LIMIT = 500;

    private record Side(String name, int[] corners) {}

    private Cells cells = new Cells();
    private final List<Side> sides = new ArrayList<>();
    private final DerivedNodes derived = new DerivedNodes();
    private final Polygons polygons = new Polygons(derived, this::position);
    private final Polyhedra polyhedra = new Polyhedra(derived, this::position);
    private double[] coordinates = new double[0];
    private int nodeCount;
    private boolean hasPolyhedra;
    private final BitSet highOrderCorners = new BitSet();

    /** How the elements of each dimension are divided. */
    private final Map<Integer, Optional<Subcells>> divisions = new HashMap<>();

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

    /** Adds an element by the first few of its {@link CellShape#nodes}: the corners, with the edges, or all. */
    public int addCell(long label, CellShape shape, int givenNodes, int[] nodes) {
        requireOneOrder(shape.dimension(), Optional.empty());
        return cells.add(label, shape, givenNodes, nodes);
    }

    /** Adds an element by its nodes in a format's order. One of order 1 that repeats a node is taken as the shape that is left. */
    public int addCell(long label, NodeLayout layout, int[] nodes) {
        CellShape shape = layout.shape();
        if (layout.subcells().isPresent()) {
            requireOneOrder(shape.dimension(), layout.subcells());
            Arrays.stream(layout.subcells().get().corners(nodes)).forEach(highOrderCorners::set);
            return cells.add(label, layout.subcells().get().of(nodes, derived));
        }
        int[] ordered = layout.ordered(nodes);
        if (ordered.length == shape.cornerCount() && !shape.isSimplex() && isCollapsed(ordered)) {
            return shape.dimension() == 2
                    ? addPolygon(label, ordered)
                    : addPolyhedron(
                            label,
                            Arrays.stream(shape.sides())
                                    .map(side -> Arrays.stream(side)
                                            .map(corner -> ordered[corner])
                                            .toArray())
                                    .toList());
        }
        return addCell(label, shape, ordered.length, ordered);
    }

    private static boolean isCollapsed(int[] corners) {
        for (int a = 1; a < corners.length; a++) {
            for (int b = 0; b < a; b++) {
                if (corners[a] == corners[b]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Adds an element by its corners in turn. */
    public int addPolygon(long label, int[] corners) {
        requireOneOrder(2, Optional.empty());
        int[] ring = Polygons.withoutRepeats(limited(corners));
        if (ring.length < 3 || isCollapsed(ring)) {
            throw new InputException("the polygon has no area or touches itself");
        }
        return cells.add(
                label,
                polygons.split(ring).stream()
                        .map(piece ->
                                new Piece(piece.length == 3 ? CellShape.TRIANGLE : CellShape.QUADRILATERAL, piece))
                        .toList());
    }

    /** Adds an element by the corners of each face in turn, either way round. */
    public int addPolyhedron(long label, List<int[]> faces) {
        requireOneOrder(3, Optional.empty());
        hasPolyhedra = true;
        List<int[]> rings = faces.stream()
                .map(face -> Polygons.withoutRepeats(limited(face)))
                .filter(ring -> ring.length >= 3)
                .toList();
        if (rings.size() > POLYTOPE_LIMIT) {
            throw new InputException("the polyhedron has more faces than the limit of " + POLYTOPE_LIMIT);
        } else if (rings.stream().anyMatch(MeshBuilder::isCollapsed)) {
            throw new InputException("a face of the polyhedron touches itself");
        }
        return cells.add(label, polyhedra.split(rings));
    }

    private static int[] limited(int[] ring) {
        if (ring.length > POLYTOPE_LIMIT) {
            throw new InputException("a polygon has more corners than the limit of " + POLYTOPE_LIMIT);
        }
        return ring;
    }

    private void requireOneOrder(int dimension, Optional<Subcells> division) {
        Optional<Subcells> first = divisions.computeIfAbsent(dimension, key -> division);
        if (!first.map(Subcells::order).equals(division.map(Subcells::order))) {
            throw new InputException(
                    "cells of order 3 or more are mixed with cells of another order; save the mesh with one order");
        }
    }

    /** Names the side that has some corners in turn, if it turns out to lie on the boundary. */
    public void nameSide(String name, int[] corners) {
        sides.add(new Side(name, Polygons.withoutRepeats(corners)));
    }

    /** Returns x, y or z of a node. */
    public double coordinate(int node, int axis) {
        return coordinates[3 * node + axis];
    }

    private Vector3D position(int node) {
        return new Vector3D(
                derived.value(node, given -> coordinate(given, 0)),
                derived.value(node, given -> coordinate(given, 1)),
                derived.value(node, given -> coordinate(given, 2)));
    }

    /** Returns the number of cells that the mesh would have now. */
    public int cellCount() {
        return cells.count();
    }

    /** Makes the mesh. Nothing may be added afterwards. */
    public BuiltMesh build() {
        for (int followed = 0; followed < polyhedra.dividedCount(); cells = cells.split(polyhedra::conforming)) {
            followed = polyhedra.dividedCount();
        }
        NamedSides named = new NamedSides();
        for (Side side : sides) {
            for (int[] part : partsOf(side.corners)) {
                named.add(
                        side.name,
                        Arrays.stream(part)
                                .map(node -> DerivedNodes.number(node, nodeCount))
                                .toArray());
            }
        }
        cells.renumber(node -> DerivedNodes.number(node, nodeCount));
        List<DerivedNodes.Stencil> stencils = derived.stencils();
        int givenCount = nodeCount;
        Optional<Completion> completion = cells.isComplete()
                ? Optional.empty()
                : Optional.of(new Completion(cells, givenCount + stencils.size()));
        BuiltMesh.Extension extension = (given, components) -> {
            double[] values = DerivedNodes.extend(stencils, given, givenCount, components);
            return completion
                    .map(complete -> complete.extend(values, components))
                    .orElse(values);
        };
        UnstructuredMesh mesh = new UnstructuredMesh(
                cells.order(),
                extension.of(coordinates, 3),
                cells.shapes(),
                completion.map(Completion::connectivity).orElseGet(cells::connectivity),
                cells.tags());
        int[] elements = cells.elements();
        int elementCount = elements[elements.length - 1] + 1;
        UnstructuredMesh noted =
                elementCount == elements.length ? mesh : mesh.asSplitFrom(elementsOf(mesh, elementCount));
        return new BuiltMesh(noted.withBoundaries(named.of(mesh)), extension, elements, cells.repeats());
    }

    private UnstructuredMesh.Elements elementsOf(NodalMesh mesh, int count) {
        BitSet corners = new BitSet();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = 0; k < mesh.shape(cell).cornerCount(); k++) {
                corners.set(mesh.node(cell, k));
            }
        }
        return divisions
                .getOrDefault(mesh.dimension(), Optional.empty())
                .map(division -> new UnstructuredMesh.Elements(count, highOrderCorners.cardinality(), division.order()))
                .orElseGet(() -> new UnstructuredMesh.Elements(
                        count, corners.get(0, nodeCount).cardinality(), mesh.order()));
    }

    private List<int[]> partsOf(int[] corners) {
        if (corners.length < 2 || corners.length > POLYTOPE_LIMIT || isCollapsed(corners)) {
            return List.of();
        }
        Optional<Subcells> division = divisions.getOrDefault(corners.length == 2 ? 2 : 3, Optional.empty());
        if (division.isPresent()) {
            return division.get().sidesOn(corners, derived);
        }
        return polyhedra.isDivided(corners) || (hasPolyhedra && corners.length > 4)
                ? polygons.split(corners, false)
                : corners.length <= 4 ? List.of(corners) : List.of();
    }
}
