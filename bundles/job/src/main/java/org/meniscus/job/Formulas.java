package org.meniscus.job;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.casefile.Probes;

/** A case's formulas as fields whose faults name their key. */
final class Formulas {
    private Formulas() {}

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

    static String point(Batch batch, int point, int dimension) {
        double[][] positions = batch.positions();
        return IntStream.range(0, dimension)
                .mapToObj(axis -> Probes.AXES.get(axis) + " = " + positions[axis][point])
                .collect(Collectors.joining(", "));
    }
}
