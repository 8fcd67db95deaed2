package org.meniscus.redistance.projectedscaling.internal;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Batch;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Redistancer;
import org.meniscus.fem.Projection;
import org.meniscus.fem.ScaledPhi;
import org.meniscus.fem.Slope;
import org.osgi.service.component.annotations.Component;

/** φ̂ = φ ε, where ε is the projection of 1 / |∇ξφ|, kept positive. */
@Component(service = Redistancer.class, property = "name=" + ProjectedScaling.NAME)
public final class ProjectedScaling implements Redistancer {
    static final String NAME = "projected-scaling";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "phi times the projection of its inverse slope: leaves the interface in place, but needs smoothing";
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
            Slope slope = Slope.invertible(context, phi);
            Projection.Result epsilon =
                    projection.projectWithinRange(batch -> reciprocal(batch, slope.at(batch)), "epsilon", memory);
            return new ScaledPhi(
                    phi,
                    batch -> reciprocal(batch, batch.values(epsilon.field())),
                    batch -> 1 / batch.least(epsilon.field()),
                    true,
                    epsilon.memory());
        };
    }

    private static double[] reciprocal(Batch batch, double[] values) {
        return batch.quotient(batch.constant(1), values);
    }
}
