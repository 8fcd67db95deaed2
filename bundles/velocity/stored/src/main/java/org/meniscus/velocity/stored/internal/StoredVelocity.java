package org.meniscus.velocity.stored.internal;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.step.Context;
import org.osgi.service.component.annotations.Component;

/** A flow that a file gives, at one time or as a series. */
@Component(service = VelocitySource.class, property = "name=" + StoredVelocity.NAME)
public final class StoredVelocity implements VelocitySource {
    static final String NAME = "stored";

    private static final Parameter<String> FIELD = Parameter.text("field", "the name of the field");
    private static final Parameter<String> FILE =
            Parameter.file("file", "the file that has it; default: the mesh file");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "a field in a file, steady or a series; chosen by the key field";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FIELD, FILE);
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Inputs inputs, Settings settings) {
        String name = settings.find(FIELD).orElseThrow(() -> inputs.fault(FIELD, "is required: " + FIELD.help()));
        GivenField u = inputs.stored(
                FIELD, name, settings.find(FILE), context.discretization().ambientDimension(), false);
        u.requireUsable();
        return VelocitySource.given(u, u.isSteady());
    }
}
