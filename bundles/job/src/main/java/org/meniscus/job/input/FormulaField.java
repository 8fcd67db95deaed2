package org.meniscus.job.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.Locations;
import org.meniscus.api.space.PointField;
import org.meniscus.casefile.probes.Probes;
import org.meniscus.formula.Formula;

/** Formulas of a case as a field, whose faults name their key. */
final class FormulaField implements GivenField {
    private final List<Formula> formulas;
    private final PointField field;
    private final String place;
    private final Discretization discretization;
    private final double now;

    FormulaField(List<String> texts, String place, Discretization discretization, double now) {
        formulas = InputException.within(
                place, () -> texts.stream().map(Formula::parse).toList());
        field = formulas.size() > 1 ? Formula.lastingField(formulas) : Formula.field(formulas);
        this.place = place;
        this.discretization = discretization;
        this.now = now;
    }

    static FormulaField vector(List<String> texts, String place, Discretization discretization, double now) {
        int dimension = discretization.ambientDimension();
        if (texts.size() != 2 && texts.size() != 3) {
            throw new InputException(
                    place + ": must be a list of 2 or 3 formulas, such as [\"-y\", \"x\"], but has " + texts.size());
        } else if (texts.size() < dimension) {
            throw new InputException(place + ": has 2 formulas, but the mesh lies in 3D and needs 3");
        } else if (texts.size() > dimension
                && !new FormulaField(texts.subList(2, 3), place, discretization, now).isZero()) {
            throw new InputException(place + ": the mesh is 2D, so a third formula must be 0");
        }
        return new FormulaField(texts.subList(0, dimension), place, discretization, now);
    }

    private boolean isZero() {
        return isSteady()
                && discretization
                                .cells()
                                .max(batch -> Arrays.stream(at(batch, now)[0], 0, batch.size())
                                                .allMatch(value -> value == 0)
                                        ? 0
                                        : 1)
                        == 0;
    }

    @Override
    public double[][] atLocations(Locations points, double time) {
        return field.atLocations(points, time);
    }

    @Override
    public boolean isSteady() {
        return formulas.stream().noneMatch(Formula::dependsOnTime);
    }

    @Override
    public double[][] atStart() {
        return discretization.interpolate(finite(field, place, discretization), formulas.size(), now);
    }

    @Override
    public void requireUsable() {
        Field checked = finite(field, place, discretization);
        discretization.cells().forEach(batch -> checked.at(batch, now));
        discretization.boundary().forEach(batch -> checked.at(batch, now));
    }

    /** Returns a field that throws an {@link InputException}, naming a point, where another is not finite. */
    static Field finite(Field field, String place, Discretization discretization) {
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
