package org.meniscus.geometry;

import org.meniscus.api.space.Discretization;

/** Finds the shape of level sets on one discretization. Use it from one thread, on every rank, and not within a visit. */
public final class Geometry {
    private final NodeCloud cloud;

    /** Indexes the nodes. */
    public Geometry(Discretization discretization) {
        cloud = new NodeCloud(discretization);
    }

    /** Returns the zero set of a field, which must not change afterwards. */
    public Surface of(double[] phi) {
        return new Surface(cloud, phi);
    }
}
