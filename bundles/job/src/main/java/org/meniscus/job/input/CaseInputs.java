package org.meniscus.job.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.Formats;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Domain;
import org.meniscus.engine.Kind;
import org.meniscus.job.selection.Selection;

/** The formulas and files that one section of a case names, as fields on a discretization. */
public final class CaseInputs implements Inputs {
    private final Case setup;
    private final String section;
    private final Domain domain;
    private final Discretization discretization;
    private final Catalog catalog;
    private final double now;
    private final List<Selection.Need> readers = new ArrayList<>();

    /** Takes the time from which the run goes on. */
    public CaseInputs(
            Case setup, Kind<?> kind, Domain domain, Discretization discretization, Catalog catalog, double now) {
        this.setup = setup;
        section = kind.section();
        this.domain = domain;
        this.discretization = discretization;
        this.catalog = catalog;
        this.now = now;
    }

    /** Returns the readers of the files that have been opened. */
    public List<Selection.Need> readers() {
        return List.copyOf(readers);
    }

    private String place(Parameter<?> key) {
        return setup.place(section + "." + key.name());
    }

    @Override
    public InputException fault(Parameter<?> key, String cause) {
        return new InputException(cause).at(place(key));
    }

    @Override
    public GivenField formulas(Parameter<?> key, List<String> texts) {
        return new FormulaField(texts, place(key), discretization, now);
    }

    @Override
    public GivenField vector(Parameter<?> key, List<String> texts) {
        return FormulaField.vector(texts, place(key), discretization, now);
    }

    @Override
    public GivenField stored(
            Parameter<?> key, String name, Optional<String> file, int components, boolean prefersCells) {
        Path path = file.map(Path::of)
                .or(setup.mesh()::file)
                .orElseThrow(() -> fault(key, "the mesh is not from a file, so give the file that has the field"));
        String place = place(key) + ": \"" + name + "\" in " + path;
        if (!(domain.mesh() instanceof NodalMesh)) {
            throw new InputException(place + ": a NURBS mesh has no nodes to take a field at; give a formula instead");
        }
        Formats.Fields reader =
                InputException.within(place(key), () -> Formats.fieldReader(path, setup.mesh(), catalog));
        readers.add(new Selection.Need(reader.kind(), reader.format().name()));
        FieldSeries series = InputException.within(place(key), () -> reader.open(path, name, prefersCells));
        return new FieldInFile(
                series,
                new FieldInFile.Origin(path, place(key), place),
                components,
                domain,
                discretization,
                new double[] {now, setup.time().end()});
    }
}
