package org.meniscus.fem.picture;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointSet;
import org.meniscus.fem.internal.BatchedDiscretization;
import org.meniscus.fem.internal.reference.Subdivision;

/** Measures the region φ &gt; 0. A cell that the interface may cut is divided into simplices, on which all is taken as linear. */
public final class RegionMeasures {
    /** A vertex is φ and then the quantities that are averaged: x, y, z and the velocity. The sums are the volume, theirs and the area. */
    private static final int AREA = 7;

    private final Discretization discretization;
    private final Map<CellShape, Subdivision> simplices = new ConcurrentHashMap<>();
    private @Nullable Bodies bodies;

    public RegionMeasures(Discretization discretization) {
        this.discretization = discretization;
    }

    /** Returns the figures by their columns in measures.csv. A mean over nothing is NaN. Every rank must call this. */
    public Map<String, Number> of(double[] phi, Field velocity, double time) {
        int[][] cut = new int[discretization.cells().batchCount()][];
        double[][] ofWhole = new double[cut.length][AREA + 1];
        discretization
                .cells()
                .forEach(batch ->
                        cut[batch.index()] = addWholeCells(batch, phi, velocity, time, ofWhole[batch.index()]));
        PointSet parts = discretization.sample(
                Arrays.stream(cut).flatMapToInt(Arrays::stream).toArray(),
                shape -> subdivision(shape).points());
        double[][] ofCut = new double[parts.batchCount()][AREA + 1];
        parts.forEach(batch -> addCutCells(batch, quantities(batch, phi, velocity, time), ofCut[batch.index()]));
        double[] sums = IntStream.rangeClosed(0, AREA)
                .mapToDouble(k -> Stream.concat(Arrays.stream(ofWhole), Arrays.stream(ofCut))
                        .mapToDouble(own -> own[k])
                        .sum())
                .toArray();
        discretization.communicator().reduce(sums, Communicator.Reduction.SUM);
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("interface_area", sums[AREA]);
        IntStream.range(0, 6)
                .forEach(k ->
                        figures.put((k < 3 ? "centroid_" : "velocity_") + "xyz".charAt(k % 3), sums[1 + k] / sums[0]));
        ToDoubleFunction<Batch> fastest = batch -> {
            double[][] u = velocity.at(batch, time);
            double[] squares = batch.constant(0).clone();
            for (double[] component : u) {
                IntStream.range(0, batch.size()).forEach(p -> squares[p] += component[p] * component[p]);
            }
            return Math.sqrt(Arrays.stream(squares, 0, batch.size()).max().orElse(0));
        };
        figures.put(
                "max_speed",
                Math.max(
                        discretization.cells().max(fastest),
                        discretization.boundary().max(fastest)));
        bodies = bodies == null ? new Bodies(discretization) : bodies;
        figures.put("bodies", bodies.count(phi));
        return figures;
    }

    private Subdivision subdivision(CellShape shape) {
        boolean isLinear = BatchedDiscretization.degree(discretization.space(), 0) == 1;
        return simplices.computeIfAbsent(
                shape,
                key -> isLinear && shape.isSimplex()
                        ? Subdivision.whole(shape)
                        : Subdivision.symmetric(shape, isLinear || shape.dimension() == 3 ? 1 : 2));
    }

    private static double[][] quantities(Batch batch, double[] phi, Field velocity, double time) {
        double[][] x = batch.positions();
        double[][] u = velocity.at(batch, time);
        return new double[][] {batch.values(phi), x[0], x[1], x[2], u[0], u[1], u.length > 2 ? u[2] : batch.constant(0)
        };
    }

    /** Returns the cells that may be cut. */
    private static int[] addWholeCells(Batch batch, double[] phi, Field velocity, double time, double[] sums) {
        if (batch.greatest(phi) <= 0) {
            return new int[0];
        }
        double[][] quantities = quantities(batch, phi, velocity, time);
        double[] weights = batch.weights();
        int[] dofs = batch.dofs();
        IntStream.Builder cut = IntStream.builder();
        for (int lane = 0, lanes = batch.lanes(); lane < lanes; lane++) {
            int inside = 0;
            for (int i = lane; i < dofs.length; i += lanes) {
                inside += phi[dofs[i]] > 0 ? 1 : 0;
            }
            if (inside > 0 && inside < batch.functions()) {
                cut.add(batch.cells()[lane]);
            }
            for (int p = lane; p < batch.size() && inside == batch.functions(); p += lanes) {
                for (int k = 0; k < AREA; k++) {
                    sums[k] += weights[p] * (k == 0 ? 1 : quantities[k][p]);
                }
            }
        }
        return cut.build().toArray();
    }

    private void addCutCells(Batch batch, double[][] quantities, double[] sums) {
        int lanes = batch.lanes();
        for (int lane = 0; lane < lanes; lane++) {
            double[][] vertices = new double[batch.points()][AREA];
            for (int i = 0; i < vertices.length * AREA; i++) {
                vertices[i / AREA][i % AREA] = quantities[i % AREA][i / AREA * lanes + lane];
            }
            for (int[] part : subdivision(batch.shape()).parts()) {
                add(Arrays.stream(part).mapToObj(point -> vertices[point]).toArray(double[][]::new), sums);
            }
        }
    }

    /** Halves a simplex at an edge that the interface crosses, until none is left. */
    private static void add(double[][] simplex, double[] sums) {
        int inside = -1;
        int outside = -1;
        for (int i = 0; i < simplex.length; i++) {
            inside = simplex[i][0] > 0 ? i : inside;
            outside = simplex[i][0] < 0 ? i : outside;
        }
        if (inside >= 0 && outside >= 0) {
            double[] a = simplex[inside];
            double[] b = simplex[outside];
            double[] crossing = new double[AREA];
            Arrays.setAll(crossing, k -> k == 0 ? 0 : a[k] + a[0] / (a[0] - b[0]) * (b[k] - a[k]));
            for (int replaced : new int[] {inside, outside}) {
                double[][] half = simplex.clone();
                half[replaced] = crossing;
                add(half, sums);
            }
        } else if (inside >= 0) {
            double share = measure(simplex) / simplex.length;
            for (double[] vertex : simplex) {
                for (int k = 0; k < AREA; k++) {
                    sums[k] += share * (k == 0 ? 1 : vertex[k]);
                }
            }
            double[][] onInterface =
                    Arrays.stream(simplex).filter(vertex -> vertex[0] == 0).toArray(double[][]::new);
            sums[AREA] += onInterface.length == simplex.length - 1 ? measure(onInterface) : 0;
        }
    }

    private static double measure(double[][] simplex) {
        IntFunction<Vector3D> edge = i -> new Vector3D(
                simplex[i][1] - simplex[0][1], simplex[i][2] - simplex[0][2], simplex[i][3] - simplex[0][3]);
        return switch (simplex.length) {
            case 2 -> edge.apply(1).getNorm();
            case 3 -> edge.apply(1).crossProduct(edge.apply(2)).getNorm() / 2;
            default -> Math.abs(edge.apply(1).crossProduct(edge.apply(2)).dotProduct(edge.apply(3))) / 6;
        };
    }
}
