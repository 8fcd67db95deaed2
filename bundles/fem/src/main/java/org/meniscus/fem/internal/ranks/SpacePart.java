package org.meniscus.fem.internal.ranks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.Sides;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.spi.Ranks;

/** One rank's cells of a space, as a space of their own. It keeps nothing of the other cells, unless they are a box's. */
public final class SpacePart implements Space {
    private final Mesh mesh;
    private final Basis[] bases;
    private final Basis[] geometries;
    private final Lists dofs;
    private final int[] held;
    private final ControlPoints controlPoints;

    @FunctionalInterface
    private interface ControlPoints {
        void write(int cell, double[] out);
    }

    public SpacePart(Space whole, Ranks ranks) {
        int[] cells = Partition.ownCells(whole, ranks);
        bases = Arrays.stream(cells).mapToObj(whole::basis).toArray(Basis[]::new);
        geometries = Arrays.stream(cells).mapToObj(whole::geometry).toArray(Basis[]::new);
        dofs = Lists.dofsOf(whole, cells);
        held = renumber(dofs.items());
        controlPoints = whole.mesh() instanceof Grid
                ? (cell, out) -> whole.controlPoints(cells[cell], out)
                : shared(whole, cells).orElseGet(() -> copied(whole, cells));
        mesh = meshOf(whole, cells);
    }

    /** Replaces numbers by their places among the distinct ones, and returns those. */
    private static int[] renumber(int[] numbers) {
        int[] distinct = Lists.sortedDistinct(numbers.clone());
        Arrays.setAll(numbers, i -> Arrays.binarySearch(distinct, numbers[i]));
        return distinct;
    }

    /** Keeps one point for each unknown, if the cells agree on that. */
    private Optional<ControlPoints> shared(Space whole, int[] cells) {
        double[] points = new double[3 * held.length];
        Arrays.fill(points, Double.NaN);
        for (int cell = 0; cell < cells.length; cell++) {
            if (geometries[cell].size() != dofs.size(cell)) {
                return Optional.empty();
            }
            double[] own = new double[3 * dofs.size(cell)];
            whole.controlPoints(cells[cell], own);
            for (int i = 0; i < own.length; i++) {
                int place = 3 * dofs.item(cell, i / 3) + i % 3;
                if (!Double.isNaN(points[place]) && points[place] != own[i]) {
                    return Optional.empty();
                }
                points[place] = own[i];
            }
        }
        return Optional.of((cell, out) -> {
            for (int k = 0; k < dofs.size(cell); k++) {
                System.arraycopy(points, 3 * dofs.item(cell, k), out, 3 * k, 3);
            }
        });
    }

    private static ControlPoints copied(Space whole, int[] cells) {
        double[][] points = new double[cells.length][];
        for (int cell = 0; cell < cells.length; cell++) {
            points[cell] = new double[3 * whole.geometry(cells[cell]).size()];
            whole.controlPoints(cells[cell], points[cell]);
        }
        return (cell, out) -> System.arraycopy(points[cell], 0, out, 0, points[cell].length);
    }

    /** Of a NURBS mesh only the corners' numbers are kept, and no coordinates: the space has the geometry. */
    private static Mesh meshOf(Space space, int[] cells) {
        Mesh whole = space.mesh();
        NodalMesh nodal = whole instanceof NodalMesh given ? given : null;
        int order = nodal == null ? 1 : nodal.order();
        CellShape[] shapes = Arrays.stream(cells).mapToObj(whole::shape).toArray(CellShape[]::new);
        int[] nodes = new int
                [Arrays.stream(shapes).mapToInt(shape -> shape.nodeCount(order)).sum()];
        for (int cell = 0, filled = 0; cell < cells.length; cell++) {
            for (int k = 0; k < shapes[cell].nodeCount(order); k++) {
                nodes[filled++] = nodal == null ? whole.corner(cells[cell], k) : nodal.node(cells[cell], k);
            }
        }
        int[] originals = renumber(nodes);
        double[] coordinates = new double[3 * originals.length];
        Arrays.setAll(coordinates, i -> nodal == null ? 0 : nodal.coordinate(originals[i / 3], i % 3));
        long[] labels = Arrays.stream(cells).mapToLong(whole::label).toArray();
        Map<String, Sides> boundaries = new LinkedHashMap<>();
        whole.boundaries().forEach((name, sides) -> boundaries.put(name, ownSides(sides, cells)));
        return new UnstructuredMesh(order, coordinates, shapes, nodes, labels)
                .inSpaceOf(whole)
                .withBoundaries(boundaries);
    }

    private static Sides ownSides(Sides sides, int[] risingCells) {
        IntUnaryOperator ownCell = i -> Arrays.binarySearch(risingCells, sides.cells()[i]);
        int[] own = IntStream.range(0, sides.count())
                .filter(i -> ownCell.applyAsInt(i) >= 0)
                .toArray();
        return new Sides(
                Arrays.stream(own).map(ownCell).toArray(),
                Arrays.stream(own).map(i -> sides.indices()[i]).toArray());
    }

    /** Returns the whole space's number of each unknown, rising. */
    public int[] held() {
        return held;
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public int dofCount() {
        return held.length;
    }

    @Override
    public Basis basis(int cell) {
        return bases[cell];
    }

    @Override
    public void dofs(int cell, int[] out) {
        System.arraycopy(dofs.items(), dofs.starts()[cell], out, 0, dofs.size(cell));
    }

    @Override
    public Basis geometry(int cell) {
        return geometries[cell];
    }

    @Override
    public void controlPoints(int cell, double[] out) {
        controlPoints.write(cell, out);
    }
}
