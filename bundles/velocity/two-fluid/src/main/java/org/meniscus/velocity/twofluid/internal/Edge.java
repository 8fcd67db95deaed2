package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.meniscus.api.RunException;
import org.meniscus.api.input.BoundaryConditions;
import org.meniscus.api.input.GivenFunction;
import org.meniscus.api.space.Batch;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;
import org.meniscus.velocity.twofluid.internal.algebra.Constraints;
import org.meniscus.velocity.twofluid.internal.algebra.Graph;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/** The boundary, node by node: what each part of a case means for the velocity and the pressure there. */
final class Edge {
    /** Normals that differ by less than 40° belong to one smooth wall: this is tan² of half that angle. */
    private static final double DISTINCT = 0.132;

    /** The nodes of a part, and their x, y and z. */
    record Patch(BoundaryConditions.Part part, int[] nodes, double[][] columns) {}

    final BoundaryConditions conditions;
    final List<BoundaryConditions.Part> parts;
    final List<Patch> inlets;
    final List<Patch> openings;
    /** The constraints of the walls alone, and with those of the inlets. */
    final Constraints walls;

    final Constraints all;
    /** ∮ w n over the walls, the inlets and the open sides. */
    final double[][] wallAreas;

    final double[][] inletAreas;
    final double[][] openAreas;

    final boolean isClosed;
    private final Cloud cloud;

    Edge(Cloud cloud, BoundaryConditions conditions) {
        this.cloud = cloud;
        this.conditions = conditions;
        parts = conditions.parts();
        wallAreas = areas(Edge::isWall);
        inletAreas = areas(part -> part.type() == BoundaryConditions.Type.INLET);
        openAreas = areas(part -> part.type() == BoundaryConditions.Type.OPEN);

        inlets = patches(BoundaryConditions.Type.INLET);
        openings = patches(BoundaryConditions.Type.OPEN);
        isClosed = cloud.nodes.largestOfRanks(
                        openings.stream().mapToInt(patch -> patch.nodes.length).sum())
                == 0;
        SortedMap<Integer, double[][]> forbidden = wallDirections();
        walls = constraints(forbidden);
        double[][] everyAxis =
                MatrixUtils.createRealIdentityMatrix(cloud.nodes.dimension).getData();
        inlets.forEach(inlet -> Arrays.stream(inlet.nodes).forEach(node -> forbidden.put(node, everyAxis)));
        all = constraints(forbidden);
    }

    static boolean isWall(BoundaryConditions.Part part) {
        return part.type() == BoundaryConditions.Type.WALL || part.type() == BoundaryConditions.Type.SLIP;
    }

    private static Constraints constraints(SortedMap<Integer, double[][]> forbidden) {
        return new Constraints(
                forbidden.keySet().stream().mapToInt(Integer::intValue).toArray(),
                forbidden.values().toArray(double[][][]::new));
    }

    /** Returns a number of the part on which each point lies. */
    double[] ofParts(Batch batch, ToDoubleFunction<BoundaryConditions.Part> number) {
        double[] ofLanes = new double[batch.lanes()];
        Arrays.setAll(ofLanes, lane -> number.applyAsDouble(parts.get(conditions.partOf(batch, lane))));
        return Graph.atPoints(batch, ofLanes);
    }

    private double[] integrals(Function<Batch, double[]> source) {
        double[] field = new double[cloud.nodes.count];
        cloud.nodes.discretization.boundary().forEach(batch -> batch.addSource(field, source.apply(batch)));
        cloud.nodes.combine(field);
        return field;
    }

    private double[][] areas(Predicate<BoundaryConditions.Part> counts) {
        return IntStream.range(0, cloud.nodes.dimension)
                .mapToObj(axis -> integrals(batch ->
                        batch.scaled(ofParts(batch, part -> counts.test(part) ? 1 : 0), batch.normals())[axis]))
                .toArray(double[][]::new);
    }

    /** Returns a weight at each point with which every side counts as 1, or a thin cell's wall would not count at an edge. */
    private double[] alike(Batch batch, Predicate<BoundaryConditions.Part> counts) {
        return batch.quotient(ofParts(batch, part -> counts.test(part) ? 1.0 / batch.points() : 0), batch.weights());
    }

    private int[] nodesOn(Predicate<BoundaryConditions.Part> counts) {
        double[] shares = integrals(batch -> alike(batch, counts));
        return IntStream.range(0, shares.length)
                .filter(node -> shares[node] > 1e-6)
                .toArray();
    }

