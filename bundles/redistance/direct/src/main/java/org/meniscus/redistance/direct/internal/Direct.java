package org.meniscus.redistance.direct.internal;

import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.fem.ScaledPhi;
import org.meniscus.fem.Slope;
import org.osgi.service.component.annotations.Component;

/** φ̂ = φ / |∇ξφ| at each point. It jumps between cells wherever the slope does. */
@Component(service = Redistancer.class, property = "name=" + Direct.NAME)
public final class Direct implements Redistancer {
    static final String NAME = "direct";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "phi over its slope at each point: needs no solve, but jumps between cells";
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        return (phi, memory) -> new ScaledPhi(phi, new Slope(context.discretization(), phi)::at, false, Memory.EMPTY);
    }
}
