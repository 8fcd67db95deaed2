package org.meniscus.reinitialize.closestpoint.internal;

import java.util.Optional;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.geometry.Geometry;
import org.meniscus.geometry.Steepness;
import org.meniscus.geometry.Surface;

/** Converts an inflow, which is in the units of the initial φ, to those of a distance. */
final class InflowUnits {
    private final double[] initial;
    private final double[] distance;

    /** A cell's size, and what the initial φ changes over it: they make distance / φ regular at the interface. */
    private final double cell;

    private final double overCell;

    /** An inflow beside a φ that may be a step can be a distance already. It is not shrunk: {@link Entrances} limits one that is too large. */
    private final double leastRatio;

    /** Takes the initial φ with its distance and its slope at the interface. */
    private InflowUnits(double[] initial, double[] distance, double slope, double cell, boolean mayBeStep) {
        leastRatio = mayBeStep ? 1 : 0;
        this.initial = initial;
        this.distance = distance;
        this.cell = cell;
        overCell = slope * cell;
    }

    /** Returns none if the initial φ is a distance already. */
    static Optional<InflowUnits> of(Discretization discretization, Geometry geometry, double[] initial, double cell) {
        Steepness steepness = Steepness.of(discretization, initial);
        if (steepness.size() > Slopes.TOLERANCE) {
            Surface surface = geometry.of(initial);
            if (!surface.isEmpty()) {
                double[] distance = discretization.fieldThrough(surface.renewedAtNodes(Double.POSITIVE_INFINITY));
                return Optional.of(new InflowUnits(initial, distance, Math.exp(steepness.mean()), cell, true));
            }
        }
        return Slopes.withoutInterface(discretization, initial)
                .map(slope -> new InflowUnits(initial, Slopes.divided(initial, slope), slope, cell, false));
    }

    /** An inflow that is the initial φ becomes its distance. Any other is multiplied by distance / φ. */
    Field converted(Field inflow) {
        return (batch, time) -> {
            double[] given = inflow.at(batch, time)[0];
            double[] phi = batch.values(initial);
            double[] length = batch.values(distance);
            double[] converted = batch.scratch();
            for (int p = 0, size = batch.size(); p < size; p++) {
                double ratio = (Math.abs(length[p]) + cell) / (Math.abs(phi[p]) + overCell);
                converted[p] = given[p] == phi[p] ? length[p] : given[p] * Math.max(leastRatio, ratio);
            }
            return new double[][] {converted};
        };
    }
}
