package org.meniscus.cli.internal.starter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.MathArrays;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;

/**
 * About the largest ball that fits into a mesh, estimated from samples.
 *
 * @param axis a unit vector: the normal of 2D cells at the centre, or z
 */
record Ball(double[] centre, double radius, double[] axis) {
    private static final int CANDIDATES = 2000;
    private static final int BOUNDARY_SAMPLES = 20_000;

    /** In a thin domain the ball reaches outside rather than span fewer cells than this. */
    private static final double FEWEST_CELLS_A_RADIUS = 5;

    private record Site(double[] position, double[] normal) {}

    /** The discretization must have one thread. */
    static Ball in(Discretization discretization) {
        int cellCount = discretization.space().mesh().cellCount();
        int[] cells = cellCount <= CANDIDATES
                ? IntStream.range(0, cellCount).toArray()
                : new SplittableRandom(1)
                        .ints(CANDIDATES, 0, cellCount)
                        .distinct()
                        .sorted()
                        .toArray();
        List<Site> sites = new ArrayList<>();
        discretization.sample(cells, shape -> new double[][] {shape.centre()}).forEach(batch -> {
            for (int p = 0; p < batch.size(); p++) {
                sites.add(new Site(column(batch.positions(), p), axis(discretization, batch, p)));
            }
        });
        List<double[]> boundary = new ArrayList<>();
        discretization.boundary().forEach(batch -> {
            for (int p = 0; p < batch.size(); p++) {
                boundary.add(column(batch.positions(), p));
            }
        });
        Collections.shuffle(boundary, new Random(1));
        List<double[]> walls = boundary.subList(0, Math.min(boundary.size(), BOUNDARY_SAMPLES));

        Site best = sites.get(0);
        double room = 0;
        for (Site site : sites) {
            double clearance = Double.POSITIVE_INFINITY;
            for (int i = 0; i < walls.size() && clearance > room; i++) {
                clearance = Math.min(clearance, MathArrays.distance(site.position, walls.get(i)));
            }
            if (clearance > room) {
                best = site;
                room = clearance;
            }
        }
        double size = Math.pow(discretization.measure(), 1.0 / discretization.dimension());
        double cellSize = size / Math.pow(cellCount, 1.0 / discretization.dimension());
        // A closed surface has no boundary to bound the ball.
        double radius = Double.isFinite(room) ? room : size / 4;
        return new Ball(
                best.position, Math.max(radius, Math.min(FEWEST_CELLS_A_RADIUS * cellSize, size / 4)), best.normal);
    }

    /** Returns a unit vector at right angles to the axis: y, if the axis is z. */
    double[] across() {
        return across(axis, Math.abs(axis[0]) < 0.9 ? new double[] {1, 0, 0} : new double[] {0, 1, 0});
    }

    private static double[] axis(Discretization discretization, Batch batch, int p) {
        if (discretization.dimension() == discretization.ambientDimension()) {
            return new double[] {0, 0, 1};
        }
        double[] one = batch.constant(1);
        double[] zero = batch.constant(0);
        return across(
                column(batch.toPhysical(new double[][] {one, zero}), p),
                column(batch.toPhysical(new double[][] {zero, one}), p));
    }

    private static double[] column(double[][] vectors, int p) {
        return new double[] {vectors[0][p], vectors[1][p], vectors[2][p]};
    }

    private static double[] across(double[] a, double[] b) {
        return new Vector3D(a).crossProduct(new Vector3D(b)).normalize().toArray();
    }
}
