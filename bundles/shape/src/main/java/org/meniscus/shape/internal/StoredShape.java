package org.meniscus.shape.internal;

import java.util.List;
import java.util.Optional;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.input.InitialShape;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.space.Discretization;
import org.osgi.service.component.annotations.Component;

/** φ from a field in a file, at its earliest time. */
@Component(service = InitialShape.class, property = "name=" + StoredShape.NAME)
public final class StoredShape implements InitialShape {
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
        return "a field in a file; chosen by the key field";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FIELD, FILE, Meaning.FRACTION, Meaning.LEVEL);
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public InitialShape.Shape create(Discretization discretization, Inputs inputs, Settings settings) {
        Meaning meaning = Meaning.of(settings, inputs);
        String name = settings.find(FIELD).orElseThrow(() -> inputs.fault(FIELD, "is required: " + FIELD.help()));
        GivenField values = inputs.stored(FIELD, name, settings.find(FILE), 1, meaning.isFraction());
        return new InitialShape.Shape(meaning.phi(values.atStart()[0], discretization, inputs), Optional.empty());
    }
}
