package org.meniscus.engine;

import org.meniscus.api.step.Heaviside;

/** How a step is taken. */
public record Methods(Choice convection, Choice redistance, Choice volume, Heaviside heaviside) {
    /** What a case gets if it chooses nothing. */
    public static final Methods DEFAULTS = new Methods(
            Choice.of("supg"), Choice.of("projected-inverse-scaling"), Choice.of("smoothed"), new Heaviside(1));

    /** Returns these methods with another choice for one of {@link Kind#SWAPPABLE}. */
    public Methods with(Kind<?> kind, Choice choice) {
        return new Methods(
                kind.equals(Kind.CONVECTION) ? choice : convection,
                kind.equals(Kind.REDISTANCE) ? choice : redistance,
                kind.equals(Kind.VOLUME) ? choice : volume,
                heaviside);
    }
}
