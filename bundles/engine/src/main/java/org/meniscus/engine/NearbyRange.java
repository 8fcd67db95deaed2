package org.meniscus.engine;

import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.fem.backend.Backend;

/**
 * The least and the greatest coefficient of a field within some rings of cells around each unknown.
 *
 * @param least a field
 * @param greatest a field
 */
public record NearbyRange(double[] least, double[] greatest) {
    public static NearbyRange of(Discretization discretization, double[] field, int rings) {
        return of(discretization, discretization.whole(), field, rings);
    }

    /** As the other form, for a field that is constant in the cells outside a region. */
    static NearbyRange of(Discretization discretization, Region region, double[] field, int rings) {
        double[][] range = Backend.rangeNearby(discretization, region, field, rings);
        return new NearbyRange(range[0], range[1]);
    }
}
