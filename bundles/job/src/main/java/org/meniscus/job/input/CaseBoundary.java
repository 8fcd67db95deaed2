package org.meniscus.job.input;

import java.util.List;
import org.meniscus.api.InputException;
import org.meniscus.api.input.BoundaryConditions;
import org.meniscus.api.input.GivenFunction;
import org.meniscus.api.space.Batch;
import org.meniscus.casefile.Boundary;
import org.meniscus.casefile.Case;
import org.meniscus.formula.Formula;

/** A case's boundary, as a velocity that solves for the flow sees it. */
record CaseBoundary(Case setup, BoundaryParts sides) implements BoundaryConditions {
    @Override
    public List<Part> parts() {
        return sides.all().stream()
                .<Part>map(part -> new Described(setup, part))
                .toList();
    }

    @Override
    public int partOf(Batch batch, int lane) {
        return sides.numberAt(batch, lane);
    }

    private record Described(Case setup, Boundary.Part part) implements Part {
        @Override
        public String name() {
            return part.name();
        }

        @Override
        public Type type() {
            return Type.valueOf(part.type().name());
        }

        @Override
        public List<GivenFunction> velocity() {
            return part.u().stream()
                    .map(text -> Formula.function(text, List.of()))
                    .toList();
        }

        @Override
        public List<GivenFunction> pressure() {
            return (part.pressure().isEmpty() ? setup.boundary().rest() : part)
                    .pressure().stream()
                            .map(text -> Formula.function(text, List.of()))
                            .toList();
        }

        @Override
        public double contactAngle() {
            return part.contactAngle().or(setup.boundary().rest()::contactAngle).orElse(90.0);
        }

        @Override
        public InputException fault(String key, String cause) {
            return new InputException(cause).at(setup.place(part.key(key)));
        }
    }
}
