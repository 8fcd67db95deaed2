package org.meniscus.velocity.twofluid.internal.tension;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.meniscus.api.space.Communicator;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/**
 * Surface tension has no net force on a closed interface. The errors of a curvature do, and it would make a drop wander. So the curvature of each
 * connected part of the band that touches no boundary gets the term λ · n that cancels it.
 */
final class ClosedBodies {
    private final Cloud cloud;
    private final Nodes nodes;
    private final double[] onBoundary;

    ClosedBodies(Cloud cloud) {
        this.cloud = cloud;
        nodes = cloud.nodes;
        double[] areas = new double[nodes.count];
        nodes.discretization.boundary().forEach(batch -> batch.addSource(areas, batch.constant(1)));
        Arrays.setAll(areas, node -> areas[node] > 1e-6 * cloud.volumes[node] / cloud.sizes[node] ? 1 : 0);
        onBoundary = areas;
    }

    /**
     * Corrects the curvatures of a band's nodes.
     *
     * @param pulls this rank's share of ∫ w ∇H
     */
    void balance(int[] band, double[][] normals, double[][] pulls, double[] curvatures) {
        int dimension = nodes.dimension;
        double[] labels = labels(band);
        // A row for each body: its label, its nodes on the boundary, Σ κ pull, and Σ pull nᵀ.
        int width = 2 + dimension + dimension * dimension;
        Map<Double, double[]> own = new TreeMap<>();
        for (int i = 0; i < band.length; i++) {
            double[] row = own.computeIfAbsent(labels[band[i]], label -> Arrays.copyOf(new double[] {label}, width));
            row[1] += onBoundary[band[i]];
            for (int axis = 0; axis < dimension; axis++) {
                row[2 + axis] += curvatures[i] * pulls[axis][band[i]];
                for (int other = 0; other < dimension; other++) {
                    row[2 + dimension * (1 + axis) + other] += pulls[axis][band[i]] * normals[i][other];
                }
            }
        }
        double[] all = nodes.discretization
                .communicator()
                .gatherOnAll(
                        own.values().stream().flatMapToDouble(Arrays::stream).toArray());
        Map<Double, double[]> totals = new HashMap<>();
        for (int k = 0; k < all.length; k++) {
            totals.computeIfAbsent(all[k - k % width], label -> new double[width])[k % width] += all[k];
        }
        totals.replaceAll((label, row) -> factors(row));
        for (int i = 0; i < band.length; i++) {
            curvatures[i] -= Nodes.dot(Objects.requireNonNull(totals.get(labels[band[i]])), normals[i], 0, dimension);
        }
    }

    private double[] factors(double[] row) {
        int dimension = nodes.dimension;
        RealMatrix response = new Array2DRowRealMatrix(dimension, dimension);
        IntStream.range(0, dimension * dimension)
                .forEach(k -> response.setEntry(k / dimension, k % dimension, row[2 + dimension + k]));
        SingularValueDecomposition parts = new SingularValueDecomposition(response);
        return row[1] == 0 && parts.getInverseConditionNumber() > 0.02
                ? parts.getSolver()
                        .solve(new ArrayRealVector(row, 2, dimension))
                        .toArray()
                : new double[dimension];
    }

    /** Gives the nodes of each connected part the least of a number that their places give, which all ranks agree on. */
    private double[] labels(int[] band) {
        double[] x = cloud.positions;
        double[] labels = new double[nodes.count];
        Arrays.fill(labels, Double.POSITIVE_INFINITY);
        Arrays.stream(band)
                .forEach(node -> labels[node] = x[3 * node] + Math.E * x[3 * node + 1] + Math.PI * x[3 * node + 2]);
        boolean changed;
        do {
            nodes.discretization.communicator().combine(labels, Communicator.Reduction.MIN);
            changed = spread(band, labels);
        } while (nodes.areShared() && nodes.largestOfRanks(changed ? 1 : 0) > 0);
        return labels;
    }

    private boolean spread(int[] band, double[] labels) {
        BitSet left = new BitSet();
        Arrays.stream(band).forEach(left::set);
        int[] part = new int[band.length];
        boolean changed = false;
        for (int seed = left.nextSetBit(0); seed >= 0; seed = left.nextSetBit(seed)) {
            left.clear(seed);
            part[0] = seed;
            int size = 1;
            double least = labels[seed];
            for (int next = 0; next < size; next++) {
                least = Math.min(least, labels[part[next]]);
                for (int k = cloud.graph.starts[part[next]]; k < cloud.graph.starts[part[next] + 1]; k++) {
                    if (left.get(cloud.graph.columns[k])) {
                        left.clear(cloud.graph.columns[k]);
                        part[size++] = cloud.graph.columns[k];
                    }
                }
            }
            for (int i = 0; i < size; i++) {
                changed |= labels[part[i]] != least;
                labels[part[i]] = least;
            }
        }
        return changed;
    }
}
