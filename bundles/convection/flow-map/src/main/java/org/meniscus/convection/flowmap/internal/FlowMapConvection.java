package org.meniscus.convection.flowmap.internal;

import java.util.List;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Convection;
import org.osgi.service.component.annotations.Component;

/**
 * The characteristic mapping method. Instead of φ, it advances the backward flow map χ, which tells where the fluid at
 * each point came from and stays smooth however thin the interface is drawn out. Then φ = φ₀ ∘ χ₁ ∘ … ∘ χₙ.
 */
@Component(service = Convection.class, property = "name=" + FlowMapConvection.NAME)
public final class FlowMapConvection implements Convection {
    static final String NAME = "flow-map";
    static final Parameter<List<Integer>> CELLS = Parameter.integers(
                    "cells", "of the maps' grid along each axis; default: about the mesh's own resolution")
            .atLeast(2)
            .atMost(100_000);
    static final Parameter<Double> ERROR = Parameter.number(
                    "error", "a new map starts when the estimated error of the present one is this many of its cells")
            .withDefault(1e-3)
            .above(0)
            .atMost(1);
    static final Parameter<Integer> MAPS = Parameter.integer(
                    "maps", "the most maps that are kept; then phi is sampled on the mesh and they start afresh")
            .withDefault(32)
            .atLeast(1)
            .atMost(1000);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "carries the backward flow map instead of phi: no smearing, and no limit on the step";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CELLS, ERROR, MAPS);
    }

    @Override
    public Worker create(Context context, Settings settings) {
        Discretization discretization = context.discretization();
        if (discretization.dimension() != discretization.ambientDimension()) {
            throw new InputException(
                    "the convection \"flow-map\" needs a 3D mesh, or a 2D one in a plane of constant z; on a surface use \"supg\"");
        }
        return new MapStepper(context, settings);
    }
}
