package org.meniscus.job;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointSet;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Sentinels;
import org.meniscus.fem.Fields;
import org.meniscus.fem.SharpVolume;
import org.meniscus.fem.backend.FieldImport;
import org.meniscus.formula.Formula;

/** φ at the start, from a case's formula or stored field. */
final class InitialPhi {
    /** A solver's volume fraction leaves 0 to 1 by less than this. */
    private static final double OVERSHOOT = 0.1;

    private final Case setup;
    private final Domain domain;
    private final Discretization discretization;
    private final Catalog catalog;

    InitialPhi(Case setup, Domain domain, Discretization discretization, Catalog catalog) {
        this.setup = setup;
        this.domain = domain;
        this.discretization = discretization;
        this.catalog = catalog;
    }

    /**
     * Returns the values as they are given.
     *
     * @throws InputException naming a point at which they are not finite
     */
    double[] given() {
        if (setup.initial().stored().isPresent()) {
            return new StoredField(setup.initial().stored().get(), 1, domain, discretization, catalog).first();
        }
        Field phi =
                Formulas.finite(Formula.field(setup.initial().formulas()), setup.place("initial.phi"), discretization);
        // A fraction jumps between the nodes, so it is averaged around each, which keeps its integral.
        return setup.meaning().isFraction()
                ? FieldImport.averaged(discretization, batch -> phi.at(batch, 0)[0])
                : discretization.interpolate(phi, 0);
    }

    /** Returns φ for the given values. */
    double[] of(double[] given, Consumer<String> warnings) {
        if (setup.meaning().isFraction()) {
            return ofFraction(given);
        }
        double[] phi = setup.meaning()
                .level()
                .map(level -> Fields.shifted(given, -level))
                .orElse(given);
        return Sentinels.clipped(discretization, phi, warnings);
    }

    /** Takes for the interface the level at which the region has the fraction's integral as its volume. */
    private double[] ofFraction(double[] fraction) {
        PointSet cells = discretization.cells();
        double least = -cells.max(batch -> Arrays.stream(batch.values(fraction), 0, batch.size())
                .map(value -> -value)
                .max()
                .orElse(0));
        double greatest = cells.max(batch ->
                Arrays.stream(batch.values(fraction), 0, batch.size()).max().orElse(0));
        double allowed = setup.space().settings().asMap().get("degree") instanceof Integer degree && degree == 1
                ? OVERSHOOT
                : 0.5;
        if (least < -allowed || greatest > 1 + allowed) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s: a volume fraction lies between 0 and 1, but the values reach from %.4g to %.4g; use initial.level for other fields",
                    setup.place("initial"),
                    least,
                    greatest));
        }
        double volume = cells.sum(batch -> batch.integral(batch.values(fraction)));
        SharpVolume sharp = new SharpVolume(discretization);
        UnivariateFunction excess = level -> sharp.of(Fields.shifted(fraction, -level)) - volume;
        boolean hasInterface = excess.value(1e-3) > 0 && excess.value(1 - 1e-3) < 0;
        return Fields.shifted(
                fraction, hasInterface ? -new BrentSolver(1e-14).solve(1000, excess, 1e-3, 1 - 1e-3) : -0.5);
    }
}
