package org.meniscus.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meniscus.api.RunException;
import org.meniscus.casefile.Assignment;
import org.meniscus.io.FileFaults;
import org.meniscus.report.StudyPage;

/** Puts a study's table on its page. */
public final class StudyReport {
    private final Path folder;
    private final String title;
    private final StudyPage page;

    public StudyReport(Path folder, Path caseFile) {
        this.folder = folder;
        title = String.valueOf(caseFile.getFileName());
        page = new StudyPage(folder);
    }

    /**
     * Writes the page if the study is finished or enough time has passed.
     *
     * @throws RunException if it cannot be written
     */
    public void refresh(StudyTable table, boolean isFinished) {
        try {
            page.refresh(
                    isFinished,
                    () -> data(table, isFinished),
                    table.rows().stream()
                            .map(row -> folder.resolve(row.folder()))
                            .toList());
        } catch (IOException e) {
            throw FileFaults.unwritable(folder, e);
        }
    }

    private Map<String, Object> data(StudyTable table, boolean isFinished) {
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
}
