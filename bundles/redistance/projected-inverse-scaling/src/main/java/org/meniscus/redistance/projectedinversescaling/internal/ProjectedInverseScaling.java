package org.meniscus.redistance.projectedinversescaling.internal;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Batch;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.fem.Projection;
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
    public Worker create(Context context, Settings settings) {
        Projection projection = new Projection(context, settings);
        return (phi, memory) -> {
            Slope slope = new Slope(context.discretization(), phi);
            Projection.Result epsilon = projection.projectWithinRange(slope::at, "epsilon", memory);
            return new Quotient(phi, epsilon.field(), epsilon.memory());
        };
    }

    private record Quotient(double[] phi, double[] epsilon, Memory memory) implements ScaledDistance {
        @Override
        public double[] values(Batch batch, double shift) {
            double[] numerator = batch.values(phi);
            double[] denominator = batch.values(epsilon);
            double[] phiHat = batch.scratch();
            for (int p = 0, size = batch.size(); p < size; p++) {
                phiHat[p] = (numerator[p] + shift) / denominator[p];
            }
            return phiHat;
        }
    }
}
