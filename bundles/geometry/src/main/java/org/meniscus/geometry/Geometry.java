package org.meniscus.geometry;

import org.meniscus.api.InputException;
import org.meniscus.api.space.Discretization;

/** Finds the shape of level sets on one discretization, in a run on one rank. Use it from one thread, and not within a visit. */
public final class Geometry {
    private final NodeCloud cloud;

    /** Indexes the nodes. Throws an {@link InputException} on several ranks. */
    public Geometry(Discretization discretization) {
        if (discretization.communicator().size() > 1) {
            throw new InputException(
                    "the distance and the curvature cannot be found on several ranks; run without mpirun");
        }
        cloud = new NodeCloud(discretization);
    }

    /** Returns the zero set of a field, which must not change afterwards. */
    public Surface of(double[] phi) {
        return new Surface(cloud, phi);
    }
}
