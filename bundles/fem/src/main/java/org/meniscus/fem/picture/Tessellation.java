package org.meniscus.fem.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.BatchedDiscretization;
import org.meniscus.fem.internal.reference.Subdivision;
import org.meniscus.io.PointWelder;

/** Straight-sided cells that follow a space closely enough to draw its geometry and its fields. */
public final class Tessellation {
    /** The most that a curved edge turns from one part to the next, in radians. */
    private static final double LARGEST_TURN = 0.06;

    private static final int MOST_PARTS_AN_EDGE = 32;
    private static final double PARTS_WANTED_AT_MOST = 2e6;

    private final Space space;
    private final boolean joined;
    private final Map<CellShape, Subdivision> subdivisions = new EnumMap<>(CellShape.class);
    private final PointSet points;
    /** The points of all cells in turn: where those of each cell start, and the node that each becomes. */
    private final int[] firstPoint;

    private final int[] nodeOfPoint;
    private final int nodeCount;
    private final NodalMesh mesh;

    /** If {@code joined}, neighbouring cells share their nodes. */
    public Tessellation(Discretization discretization, boolean joined) {
        this.joined = joined;
        space = discretization.space();
        int[] cells = IntStream.range(0, space.mesh().cellCount()).toArray();
        int degree = (int) discretization
                .cells()
                .max(batch -> Arrays.stream(batch.cells())
                        .map(cell -> BatchedDiscretization.degree(discretization.space(), cell))
                        .max()
                        .orElseThrow());
        int parts = degree == 1 ? 1 : partsAnEdge(discretization, cells, degree);
        // Prisms and pyramids are cut into tetrahedra, and their neighbours must match them.
        boolean mixed = Arrays.stream(cells)
                .mapToObj(cell -> space.basis(cell).shape())
                .anyMatch(shape -> !shape.isSimplex() && !shape.isTensorProduct());
        firstPoint = new int[cells.length + 1];
        for (int cell : cells) {
            Subdivision subdivision = subdivisions.computeIfAbsent(
                    space.basis(cell).shape(),
                    shape -> mixed && parts > 1
                            ? Subdivision.symmetric(shape, parts / 2)
                            : Subdivision.uniform(shape, parts));
            firstPoint[cell + 1] = Math.addExact(firstPoint[cell], subdivision.points().length);
        }
        points = discretization.sample(cells, shape -> subdivision(shape).points());
        nodeOfPoint = IntStream.range(0, firstPoint[cells.length]).toArray();
        if (joined && degree == 1) {
            joinAtUnknowns();
        } else if (joined) {
            joinCoinciding(discretization);
        }
        nodeCount = Arrays.stream(nodeOfPoint).max().orElseThrow() + 1;
        mesh = connect();
    }

    public boolean isJoined() {
        return joined;
    }

    public NodalMesh mesh() {
        return mesh;
    }

    /** Returns a quantity at each node. */
    public double[] sample(Function<Batch, double[]> quantity) {
        return sample(nodeCount, 1, batch -> new double[][] {quantity.apply(batch)});
    }

    private double[] sample(int count, int components, Function<Batch, double[][]> quantity) {
        double[] out = new double[count * components];
        points.forEach(batch -> {
            double[][] values = quantity.apply(batch);
            for (int lane = 0, lanes = batch.lanes(); lane < lanes; lane++) {
                for (int q = 0; q < batch.points(); q++) {
                    int node = nodeOfPoint[firstPoint[batch.cells()[lane]] + q];
                    for (int i = 0; i < components; i++) {
                        out[node * components + i] = values[i][q * lanes + lane];
                    }
                }
            }
        });
        return out;
    }

    private Subdivision subdivision(CellShape shape) {
        return Objects.requireNonNull(subdivisions.get(shape));
    }

