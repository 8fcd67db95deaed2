package org.meniscus.api.step;

import org.meniscus.api.space.Field;

/**
 * One step in time, and the flow during it.
 *
 * @param time at its start
 * @param size Δt
 * @param velocity with a component for each ambient dimension
 * @param inflow φ where the flow enters the domain
 */
public record Step(double time, double size, Field velocity, Field inflow) {
    /** Returns the time halfway through the step. */
    public double midpoint() {
        return time + size / 2;
    }
}
