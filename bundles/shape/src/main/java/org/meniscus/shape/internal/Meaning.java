package org.meniscus.shape.internal;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;
import org.meniscus.fem.Fields;
import org.meniscus.fem.SharpVolume;

/** What the initial values are: φ itself, φ plus a level, or a volume fraction. */
record Meaning(boolean isFraction, double level) {
    static final Parameter<Boolean> FRACTION =
            Parameter.flag("fraction", "the values are a volume fraction from 0 to 1; the region gets their volume");
    static final Parameter<Double> LEVEL = Parameter.number("level", "the value at the interface, instead of 0");

    /** A solver's volume fraction leaves 0 to 1 by less than this; and its interpolant of a higher degree. */
    private static final double OVERSHOOT = 0.1;

    private static final double CURVED_OVERSHOOT = 0.5;

    static Meaning of(Settings settings, Inputs inputs) {
        boolean isFraction = settings.find(FRACTION).orElse(false);
        if (isFraction && settings.find(LEVEL).isPresent()) {
            throw inputs.fault(LEVEL, "give either fraction or level, not both");
        }
        return new Meaning(isFraction, settings.find(LEVEL).orElse(0.0));
    }

    double[] phi(double[] values, Discretization discretization, Inputs inputs) {
        if (isFraction) {
            requireFraction(values, discretization, inputs);
            return Fields.shifted(values, -levelOfVolume(values, discretization));
        }
        return level == 0 ? values : Fields.shifted(values, -level);
    }

    private static void requireFraction(double[] values, Discretization discretization, Inputs inputs) {
        PointSet cells = discretization.cells();
        double least = -cells.max(batch -> Arrays.stream(batch.values(values), 0, batch.size())
                .map(value -> -value)
                .max()
                .orElse(0));
        double greatest = cells.max(batch ->
                Arrays.stream(batch.values(values), 0, batch.size()).max().orElse(0));
        double allowed = discretization.space().basis(0).degree() == 1 ? OVERSHOOT : CURVED_OVERSHOOT;
        if (least < -allowed || greatest > 1 + allowed) {
            throw inputs.fault(
                    FRACTION,
                    String.format(
                            Locale.ROOT,
                            "a volume fraction lies between 0 and 1, but the values reach from %.4g to %.4g; use initial.level for other fields",
                            least,
                            greatest));
        }
    }

    /** Returns the level at which the region has the fraction's integral as its volume. */
    private static double levelOfVolume(double[] fraction, Discretization discretization) {
        double volume = discretization.cells().sum(batch -> batch.integral(batch.values(fraction)));
        SharpVolume sharp = new SharpVolume(discretization);
        UnivariateFunction excess = level -> sharp.of(Fields.shifted(fraction, -level)) - volume;
        boolean hasInterface = excess.value(1e-3) > 0 && excess.value(1 - 1e-3) < 0;
        return hasInterface ? new BrentSolver(1e-14).solve(1000, excess, 1e-3, 1 - 1e-3) : 0.5;
    }
}