    private static int partsAnEdge(Discretization discretization, int[] cells, int degree) {
        double turn = discretization.sample(cells, Tessellation::alongEdges).max(Tessellation::largestTurn);
        double affordable = Math.pow(
                PARTS_WANTED_AT_MOST / discretization.cells().sum(Batch::lanes), 1.0 / discretization.dimension());
        double wanted = Math.min(Math.max(degree, turn / LARGEST_TURN), Math.min(MOST_PARTS_AN_EDGE, affordable));
        return 2 * Math.max(1, (int) Math.ceil(wanted / 2));
    }

    /** Returns the start, the middle and the end of each edge. */
    private static double[][] alongEdges(CellShape shape) {
        return Arrays.stream(shape.nodes(2))
                .filter(corners -> corners.length == 2)
                .flatMap(edge -> Stream.of(shape.point(edge[0]), shape.point(edge), shape.point(edge[1])))
                .toArray(double[][]::new);
    }

    /** An arc turns by twice the angle between its two half chords. */
    private static double largestTurn(Batch batch) {
        int lanes = batch.lanes();
        double largest = 0;
        for (int start = 0; start < batch.size(); start += 3 * lanes) {
            for (int p = start; p < start + lanes; p++) {
                double product = 0;
                double first = 0;
                double second = 0;
                for (double[] x : batch.positions()) {
                    double a = x[p + lanes] - x[p];
                    double b = x[p + 2 * lanes] - x[p + lanes];
                    product += a * b;
                    first += a * a;
                    second += b * b;
                }
                if (first * second > 0) {
                    largest = Math.max(largest, 2 * Math.acos(Math.min(1, product / Math.sqrt(first * second))));
                }
            }
        }
        return largest;
    }

    /** At degree 1 each corner has one unknown, and the nodes keep the space's numbering, which is the mesh's. */
    private void joinAtUnknowns() {
        Basis last = null;
        int[] functionAtCorner = {};
        int[] dofs = {};
        for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
            Basis basis = space.basis(cell);
            if (!basis.equals(last)) {
                last = basis;
                dofs = new int[basis.size()];
                functionAtCorner = Arrays.stream(subdivision(basis.shape()).points())
                        .mapToInt(xi -> largestAt(basis, xi))
                        .toArray();
            }
            space.dofs(cell, dofs);
            for (int corner = 0; corner < functionAtCorner.length; corner++) {
                nodeOfPoint[firstPoint[cell] + corner] = dofs[functionAtCorner[corner]];
            }
        }
    }

    private static int largestAt(Basis basis, double[] xi) {
        double[][] terms = new double[1 + xi.length][basis.size()];
        basis.evaluate(xi, terms);
        return IntStream.range(0, basis.size())
                .reduce((a, b) -> terms[0][a] >= terms[0][b] ? a : b)
                .orElseThrow();
    }

    /**
     * A continuous field with random coefficients has the same value at two points only if they are the same point of
     * the space; unlike positions, this keeps the two sides of a baffle apart.
     */
    private void joinCoinciding(Discretization discretization) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] fields = new double[3][];
        Arrays.setAll(fields, i -> random.doubles(discretization.dofCount()).toArray());
        double[] marks = sample(
                nodeOfPoint.length,
                3,
                batch -> Arrays.stream(fields).map(batch::values).toArray(double[][]::new));
        PointWelder welder = new PointWelder(1e-9);
        Arrays.setAll(nodeOfPoint, point -> welder.add(marks, 3 * point));
    }

    private NodalMesh connect() {
        List<CellShape> shapes = new ArrayList<>();
        IntStream.Builder nodes = IntStream.builder();
        for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
            Subdivision subdivision = subdivision(space.basis(cell).shape());
            for (int[] part : subdivision.parts()) {
                shapes.add(subdivision.shape());
                for (int point : part) {
                    nodes.add(nodeOfPoint[firstPoint[cell] + point]);
                }
            }
        }
        long[] labels = new long[shapes.size()];
        Arrays.setAll(labels, part -> part + 1L);
        return new UnstructuredMesh(
                1,
                sample(nodeCount, 3, Batch::positions),
                shapes.toArray(CellShape[]::new),
                nodes.build().toArray(),
                labels);
    }
}
