package org.meniscus.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.output.AtomicFile;
import org.meniscus.casefile.Assignment;
import org.meniscus.job.folder.ResultNames;
import org.meniscus.tables.Csv;

/**
 * The rows of a study, with their rates, as columns of plain values.
 *
 * @param keys the varied keys
 * @param meshKeys those that vary with the mesh; none if it does not vary
 */
public record StudyTable(List<String> keys, List<String> meshKeys, List<StudyRow> rows) {

    /** A name, and for each row a number, a text or a varied value. What is missing is the empty text. */
    public record Column(String name, Role role, List<Object> cells) {}

    /** What a column holds. */
    public enum Role {
        VARIED,
        FIGURE,
        RATE,
        OUTCOME,
        FOLDER
    }

    /** Returns the series, in the order of their first finished runs; none if the mesh does not vary. */
    public List<Series> series() {
        if (meshKeys.isEmpty()) {
            return List.of();
        }
        Map<List<Assignment>, List<StudyRow.Result>> groups = new LinkedHashMap<>();
        for (StudyRow row : rows) {
            row.result()
                    .ifPresent(result -> groups.computeIfAbsent(shared(row), key -> new ArrayList<>())
                            .add(result));
        }
        return groups.entrySet().stream()
                .map(group -> new Series(group.getKey(), List.copyOf(group.getValue())))
                .toList();
    }

    private List<Assignment> shared(StudyRow row) {
        return row.values().stream()
                .filter(value -> !meshKeys.contains(value.key()))
                .toList();
    }

    /** Returns the columns of study.csv. */
    public List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        for (String key : keys) {
            int index = keys.indexOf(key);
            columns.add(column(key, Role.VARIED, row -> row.values().get(index).value()));
        }
        columns.add(figure("cells", result -> result.summary().cells()));
        columns.add(figure("dofs", result -> result.summary().dofs()));
        columns.add(figure("steps", result -> result.summary().steps()));
        for (Series.Norm norm : Series.Norm.values()) {
            columns.add(figure(norm.key(), norm::of));
            if (!meshKeys.isEmpty()) {
                columns.add(rates(norm));
            }
        }
        columns.add(figure("max_volume_drift", result -> result.summary().maxVolumeDrift()));
        columns.add(figure("max_correction", result -> result.summary().maxCorrection()));
        columns.add(figure("seconds_per_step", result -> result.summary().secondsPerStep()));
        columns.add(column("status", Role.OUTCOME, row -> row.result().isPresent() ? "done" : "failed"));
        columns.add(column("message", Role.OUTCOME, StudyRow::message));
        columns.add(column("folder", Role.FOLDER, StudyRow::folder));
        return columns;
    }

    private Column rates(Series.Norm norm) {
        Map<StudyRow.Result, Object> rates = new HashMap<>();
        for (Series series : series()) {
            series.results().forEach(result -> series.rate(result, norm).ifPresent(rate -> rates.put(result, rate)));
        }
        return column(
                norm.key() + "_rate",
                Role.RATE,
                row -> row.result().map(rates::get).orElse(""));
    }

    private Column figure(String name, Function<StudyRow.Result, Object> figure) {
        return column(name, Role.FIGURE, row -> row.result().map(figure).orElse(""));
    }

    private Column column(String name, Role role, Function<StudyRow, Object> cell) {
        return new Column(name, role, rows.stream().map(cell).toList());
    }

    void write(Path folder) throws IOException {
        List<Column> columns = columns();
        Stream<List<String>> header =
                Stream.of(columns.stream().map(column -> field(column.name())).toList());
        Stream<List<String>> body = IntStream.range(0, rows.size())
                .mapToObj(row -> columns.stream()
                        .map(column -> field(column.cells().get(row)))
                        .toList());
        AtomicFile.write(folder.resolve(ResultNames.STUDY), out -> Csv.write(out, Stream.concat(header, body)));
    }

    private static String field(Object value) {
        return value instanceof String text ? Csv.text(text) : value.toString();
    }
}
