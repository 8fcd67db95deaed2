package org.meniscus.convection.supg.internal;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Convection;
import org.osgi.service.component.annotations.Component;

/** Streamline-upwind Petrov-Galerkin convection with discontinuity capturing, and Crank-Nicolson in time. */
@Component(service = Convection.class, property = "name=" + Supg.NAME)
public final class Supg implements Convection {
    static final String NAME = "supg";
    static final Parameter<Double> CAPTURING = Parameter.number(
                    "capturing", "C, the strength of the discontinuity capturing; 1 is the paper's")
            .withDefault(0.25)
            .atLeast(0)
            .atMost(1000);
    static final Parameter<Integer> PASSES = Parameter.integer(
                    "passes", "a fixed number of Picard passes; default: until converged")
            .atLeast(1)
            .atMost(1000);
    static final Parameter<Double> TOLERANCE = Parameter.number(
                    "tolerance", "of the linear solves, relative to their right-hand sides")
            .withDefault(1e-8)
            .above(0)
            .atMost(0.1);

    static final Parameter<Boolean> BAND = Parameter.flag(
            "band",
            "work only within a few cells of the interface, and keep phi constant beyond; default: only in a two-fluid flow");

    @Override
    public boolean isBanded(Settings settings) {
        return settings.find(BAND).orElse(false);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "stabilised finite elements with discontinuity capturing, and Crank-Nicolson in time";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CAPTURING, PASSES, TOLERANCE, BAND);
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        return new PicardIteration(context, settings);
    }
}
