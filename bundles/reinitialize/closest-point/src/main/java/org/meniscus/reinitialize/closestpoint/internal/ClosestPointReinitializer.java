package org.meniscus.reinitialize.closestpoint.internal;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Reinitializer;
import org.osgi.service.component.annotations.Component;

/** Replaces φ by the signed distance to its own zero set. */
@Component(service = Reinitializer.class, property = "name=" + ClosestPointReinitializer.NAME)
public final class ClosestPointReinitializer implements Reinitializer {
    static final String NAME = "closest-point";

    private static final Parameter<Integer> EVERY = Parameter.integer(
                    "every", "the steps between renewals; default: when phi needs one")
            .atLeast(1);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "replaces phi by the distance to its zero set, without moving that";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(EVERY);
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public boolean givesDistance() {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        return new Renewing(context, settings.find(EVERY));
    }
}
