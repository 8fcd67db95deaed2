package org.meniscus.convection.flowmap.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;

/** For each lattice point, the nearest quadrature point of the boundary. Neighbours pass theirs on, in sweeps. */
final class NearestBoundary {

    private final double[] positions;
    /**
     * A quadrature point stands for a disc of its side, and a way along the side counts little within that and much beyond.
     * A point in line with a wall and straight in front of an inlet then goes to the inlet, whatever the cells' sizes.
     */
    private static final double WITHIN = 0.01;

    private static final double BEYOND = 2;

    private final int dimension;
    private final double[] radii;
    private final PointSet sides;
    private final double[][] boundary;

    private final double[][] normals;
    private final int[] nearest;
    private final double[] squaredDistances;

    NearestBoundary(Discretization discretization, Lattice lattice, double[] positions) {
        this.positions = positions;
        dimension = lattice.dimension;
        sides = discretization.boundary();
        boundary = IntStream.range(0, 3)
                .mapToObj(axis -> gather(discretization.boundary(), batch -> batch.positions()[axis]))
                .toArray(double[][]::new);
        normals = IntStream.range(0, 3)
                .mapToObj(axis -> gather(
                        discretization.boundary(),
                        batch -> axis < lattice.dimension ? batch.normals()[axis] : batch.constant(0)))
                .toArray(double[][]::new);
        radii = Arrays.stream(gather(sides, Batch::weights))
                .map(weight -> Math.pow(weight, 1.0 / (lattice.dimension - 1)) * 0.4)
                .toArray();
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

    double distance(int point) {
        return Math.sqrt(squaredDistances[point]);
    }

    /**
     * Returns, for each of some lattice points, x, y and z of a point near its foot on the boundary's tangent plane.
     *
     * @param reach the part of the way from the quadrature point to that foot
     * @param depth how far into the mesh, in lengths of that way
     */
    double[] feet(int[] points, double reach, double depth) {
        double[] feet = new double[3 * points.length];
        for (int i = 0; i < points.length; i++) {
            int own = nearest[points[i]];
            Vector3D origin = new Vector3D(boundary[0][own], boundary[1][own], boundary[2][own]);
            Vector3D normal = new Vector3D(normals[0][own], normals[1][own], normals[2][own]);
            Vector3D offset =
                    new Vector3D(Arrays.copyOfRange(positions, 3 * points[i], 3 * points[i] + 3)).subtract(origin);
            Vector3D way = offset.subtract(offset.dotProduct(normal), normal);
            System.arraycopy(
                    origin.add(reach, way)
                            .subtract(depth * way.getNorm(), normal)
                            .toArray(),
                    0,
                    feet,
                    3 * i,
                    3);
        }
        return feet;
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
        double across = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double gap = boundary[axis][candidate] - positions[3 * point + axis];
            squared += gap * gap;
            across += gap * normals[axis][candidate];
        }
        double along = Math.sqrt(Math.max(0, squared - across * across));
        double beyond = Math.max(0, along - radii[candidate]);
        squared = across * across + BEYOND * beyond * beyond + WITHIN * along * along;
        if (squared < squaredDistances[point]) {
            squaredDistances[point] = squared;
            nearest[point] = candidate;
        }
    }
}
