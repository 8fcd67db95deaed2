package org.meniscus.api.space;

import org.osgi.annotation.versioning.ConsumerType;

/** A field that can be read at any point. In such a velocity, a run carries markers to check its interface against. */
@ConsumerType
@FunctionalInterface
public interface PointField extends Field {
    /** Returns each component at some points. The caller does not write to the arrays. */
    double[][] atLocations(Locations points, double time);

    @Override
    default double[][] at(Batch batch, double time) {
        return atLocations(batch, time);
    }
}
