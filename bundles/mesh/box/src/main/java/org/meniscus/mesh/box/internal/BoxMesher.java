package org.meniscus.mesh.box.internal;

import java.util.List;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.MeshGenerator;
import org.osgi.service.component.annotations.Component;

/** A rectangle or a box, divided evenly or with cells that grow along each axis. */
@Component(service = MeshGenerator.class, property = "name=" + BoxMesher.NAME)
public final class BoxMesher implements MeshGenerator {
    static final String NAME = "box";
    private static final Parameter<List<Integer>> CELLS = Parameter.integers(
                    "cells", "the number of cells along each of 2 or 3 axes")
            .atLeast(1)
            .atMost(10_000_000);
    private static final Parameter<List<Double>> LOWER =
            Parameter.numbers("lower", "the corner with the least coordinates; default 0 on each axis");
    private static final Parameter<List<Double>> UPPER =
            Parameter.numbers("upper", "the opposite corner; default 1 on each axis");
    private static final Parameter<List<Double>> GROWTH = Parameter.numbers(
                    "growth", "the size of a cell over that of the one before, along each axis; default 1")
            .above(0);
    private static final Parameter<Boolean> SIMPLEX = Parameter.flag(
                    "simplex", "cut each cell into 2 triangles or 6 tetrahedra")
            .withDefault(false);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "a rectangle or a box, even or graded";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CELLS, LOWER, UPPER, GROWTH, SIMPLEX);
    }

    @Override
    public Mesh generate(Settings settings) {
        List<Integer> cells = settings.get(CELLS);
        if (cells.size() != 2 && cells.size() != 3) {
            throw new InputException("cells: needs 2 or 3 counts, such as [80, 80], but has " + cells.size());
        }
        double[][] breaks = new double[cells.size()][];
        for (int axis = 0; axis < breaks.length; axis++) {
            double lower = onAxis(settings, LOWER, axis, 0);
            double upper = onAxis(settings, UPPER, axis, 1);
            if (upper <= lower) {
                throw new InputException("upper: must be above lower, but along " + "xyz".charAt(axis)
                        + " the box runs from " + lower + " to " + upper);
            }
            breaks[axis] = breaks(cells.get(axis), lower, upper, onAxis(settings, GROWTH, axis, 1));
        }
        return new Grid(breaks, settings.get(SIMPLEX));
    }

    /** One value stands for all axes. */
    private static double onAxis(Settings settings, Parameter<List<Double>> parameter, int axis, double otherwise) {
        List<Double> values = settings.find(parameter).orElse(List.of(otherwise));
        int axes = settings.get(CELLS).size();
        if (values.size() != 1 && values.size() != axes) {
            throw new InputException(
                    parameter.name() + ": needs a value for each of the " + axes + " axes, but has " + values.size());
        }
        return values.get(values.size() == 1 ? 0 : axis);
    }

    /** Break i lies at the fraction (gⁱ − 1) / (gⁿ − 1). */
    private static double[] breaks(int count, double lower, double upper, double growth) {
        double rate = Math.log(growth);
        double[] breaks = new double[count + 1];
        for (int i = 0; i < count; i++) {
            double fraction = rate == 0 ? (double) i / count : Math.expm1(i * rate) / Math.expm1(count * rate);
            breaks[i] = lower + fraction * (upper - lower);
        }
        breaks[count] = upper;
        return breaks;
    }
}
