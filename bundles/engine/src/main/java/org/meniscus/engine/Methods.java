package org.meniscus.engine;

import org.meniscus.api.step.Heaviside;

/** How a step is taken. */
public record Methods(Choice convection, Choice redistance, Choice volume, Heaviside heaviside) {
    /** What a case gets if it chooses nothing. */
    public static final Methods DEFAULTS = new Methods(
            Choice.of("supg"), Choice.of("projected-inverse-scaling"), Choice.of("smoothed"), new Heaviside(1));
}
