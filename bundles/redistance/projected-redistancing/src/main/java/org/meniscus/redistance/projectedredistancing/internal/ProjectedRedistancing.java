package org.meniscus.redistance.projectedredistancing.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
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

    /** Smoothing moves a curved interface by κd times its curvature, and one at the boundary by up to √κd elements. */
    private static final Parameter<Double> SMOOTHING = Parameter.number(
                    "smoothing", "kappa_d, in elements squared; default 0")
            .atLeast(0)
            .atMost(1e6);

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
        return Projection.PARAMETERS.stream()
                .<Parameter<?>>map(shared -> shared.name().equals(SMOOTHING.name()) ? SMOOTHING : shared)
                .toList();
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        Map<String, Object> keys = new HashMap<>(settings.asMap());
        if (keys.putIfAbsent(SMOOTHING.name(), 0.0) == null) {
            context.report("redistance_smoothing", "0.0");
        }
        Projection projection = new Projection(context, Settings.of(parameters(), keys));

        Discretization discretization = context.discretization();
        return (phi, memory) -> {
            Slope slope = Slope.invertible(context, phi);
            Projection.Result phiHat =
                    projection.project(batch -> batch.quotient(batch.values(phi), slope.at(batch)), "phi_hat", memory);
            Projection.Result rate = projection.project(
                    batch -> batch.quotient(batch.constant(1), slope.at(batch)), "rate", phiHat.memory());
            if (discretization.cells().max(batch -> mostFlipped(batch, phi, phiHat.field()))
                    > context.heaviside().width()) {
                context.warn(
                        "flipped-heaviside",
                        "projected-redistancing gives phi_hat the wrong sign by more than the smooth step's width, so H shows the"
                                + " wrong fluid in places; choose another redistance.type");
            }
            return new Projected(phiHat.field(), rate.field(), rate.memory());
        };
    }

    /** Returns the largest |φ̂| that has not the sign of φ. */
    private static double mostFlipped(Batch batch, double[] phi, double[] phiHat) {
        double[] signed = batch.values(phi);
        double[] scaled = batch.values(phiHat);
        double most = 0;
        for (int p = 0, size = batch.size(); p < size; p++) {
            most = Math.max(most, signed[p] > 0 ? -scaled[p] : scaled[p]);
        }
        return most;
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
