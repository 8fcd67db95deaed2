package org.meniscus.job.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.Formats;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;
import org.meniscus.job.selection.Selection;

/** Opens the fields in files that one section of a case names. */
public final class CaseSeries {

    private final Case setup;
    private final Kind<?> kind;
    private final Catalog catalog;
    private final List<Selection.Need> readers = new ArrayList<>();

    CaseSeries(Case setup, Kind<?> kind, Catalog catalog) {
        this.setup = setup;
        this.kind = kind;
        this.catalog = catalog;
    }

    /** Returns a case that starts where its velocity does, if it names no start and that is after 0. */
    public static Case started(Case setup, Catalog catalog) {
        if (setup.namesStart()) {
            return setup;
        }
        CaseSeries files = new CaseSeries(setup, Kind.VELOCITY, catalog);
        double first = catalog.get(Kind.VELOCITY, setup.methods())
                .firstTime(
                        setup.methods().of(Kind.VELOCITY).settings(),
                        (key, name, file) -> files.open(key, name, files.path(key, file), false)
                                .times())
                .orElse(0);
        return first > 0 ? setup.startingAt(first) : setup;
    }

    List<Selection.Need> readers() {
        return List.copyOf(readers);
    }

    String place(Parameter<?> key) {
        return setup.place(kind.section() + "." + key.name());
    }

    Path path(Parameter<?> key, Optional<String> file) {
        return file.map(Path::of)
                .or(setup.mesh()::file)
                .orElseThrow(
                        () -> new InputException("the mesh is not from a file, so give the file that has the field")
                                .at(place(key)));
    }

    FieldSeries open(Parameter<?> key, String name, Path path, boolean prefersCells) {
        Formats.Fields reader =
                InputException.within(place(key), () -> Formats.fieldReader(path, setup.mesh(), catalog));
        readers.add(new Selection.Need(reader.kind(), reader.format().name()));
        return InputException.within(place(key), () -> reader.open(path, name, prefersCells));
    }
}
