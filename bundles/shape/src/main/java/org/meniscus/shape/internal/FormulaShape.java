package org.meniscus.shape.internal;

import java.util.List;
import java.util.Optional;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.input.InitialShape;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.fem.Fields;
import org.osgi.service.component.annotations.Component;

/** φ from a formula, interpolated at the nodes. */
@Component(service = InitialShape.class, property = "name=" + FormulaShape.NAME)
public final class FormulaShape implements InitialShape {
    static final String NAME = "formula";

    private static final Parameter<String> PHI = Parameter.formula("phi", "phi at the start, positive inside");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "a formula; chosen by the key phi";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PHI, Meaning.FRACTION, Meaning.LEVEL);
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public InitialShape.Shape create(Discretization discretization, Inputs inputs, Settings settings) {
        Meaning meaning = Meaning.of(settings, inputs);
        String text = settings.find(PHI).orElseThrow(() -> inputs.fault(PHI, "is required, or else field"));
        GivenField values = inputs.formulas(PHI, List.of(text));
        if (meaning.isFraction()) {
            // A fraction jumps between the nodes, so it is averaged around each, which keeps its integral.
            values.requireUsable();
            return new InitialShape.Shape(
                    meaning.phi(
                            Fields.averaged(discretization, batch -> values.at(batch, inputs.time())[0]),
                            discretization,
                            inputs),
                    Optional.empty());
        }
        Field exact =
                (batch, time) -> new double[][] {Fields.shifted(values.at(batch, inputs.time())[0], -meaning.level())};
        return new InitialShape.Shape(meaning.phi(values.atStart()[0], discretization, inputs), Optional.of(exact));
    }
}
