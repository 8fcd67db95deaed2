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

    /** Returns what a constant φ must be divided by to be a length that the mesh can carry: from two cells to the domain's size. */
    static Optional<Double> ofConstant(Discretization discretization, double[] phi, double cell) {
        double size = Fields.largest(discretization, phi);
        double domain = Math.pow(discretization.measure(), 1.0 / discretization.dimension());
        double length = Math.max(2 * cell, Math.min(domain, size));
        return size > 0 && length != size && Fields.meanSlope(discretization, phi) == 0
                ? Optional.of(size / length)
                : Optional.empty();
    }

    static double[] divided(double[] phi, double slope) {
        return Arrays.stream(phi).map(value -> value / slope).toArray();
    }
}
