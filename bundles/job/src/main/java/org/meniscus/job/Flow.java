package org.meniscus.job;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointField;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Measures;
import org.meniscus.formula.Formula;

/** The formulas and stored fields of a case as fields on one discretization. */
final class Flow {
    private static final String VELOCITY = "velocity.u";

    private final Case setup;
    private final Discretization discretization;
    private final PointField given;
    private final PointField velocity;
    private final BoundaryParts parts;
    private final Field inflow;
    private final boolean isSteady;
    private double steadyRate = Double.NaN;

    Flow(Case setup, Domain domain, Discretization discretization, double[] initialPhi, Catalog catalog) {
        this.setup = setup;
        this.discretization = discretization;
        int dimension = discretization.ambientDimension();
        List<Formula> formulas = setup.velocity().formulas();
        if (!formulas.isEmpty() && formulas.size() < dimension) {
            throw new InputException(setup.place(VELOCITY) + ": has 2 formulas, but the mesh lies in 3D and needs 3");
        }
        List<Formula> components = formulas.isEmpty()
                ? Collections.nCopies(dimension, Formula.parse("0"))
                : formulas.subList(0, dimension);
        if (setup.velocity().stored().isPresent()) {
            StoredField stored =
                    new StoredField(setup.velocity().stored().get(), dimension, domain, discretization, catalog);
            stored.requireCovers(setup.time().end());
            given = stored;
            isSteady = stored.isSteady();
        } else {
            given = Formula.field(components);
            isSteady = components.stream().noneMatch(Formula::dependsOnTime);
        }
        parts = new BoundaryParts(setup, discretization, initialPhi);
        velocity = parts.confine(given, isSteady);
        inflow = parts.inflow();
    }

    /**
     * Checks the velocity and the inflow at the start.
     *
     * @throws InputException naming a point at which one is not finite, or if the flow leaves the plane of the mesh
     */
    void checkStart(BiConsumer<String, String> warnings) {
        velocity.prepare(0, 0);
        List<Formula> formulas = setup.velocity().formulas();
        if (!formulas.isEmpty()) {
            Field checked = Formulas.finite(given, setup.place(VELOCITY), discretization);
            discretization.cells().forEach(batch -> checked.at(batch, 0));
            discretization.boundary().forEach(batch -> checked.at(batch, 0));
        }
        parts.requireFiniteInflow();
        setup.boundary().parts().stream()
                .filter(part -> !part.u().isEmpty())
                .forEach(part -> warnings.accept(
                        part.key("u"),
                        setup.place(part.key("u")) + " has no effect, since [velocity] gives the whole flow"));
        if (formulas.size() > discretization.ambientDimension() && !isZero(formulas.get(2))) {
            throw new InputException(setup.place(VELOCITY) + ": the mesh is 2D, so a third formula must be 0");
        }
    }

    Field velocity() {
        return velocity;
    }

    BoundaryParts parts() {
        return parts;
    }

    Field inflow() {
        return inflow;
    }

    /** Returns the elements that the flow crosses in unit time. */
    double crossingRate(double time) {
        if (!isSteady) {
            return Measures.crossingRate(discretization, velocity, time);
        }
        if (Double.isNaN(steadyRate)) {
            steadyRate = Measures.crossingRate(discretization, velocity, 0);
        }
        return steadyRate;
    }

    private boolean isZero(Formula formula) {
        Field field = Formula.field(List.of(formula));
        ToDoubleFunction<Batch> nonZeros = batch -> (double) Arrays.stream(field.at(batch, 0)[0], 0, batch.size())
                .filter(value -> value != 0)
                .count();
        return !formula.dependsOnTime() && discretization.cells().sum(nonZeros) == 0;
    }
}
