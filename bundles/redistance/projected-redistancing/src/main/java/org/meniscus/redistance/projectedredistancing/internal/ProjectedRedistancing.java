package org.meniscus.redistance.projectedredistancing.internal;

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

/** φ̂ is the projection of φ / |∇ξφ|. Its zero set is only near that of φ, and moves away with more smoothing. */
@Component(service = Redistancer.class, property = "name=" + ProjectedRedistancing.NAME)
public final class ProjectedRedistancing implements Redistancer {
    static final String NAME = "projected-redistancing";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "the projection of phi over its slope: continuous, but moves the interface";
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
            Projection.Result phiHat =
                    projection.project(batch -> batch.quotient(batch.values(phi), slope.at(batch)), "phi_hat", memory);
            Projection.Result rate = projection.project(
                    batch -> batch.quotient(batch.constant(1), slope.at(batch)), "rate", phiHat.memory());
            return new Projected(phiHat.field(), rate.field(), rate.memory());
        };
    }

    /** The projection is linear, so that of (φ + c) / |∇ξφ| is φ̂ + c times that of 1 / |∇ξφ|. */
    private record Projected(double[] phiHat, double[] rate, Memory memory) implements ScaledDistance {
        @Override
        public double[] values(Batch batch, double shift) {
            double[] unshifted = batch.values(phiHat);
            double[] rates = batch.values(rate);
            double[] values = batch.scratch();
            for (int p = 0, size = batch.size(); p < size; p++) {
                values[p] = unshifted[p] + shift * rates[p];
            }
            return values;
        }
    }
}
