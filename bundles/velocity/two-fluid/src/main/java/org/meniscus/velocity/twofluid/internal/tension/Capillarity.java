package org.meniscus.velocity.twofluid.internal.tension;

import org.meniscus.geometry.Closest;
import org.meniscus.geometry.ContactLines;
import org.meniscus.geometry.Geometry;
import org.meniscus.geometry.Surface;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;

/** The curvature that surface tension acts on, with the pull of the walls on a contact line. */
public final class Capillarity {
    private static final int TASKS = 16;

    private final Cloud cloud;
    private final ContactLines contacts;
    private final Geometry geometry;
    private final BandFilter filter;
    private final ClosedBodies bodies;

    public Capillarity(Cloud cloud, ContactLines contacts) {
        this.cloud = cloud;
        this.contacts = contacts;
        filter = new BandFilter(cloud);
        bodies = new ClosedBodies(cloud);
        geometry = new Geometry(cloud.nodes.discretization);
    }

    /** Adds σκ to the potential of some nodes, given this rank's share of ∫ w ∇H. */
    public void add(double[] phi, int[] band, double[][] pulls, double tension, double[] potential) {
        Surface surface = geometry.of(phi);
        double[] curvatures = new double[band.length];
        double[][] normals = new double[band.length][];
        cloud.nodes.discretization.inParallel(TASKS, task -> {
            for (int i = band.length * task / TASKS; i < band.length * (task + 1) / TASKS; i++) {
                Closest closest = surface.closest(cloud.position(band[i]), phi[band[i]]);
                curvatures[i] = closest.curvature();
                potential[band[i]] += tension * contacts.pull(surface, band[i], closest);
                normals[i] = closest.normal();
            }
        });
        filter.apply(band, pulls, curvatures);
        bodies.balance(band, normals, pulls, curvatures);
        for (int i = 0; i < band.length; i++) {
            potential[band[i]] += tension * curvatures[i];
        }
    }
}
