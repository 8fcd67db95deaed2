package org.meniscus.geometry;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;

/** Holds the interface at an angle to some sides, by the boundary term of the curvature's weak form, which acts in the first layer of cells. */
public final class ContactLines {
    /** A contact line pulls on the sides' nodes within this many cells. */
    private static final double REACH = 4;

    private final double[] positions;
    private final double[] volumes;
    /** ∮ w n over the sides, and ∮ w cos θ for their angles. */
    private final double[][] areas;

    private final double[] wetting;

    /** Takes the angle in radians, measured inside, at the points of a batch of the boundary; NaN where there is none. */
    public ContactLines(Discretization discretization, Function<Batch, double[]> angles) {
        positions = discretization.nodes();
        double[][] sums = new double[5][discretization.dofCount()];
        discretization.cells().forEach(batch -> batch.addSource(sums[3], batch.constant(1)));
        discretization.boundary().forEach(batch -> {
            double[] angle = angles.apply(batch);
            double[][] normals = batch.scaled(
                    Arrays.stream(angle)
                            .map(theta -> Double.isNaN(theta) ? 0 : 1)
                            .toArray(),
                    batch.normals());
            IntStream.range(0, normals.length).forEach(axis -> batch.addSource(sums[axis], normals[axis]));
            batch.addSource(
                    sums[4],
                    Arrays.stream(angle)
                            .map(theta -> Double.isNaN(theta) ? 0 : Math.cos(theta))
                            .toArray());
        });
        Arrays.stream(sums).forEach(field -> discretization.communicator().combine(field, Communicator.Reduction.SUM));
        areas = Arrays.copyOf(sums, 3);
        volumes = sums[3];
        wetting = sums[4];
    }

    /** Returns what is to be added to the curvature of a node's closest point: cos θ − cos θ_side, over the depth of the node's share of the cells. */
    public double pull(Surface surface, int node, Closest closest) {
        double[] area = {areas[0][node], areas[1][node], areas[2][node]};
        double squared = Monomials.dot(area, area);
        if (squared < 1e-12 * Math.pow(volumes[node] / closest.spacing(), 2)) {
            return 0;
        }
        double[] point = Arrays.copyOfRange(positions, 3 * node, 3 * node + 3);
        Closest contact = closest;
        for (int pass = 0; pass < 2; pass++) {
            double across = Monomials.dot(contact.normal(), area) / squared;
            double sineSquared = 1 - across * across * squared;
            if (Math.abs(contact.distance()) >= REACH * closest.spacing() * Math.sqrt(Math.max(0, sineSquared))) {
                return 0;
            }
            for (int axis = 0; axis < 3; axis++) {
                point[axis] -= contact.distance() * (contact.normal()[axis] - across * area[axis]) / sineSquared;
            }
            contact = surface.closest(point, contact.distance());
        }
        return Math.abs(contact.distance()) < closest.spacing() / 4
                ? (Monomials.dot(contact.normal(), area) - wetting[node]) / volumes[node]
                : 0;
    }
}
