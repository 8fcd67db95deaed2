package org.example.averaged;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Batch;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.fem.Projection;
import org.meniscus.fem.ScaledPhi;
import org.meniscus.fem.Slope;
import org.osgi.service.component.annotations.Component;

/** φ̂ = φ / s, where s is |∇ξφ| averaged to the nodes several times. An average of positive values is positive. */
@Component(service = Redistancer.class, property = "name=" + Averaged.NAME)
public final class Averaged implements Redistancer {
    static final String NAME = "averaged";
    private static final Parameter<Integer> SWEEPS = Parameter.integer("sweeps", "further averages of the slope")
            .withDefault(2)
            .atLeast(0)
            .atMost(100);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "phi over its averaged slope: continuous, and needs no solve";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SWEEPS);
    }

    @Override
    public Worker create(Context context, Settings settings) {
        int sweeps = settings.get(SWEEPS);
        // Lumped and without smoothing, a projection is the average s_i = ∫ w_i f / ∫ w_i.
        Projection average =
                new Projection(context, Settings.of(Projection.PARAMETERS, Map.of("lumped", true, "smoothing", 0)));
        return (phi, memory) -> {
            Function<Batch, double[]> slope = new Slope(context.discretization(), phi)::at;
            for (int sweep = 0; sweep <= sweeps; sweep++) {
                double[] field = average.project(slope, "slope", Memory.EMPTY).field();
                slope = batch -> batch.values(field);
            }
            return new ScaledPhi(phi, slope, true, Memory.EMPTY);
        };
    }
}
