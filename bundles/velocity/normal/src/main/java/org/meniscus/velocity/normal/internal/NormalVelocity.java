package org.meniscus.velocity.normal.internal;

import java.util.List;
import java.util.Map;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.step.Context;
import org.osgi.service.component.annotations.Component;

/** A front that moves along its outward normal, as in etching, burning or growth. */
@Component(service = VelocitySource.class, property = "name=" + NormalVelocity.NAME)
public final class NormalVelocity implements VelocitySource {
    static final String NAME = "normal";

    static final Parameter<String> SPEED =
            Parameter.text("speed", "outwards: a formula in x, y, z, t and curvature, taken on the front");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "the front moves along its normal; chosen by the key speed";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SPEED);
    }

    @Override
    public Map<String, String> preferredMethods() {
        return Map.of("reinitialize", "closest-point", "volume", "none");
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Inputs inputs, Settings settings) {
        String text = settings.find(SPEED).orElseThrow(() -> inputs.fault(SPEED, "is required: " + SPEED.help()));
        return new Front(context, inputs.function(SPEED, text, List.of("curvature")));
    }
}
