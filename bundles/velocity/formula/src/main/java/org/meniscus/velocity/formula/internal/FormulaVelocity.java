package org.meniscus.velocity.formula.internal;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.step.Context;
import org.osgi.service.component.annotations.Component;

/** A flow that formulas give. */
@Component(service = VelocitySource.class, property = "name=" + FormulaVelocity.NAME)
public final class FormulaVelocity implements VelocitySource {
    static final String NAME = "formula";

    private static final Parameter<List<String>> U =
            Parameter.formulas("u", "one for each component; default: at rest");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "formulas; chosen by the key u";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(U);
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Inputs inputs, Settings settings) {
        GivenField u = inputs.vector(U, settings.find(U).orElse(List.of("0", "0", "0")));
        u.requireUsable();
        return VelocitySource.given(u, u.isSteady());
    }
}
