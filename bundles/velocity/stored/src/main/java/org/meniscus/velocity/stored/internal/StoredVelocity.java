package org.meniscus.velocity.stored.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.space.Locations;
import org.meniscus.api.space.PointField;
import org.meniscus.api.step.Context;
import org.osgi.service.component.annotations.Component;

/** A flow that a file gives, at one time or as a series. */
@Component(service = VelocitySource.class, property = "name=" + StoredVelocity.NAME)
public final class StoredVelocity implements VelocitySource {
    static final String NAME = "stored";

    private static final Parameter<String> FIELD = Parameter.text("field", "the name of the field");
    private static final Parameter<List<String>> COMPONENTS =
            Parameter.texts("components", "the name of a scalar field for each component, instead of field");
    private static final Parameter<String> FILE =
            Parameter.file("file", "the file that has it; default: the mesh file");

    /** A series that starts within this part of its span from 0, starts at 0. */
    private static final double ROUNDING = 1e-6;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "a field in a file, steady or a series; chosen by the key field or components";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FIELD, COMPONENTS, FILE);
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public OptionalDouble firstTime(Settings settings, StoredTimes stored) {
        return Stream.concat(
                        settings.find(FIELD).stream().map(name -> stored.of(FIELD, name, settings.find(FILE))),
                        settings.find(COMPONENTS).orElse(List.of()).stream()
                                .map(name -> stored.of(COMPONENTS, name, settings.find(FILE))))
                .filter(times -> times.length > 1 && times[0] > ROUNDING * (times[times.length - 1] - times[0]))
                .mapToDouble(times -> times[0])
                .max();
    }

    @Override
    public Worker create(Context context, Inputs inputs, Settings settings) {
        int dimension = context.discretization().ambientDimension();
        List<String> names = settings.find(COMPONENTS).orElse(List.of());
        if (settings.find(COMPONENTS).isEmpty()) {
            String name = settings.find(FIELD).orElseThrow(() -> inputs.fault(FIELD, "is required: " + FIELD.help()));
            GivenField u = inputs.stored(FIELD, name, settings.find(FILE), dimension, false);
            u.requireUsable();
            return VelocitySource.given(u, u.isSteady());
        } else if (settings.find(FIELD).isPresent()) {
            throw inputs.fault(COMPONENTS, "give either field or components, not both");
        } else if (names.size() != dimension) {
            throw inputs.fault(
                    COMPONENTS, "the mesh needs " + dimension + " components, but " + names.size() + " are given");
        }
        List<GivenField> parts = names.stream()
                .map(name -> inputs.stored(COMPONENTS, name, settings.find(FILE), 1, false))
                .toList();
        parts.forEach(GivenField::requireUsable);
        return VelocitySource.given(new Components(parts), parts.stream().allMatch(GivenField::isSteady));
    }

    private record Components(List<GivenField> parts) implements PointField {
        @Override
        public double[][] atLocations(Locations points, double time) {
            return parts.stream().map(part -> part.atLocations(points, time)[0]).toArray(double[][]::new);
        }

        @Override
        public void prepare(double from, double to) {
            parts.forEach(part -> part.prepare(from, to));
        }

        @Override
        public double nextKnot(double after) {
            return parts.stream()
                    .mapToDouble(part -> part.nextKnot(after))
                    .min()
                    .orElseThrow();
        }
    }
}
