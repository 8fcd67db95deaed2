package org.meniscus.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meniscus.api.RunException;
import org.meniscus.casefile.Assignment;
import org.meniscus.casefile.FileFaults;
import org.meniscus.job.Series;
import org.meniscus.job.StudyRow;
import org.meniscus.job.StudyTable;
import org.meniscus.report.internal.FrameFile;
import org.meniscus.report.internal.Page;

/** The page of a study: its runs side by side, their convergence, and the table. */
public final class StudyReport {
    private final Path folder;
    private final String title;
    private final Page page;

    public StudyReport(Path folder, Path caseFile) {
        this.folder = folder;
        title = String.valueOf(caseFile.getFileName());
        page = new Page(folder, true);
    }

    /**
     * Writes the page if the study is finished or enough time has passed.
     *
     * @throws RunException if it cannot be written
     */
    public void refresh(StudyTable table, boolean isFinished) {
        try {
            page.refresh(isFinished, () -> data(table, isFinished));
        } catch (IOException e) {
            throw new RunException(
                    "cannot write the report in " + folder + ": " + FileFaults.reason(e)
                            + "; check the folder and the free space on its disk",
                    e);
        }
    }

    private Map<String, Object> data(StudyTable table, boolean isFinished) throws IOException {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("title", title);
        data.put("finished", isFinished);
        data.put(
                "warnings", table.rows().stream().flatMap(StudyReport::warnings).toList());
        data.put(
                "columns",
                table.columns().stream()
                        .map(column -> Map.of(
                                "name", column.name(), "role", column.role().name(), "cells", column.cells()))
                        .toList());
        data.put("series", table.series().stream().map(StudyReport::series).toList());
        data.put("films", films(table.rows()));
        return data;
    }

    private static Stream<String> warnings(StudyRow row) {
        return row.result().stream()
                .flatMap(result -> result.summary().warnings().stream())
                .map(warning -> row.folder() + ": " + warning);
    }

    private static Map<String, Object> series(Series series) {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("label", series.shared().stream().map(Assignment::toString).collect(Collectors.joining(", ")));
        data.put("h", series.results().stream().map(StudyRow.Result::meshSize).toList());
        for (Series.Norm norm : Series.Norm.values()) {
            data.put(norm.key(), series.results().stream().map(norm::of).toList());
            series.order(norm).ifPresent(order -> data.put(norm.key() + "_order", order));
        }
        return data;
    }

    /** Each run gets an equal share of what the runs before it have left. One that does not fit has no picture. */
    private List<Map<String, Object>> films(List<StudyRow> rows) throws IOException {
        List<Map<String, Object>> films = new ArrayList<>();
        long left = Page.DRAWING_BYTES;
        for (int row = 0; row < rows.size(); row++) {
            Optional<FrameFile.Film> film =
                    new FrameFile(folder.resolve(rows.get(row).folder())).film(left / (rows.size() - row));
            if (film.isPresent() && film.get().bytes() <= left) {
                left -= film.get().bytes();
                Map<String, Object> data = new LinkedHashMap<>(film.get().data());
                data.put("row", row);
                films.add(data);
            }
        }
        return films;
    }
}
