package org.meniscus.job;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.Probes;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Measures;
import org.meniscus.formula.Formula;

/** The formulas and stored fields of a case as fields on one discretization. */
final class Flow {
    private static final String VELOCITY = "velocity.u";

    private final Case setup;
    private final Discretization discretization;
    private final Field velocity;
    private final Field inflow;
    private final boolean isSteady;
    private double steadyRate = Double.NaN;

    Flow(Case setup, Discretization discretization, double[] initialPhi, Catalog catalog) {
        this.setup = setup;
        this.discretization = discretization;
        int dimension = discretization.ambientDimension();
        List<Formula> given = setup.velocity().formulas();
        if (!given.isEmpty() && given.size() < dimension) {
            throw new InputException(setup.place(VELOCITY) + ": has 2 formulas, but the mesh lies in 3D and needs 3");
        }
        List<Formula> components =
                given.isEmpty() ? Collections.nCopies(dimension, Formula.parse("0")) : given.subList(0, dimension);
        if (setup.velocity().stored().isPresent()) {
            StoredField stored = new StoredField(setup.velocity().stored().get(), dimension, discretization, catalog);
            stored.requireCovers(setup.time().end());
            velocity = stored;
            isSteady = stored.isSteady();
        } else {
            velocity = Formula.field(components);
            isSteady = components.stream().noneMatch(Formula::dependsOnTime);
        }
        inflow = setup.inflow().map(formula -> Formula.field(List.of(formula))).orElse((batch, time) ->
                new double[][] {batch.values(initialPhi)});
    }

    /**
     * Returns the case's φ at the start.
     *
     * @throws InputException naming a point at which it is not finite
     */
    static double[] initialPhi(Case setup, Discretization discretization, Catalog catalog) {
        if (setup.initial().stored().isPresent()) {
            return new StoredField(setup.initial().stored().get(), 1, discretization, catalog).first();
        }
        Field phi = Formula.field(setup.initial().formulas());
        return discretization.interpolate(finite(phi, setup.place("initial.phi"), discretization), 0);
    }

    /**
     * Checks the velocity and the inflow at the start.
     *
     * @throws InputException naming a point at which one is not finite, or if the flow leaves the plane of the mesh
     */
    void checkStart() {
        velocity.prepare(0, 0);
        List<Formula> formulas = setup.velocity().formulas();
        if (!formulas.isEmpty()) {
            Field checked = finite(velocity, setup.place(VELOCITY), discretization);
            discretization.cells().forEach(batch -> checked.at(batch, 0));
            discretization.boundary().forEach(batch -> checked.at(batch, 0));
        }
        if (setup.inflow().isPresent()) {
            Field checked = finite(inflow, setup.place("boundary.inflow"), discretization);
            discretization.boundary().forEach(batch -> checked.at(batch, 0));
        }
        if (formulas.size() > discretization.ambientDimension() && !isZero(formulas.get(2))) {
            throw new InputException(setup.place(VELOCITY) + ": the mesh is 2D, so a third formula must be 0");
        }
    }

    Field velocity() {
        return velocity;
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

    private static Field finite(Field field, String place, Discretization discretization) {
        return (batch, time) -> {
            double[][] values = field.at(batch, time);
            for (int component = 0; component < values.length; component++) {
                for (int p = 0; p < batch.size(); p++) {
                    if (!Double.isFinite(values[component][p])) {
                        throw new InputException(place + (values.length > 1 ? ", component " + (component + 1) : "")
                                + ": is " + values[component][p] + " at "
                                + point(batch, p, discretization.ambientDimension())
                                + ", t = " + time + ", but must be finite");
                    }
                }
            }
            return values;
        };
    }

    private static String point(Batch batch, int point, int dimension) {
        double[][] positions = batch.positions();
        return IntStream.range(0, dimension)
                .mapToObj(axis -> Probes.AXES.get(axis) + " = " + positions[axis][point])
                .collect(Collectors.joining(", "));
    }
}
