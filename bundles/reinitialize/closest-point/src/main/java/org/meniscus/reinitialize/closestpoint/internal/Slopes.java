package org.meniscus.reinitialize.closestpoint.internal;

import java.util.Arrays;
import java.util.Optional;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;

/** How far a φ is from the slope of a distance. */
final class Slopes {
    /** φ needs renewing when its slope at the interface has changed by about this share. */
    static final double TOLERANCE = 0.1;

    private Slopes() {}

    /** Returns the mean slope of a φ that has no interface to measure from, unless it is flat or about 1. */
    static Optional<Double> withoutInterface(Discretization discretization, double[] phi) {
        if (discretization.cells().sum(batch -> batch.least(phi) <= 0 && batch.greatest(phi) > 0 ? 1 : 0) > 0) {
            return Optional.empty();
        }
        return Optional.of(Fields.meanSlope(discretization, phi))
                .filter(slope -> slope > 0 && Math.abs(Math.log(slope)) > TOLERANCE);
    }

    static double[] divided(double[] phi, double slope) {
        return Arrays.stream(phi).map(value -> value / slope).toArray();
    }
}
