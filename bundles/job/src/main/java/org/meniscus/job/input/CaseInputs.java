package org.meniscus.job.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.input.GivenFunction;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.space.Discretization;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Domain;
import org.meniscus.engine.Kind;
import org.meniscus.formula.Formula;
import org.meniscus.job.selection.Selection;

/** The formulas and files that one section of a case names, as fields on a discretization. */
public final class CaseInputs implements Inputs {
    /** The mesh of a run, and what takes the topic and the text of a warning about the input. */
    public record Target(Domain domain, Discretization discretization, BiConsumer<String, String> warnings) {}

    private final Case setup;
    private final CaseSeries files;
    private final Target target;
    private final Catalog catalog;
    private final double now;

    /** Takes the time from which the run goes on. */
    public CaseInputs(Case setup, Kind<?> kind, Target target, Catalog catalog, double now) {
        this.setup = setup;
        files = new CaseSeries(setup, kind, catalog);
        this.target = target;
        this.catalog = catalog;
        this.now = now;
    }

    /** Returns the readers of the files that have been opened. */
    public List<Selection.Need> readers() {
        return files.readers();
    }

    @Override
    public GivenFunction function(Parameter<?> key, String text, List<String> variables) {
        return InputException.within(files.place(key), () -> Formula.function(text, variables));
    }

    @Override
    public double time() {
        return now;
    }

    @Override
    public InputException fault(Parameter<?> key, String cause) {
        return new InputException(cause).at(files.place(key));
    }

    @Override
    public GivenField formulas(Parameter<?> key, List<String> texts) {
        return new FormulaField(texts, files.place(key), target.discretization, now);
    }

    @Override
    public GivenField vector(Parameter<?> key, List<String> texts) {
        return FormulaField.vector(texts, files.place(key), target.discretization, now);
    }

    @Override
    public GivenField stored(
            Parameter<?> key, String name, Optional<String> file, int components, boolean prefersCells) {
        Path path = files.path(key, file);
        String place = files.place(key) + ": \"" + name + "\" in " + path;
        return new FieldInFile(
                files.open(key, name, path, prefersCells),
                new FieldInFile.Origin(path, files.place(key), place),
                components,
                new FieldTransfer(
                        target.domain,
                        target.discretization,
                        catalog,
                        prefersCells,
                        text -> target.warnings.accept("covering " + path, place + ": " + text)),
                new double[] {now, setup.time().end()});
    }
}
