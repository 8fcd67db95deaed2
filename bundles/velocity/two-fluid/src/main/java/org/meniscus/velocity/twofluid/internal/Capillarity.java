package org.meniscus.velocity.twofluid.internal;

import java.util.stream.IntStream;
import org.meniscus.geometry.Closest;
import org.meniscus.geometry.Geometry;
import org.meniscus.geometry.Surface;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/** The curvature that surface tension acts on, with the pull of the walls on a contact line. */
final class Capillarity {
    private static final int TASKS = 16;
    /** A contact line pulls on the wall's nodes within this many cells. */
    private static final double REACH = 4;

    private final Cloud cloud;
    private final Edge edge;
    private final Geometry geometry;
    private final BandFilter filter;
    private final ClosedBodies bodies;

    Capillarity(Cloud cloud, Edge edge) {
        this.cloud = cloud;
        this.edge = edge;
        filter = new BandFilter(cloud);
        bodies = new ClosedBodies(cloud);
        geometry = new Geometry(cloud.nodes.discretization);
    }

    /** Adds σκ to the potential of some nodes, given this rank's share of ∫ w ∇H. */
    void add(double[] phi, int[] band, double[][] pulls, double tension, double[] potential) {
        Surface surface = geometry.of(phi);
        double[] curvatures = new double[band.length];
        double[][] normals = new double[band.length][];
        cloud.nodes.discretization.inParallel(TASKS, task -> {
            for (int i = band.length * task / TASKS; i < band.length * (task + 1) / TASKS; i++) {
                Closest closest = surface.closest(cloud.position(band[i]), phi[band[i]]);
                curvatures[i] = closest.curvature();
                potential[band[i]] += tension * unbalanced(surface, band[i], closest);
                normals[i] = closest.normal();
            }
        });
        filter.apply(band, pulls, curvatures);
        bodies.balance(band, normals, pulls, curvatures);
        for (int i = 0; i < band.length; i++) {
            potential[band[i]] += tension * curvatures[i];
        }
    }

    /** Young's force σ (cos θ − cos θ_wall), as a curvature in the first layer of cells: the boundary term of κ's weak form. */
    private double unbalanced(Surface surface, int node, Closest closest) {
        double squaredArea = Nodes.squared(edge.wallAreas, node);
        if (squaredArea < 1e-12 * Math.pow(cloud.volumes[node] / cloud.sizes[node], 2)) {
            return 0;
        }
        double[] point = cloud.position(node);
        Closest contact = closest;
        for (int pass = 0; pass < 2; pass++) {
            double across = across(contact, node) / squaredArea;
            double sineSquared = 1 - across * across * squaredArea;
            if (Math.abs(contact.distance()) >= REACH * cloud.sizes[node] * Math.sqrt(Math.max(0, sineSquared))) {
                return 0;
            }
            for (int axis = 0; axis < cloud.nodes.dimension; axis++) {
                point[axis] -= contact.distance()
                        * (contact.normal()[axis] - across * edge.wallAreas[axis][node])
                        / sineSquared;
            }
            contact = surface.closest(point, contact.distance());
        }
        return Math.abs(contact.distance()) < cloud.sizes[node] / 4
                ? (across(contact, node) - edge.wetting[node]) / cloud.volumes[node]
                : 0;
    }

    /** Returns cos θ times the node's share of the wall. */
    private double across(Closest closest, int node) {
        return IntStream.range(0, cloud.nodes.dimension)
                .mapToDouble(axis -> closest.normal()[axis] * edge.wallAreas[axis][node])
                .sum();
    }
}