    private List<Patch> patches(BoundaryConditions.Type type) {
        return parts.stream()
                .filter(part -> part.type() == type)
                .map(part -> {
                    int[] nodes = nodesOn(other -> other.name().equals(part.name()));
                    return new Patch(part, nodes, cloud.columns(nodes));
                })
                .toList();
    }

    /** On a smooth wall that is ∮ w n, so that nothing crosses it in all. At an edge it is the main axes of Σ n nᵀ. */
    private SortedMap<Integer, double[][]> wallDirections() {
        int dimension = cloud.nodes.dimension;
        double[][] spread = IntStream.range(0, dimension * dimension)
                .mapToObj(entry -> integrals(batch -> batch.scaled(
                                batch.normals()[entry / dimension],
                                batch.scaled(alike(batch, Edge::isWall), batch.normals()))[entry % dimension]))
                .toArray(double[][]::new);
        SortedMap<Integer, double[][]> directions = new TreeMap<>();
        for (int node : nodesOn(Edge::isWall)) {
            RealMatrix matrix = new Array2DRowRealMatrix(dimension, dimension);
            IntStream.range(0, spread.length)
                    .forEach(entry -> matrix.setEntry(entry / dimension, entry % dimension, spread[entry][node]));
            SingularValueDecomposition axes = new SingularValueDecomposition(matrix);
            double[][] main = IntStream.range(0, dimension)
                    .filter(k -> axes.getSingularValues()[k] > DISTINCT * axes.getNorm())
                    .mapToObj(axes.getU()::getColumn)
                    .toArray(double[][]::new);
            double area = Math.sqrt(Nodes.squared(wallAreas, node));
            double[] normal = Arrays.stream(wallAreas)
                    .mapToDouble(component -> component[node] / area)
                    .toArray();
            directions.put(
                    node,
                    main.length == 1 && Math.abs(Nodes.dot(normal, main[0], 0, dimension)) > 0.5
                            ? new double[][] {normal}
                            : main);
        }
        return directions;
    }

    /** Gives a velocity the inlets' values of a time, and takes out its part across the walls. */
    void impose(double[][] u, double time) {
        for (Patch inlet : inlets) {
            List<GivenFunction> components = inlet.part.velocity();
            for (int axis = 0; axis < u.length; axis++) {
                double[] values = finite(inlet, "u", components.get(axis), time);
                for (int i = 0; i < inlet.nodes.length; i++) {
                    u[axis][inlet.nodes[i]] = values[i];
                }
            }
        }
        // A wall beside an inlet takes nothing from what enters.
        int[] nodes = inlets.stream()
                .flatMapToInt(inlet -> Arrays.stream(inlet.nodes))
                .distinct()
                .toArray();
        double[] outflows = Arrays.stream(nodes)
                .mapToDouble(node -> outflow(u, inletAreas, node))
                .toArray();
        walls.apply(u, 0, cloud.nodes.count);
        for (int i = 0; i < nodes.length; i++) {
            double missing = (outflows[i] - outflow(u, inletAreas, nodes[i]))
                    / (Math.sqrt(Nodes.squared(inletAreas, nodes[i])) + Double.MIN_NORMAL);
            for (int axis = 0; axis < u.length; axis++) {
                u[axis][nodes[i]] += missing * inletAreas[axis][nodes[i]];
            }
        }
    }

    /** Returns u · n at a node, for the mean normal of some sides. */
    static double outflow(double[][] u, double[][] areas, int node) {
        double flux = 0;
        for (int axis = 0; axis < u.length; axis++) {
            flux += u[axis][node] * areas[axis][node];
        }
        return flux / (Math.sqrt(Nodes.squared(areas, node)) + Double.MIN_NORMAL);
    }

    /** Returns the nodes of the open sides at which the fluid does not clearly leave. */
    BitSet mayEnter(double[][] u) {
        BitSet nodes = new BitSet();
        openings.forEach(open -> Arrays.stream(open.nodes)
                .filter(node -> outflow(u, openAreas, node) < 0.5 * Math.sqrt(Nodes.squared(u, node)))
                .forEach(nodes::set));
        return nodes;
    }

    static double[] finite(Patch patch, String key, GivenFunction function, double time) {
        double[] values = patch.nodes.length == 0 ? new double[0] : function.at(patch.columns, time);
        for (int i = 0; i < patch.nodes.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new RunException(String.valueOf(patch.part
                        .fault(
                                key,
                                "is " + values[i] + " at (" + patch.columns[0][i] + ", " + patch.columns[1][i] + ", "
                                        + patch.columns[2][i] + "), t = " + time)
                        .getMessage()));
            }
        }
        return values;
    }
}
