package org.meniscus.redistance.projectedinversescaling.internal;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Redistancer;
import org.meniscus.fem.Bands;
import org.meniscus.fem.GradientPoints;
import org.meniscus.fem.Projection;
import org.meniscus.fem.ScaledPhi;
import org.meniscus.fem.Slope;
import org.osgi.service.component.annotations.Component;

/** φ̂ = φ / ε, where ε is the projection of |∇ξφ|, kept positive. The paper's choice. */
@Component(service = Redistancer.class, property = "name=" + ProjectedInverseScaling.NAME)
public final class ProjectedInverseScaling implements Redistancer {
    static final String NAME = "projected-inverse-scaling";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "phi over the projection of its slope: continuous, and leaves the interface in place";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Projection.PARAMETERS;
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        Projection projection = new Projection(context, settings);
        return (phi, memory) -> {
            Slope slope = new Slope(context.discretization(), phi);
            Projection.Result epsilon = projection.projectWithinRange(
                    slope::at, GradientPoints.of(Bands.of(context, phi)), slope.floor(), "epsilon", memory);
            return new ScaledPhi(phi, epsilon.field(), epsilon.memory());
        };
    }
}
