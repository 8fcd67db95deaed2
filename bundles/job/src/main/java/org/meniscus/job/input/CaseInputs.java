package org.meniscus.job.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.BoundaryConditions;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.input.GivenFunction;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.space.Discretization;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;
import org.meniscus.formula.Formula;
import org.meniscus.job.selection.Selection;

/** The formulas and files that one section of a case names, as fields on a discretization. */
public final class CaseInputs implements Inputs {
    /** The mesh of a run, and what takes the topic and the text of a warning about the input. */
    public record Target(
            FieldTransfer.Nodes nodes, Discretization discretization, BiConsumer<String, String> warnings) {}

    private final Case setup;
    private final CaseSeries files;
    private final Target target;
    private final Catalog catalog;
    private final double now;
    private final List<Selection.Need> others = new ArrayList<>();

    /** Takes the time from which the run goes on. */
    public CaseInputs(Case setup, Kind<?> kind, Target target, Catalog catalog, double now) {
        this.setup = setup;
        files = new CaseSeries(setup, kind, catalog);
        this.target = target;
        this.catalog = catalog;
        this.now = now;
    }

    /** Returns the readers of the files that have been opened, and the other services that have been asked for. */
    public List<Selection.Need> readers() {
        return Stream.concat(files.readers().stream(), others.stream()).toList();
    }

    @Override
    public BoundaryConditions boundary() {
        return new CaseBoundary(setup, new BoundaryParts(setup, target.discretization, new double[0]));
    }

    @Override
    public Preconditioner preconditioner(Parameter<?> key, String name) {
        Preconditioner service = InputException.within(files.place(key), () -> catalog.get(Kind.PRECONDITIONER, name));
        if (target.discretization.communicator().size() > 1 && !service.runsDistributed(Settings.DEFAULTS)) {
            throw fault(key, "\"" + name + "\" cannot run on several ranks; choose another, or run without mpirun");
        }
        others.add(new Selection.Need(Kind.PRECONDITIONER, name));
        return service;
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
                        target.nodes,
                        target.discretization,
                        catalog,
                        prefersCells,
                        text -> target.warnings.accept("covering " + path, place + ": " + text)),
                new double[] {now, setup.time().end()},
                now == 0 && !setup.namesStart());
    }
}
