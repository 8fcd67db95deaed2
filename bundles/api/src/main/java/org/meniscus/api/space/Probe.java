package org.meniscus.api.space;

import org.osgi.annotation.versioning.ProviderType;

/** A point that moves through the mesh and reads fields, for points that are used once. Use it from one thread. */
@ProviderType
public interface Probe {
    /**
     * Moves to a point; if that lies outside the mesh, to a point of the mesh that is near it.
     *
     * @return whether it lies inside
     */
    boolean moveTo(double x, double y, double z);

    /** Returns the value of a field where the probe is. */
    double value(double[] field);
}
