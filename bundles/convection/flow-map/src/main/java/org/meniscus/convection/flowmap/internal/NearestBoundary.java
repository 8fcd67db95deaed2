package org.meniscus.convection.flowmap.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;

/** For each lattice point, the nearest quadrature point of the boundary. Neighbours pass theirs on, in sweeps. */
final class NearestBoundary {

    private final double[] positions;
    private final PointSet sides;
    private final double[][] boundary;

    private final int[] nearest;
    private final double[] squaredDistances;

    NearestBoundary(Discretization discretization, Lattice lattice, double[] positions) {
        this.positions = positions;
        sides = discretization.boundary();
        boundary = IntStream.range(0, 3)
                .mapToObj(axis -> gather(discretization.boundary(), batch -> batch.positions()[axis]))
                .toArray(double[][]::new);
        nearest = new int[lattice.size];
        squaredDistances = new double[lattice.size];
        Arrays.fill(squaredDistances, Double.POSITIVE_INFINITY);
        for (int candidate = 0; candidate < boundary[0].length; candidate++) {
            offer(
                    lattice.nearestPoint(boundary[0][candidate], boundary[1][candidate], boundary[2][candidate]),
                    candidate);
        }
        // A neighbour across the end of a row is no neighbour, but what it offers is still a point of the boundary.
        for (int sweep = 0; sweep < 4; sweep++) {
            int direction = sweep % 2 == 0 ? 1 : -1;
            for (int i = 0; i < lattice.size; i++) {
                int point = direction > 0 ? i : lattice.size - 1 - i;
                for (int axis = 0; axis < lattice.dimension; axis++) {
                    int neighbour = point - direction * lattice.strides[axis];
                    if (neighbour >= 0 && neighbour < lattice.size) {
                        offer(point, nearest[neighbour]);
                    }
                }
            }
        }
    }

    double position(int point, int axis) {
        return boundary[axis][nearest[point]];
    }

    /** Returns a quantity on the boundary, at the nearest point to each of some lattice points. */
    double[] at(int[] points, Function<Batch, double[]> quantity) {
        double[] all = gather(sides, quantity);
        double[] values = new double[points.length];
        Arrays.setAll(values, i -> all[nearest[points[i]]]);
        return values;
    }

    private static double[] gather(PointSet sides, Function<Batch, double[]> quantity) {
        double[][] ofBatches = new double[sides.batchCount()][];
        sides.forEach(batch -> ofBatches[batch.index()] = Arrays.copyOf(quantity.apply(batch), batch.size()));
        return Arrays.stream(ofBatches).flatMapToDouble(Arrays::stream).toArray();
    }

    private void offer(int point, int candidate) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double gap = boundary[axis][candidate] - positions[3 * point + axis];
            squared += gap * gap;
        }
        if (squared < squaredDistances[point]) {
            squaredDistances[point] = squared;
            nearest[point] = candidate;
        }
    }
}
