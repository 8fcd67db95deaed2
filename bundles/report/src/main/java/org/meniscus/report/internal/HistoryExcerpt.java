package org.meniscus.report.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The rows of history.csv that the page plots: evenly spread ones, the last, and those that name a swap. */
final class HistoryExcerpt {
    static final int MOST_ROWS = 2000;
    private static final int MOST_SWAPS = 500;

    private HistoryExcerpt() {}

    /** Returns the header and the rows as {@code csv}, and the count of all {@code rows}. */
    static Map<String, Object> of(Path folder) throws IOException {
        Map<Long, String> spread = new TreeMap<>();
        Map<Long, String> lines = new TreeMap<>();
        long rows = 0;
        try (BufferedReader in = new BufferedReader(
                new InputStreamReader(Files.newInputStream(folder.resolve("history.csv")), StandardCharsets.UTF_8))) {
            String last = Objects.requireNonNullElse(in.readLine(), "");
            lines.put(-1L, last);
            long stride = 1;
            for (String line = in.readLine(); line != null; line = in.readLine(), rows++) {
                if (rows % stride == 0) {
                    spread.put(rows, line);
                }
                if (spread.size() > MOST_ROWS) {
                    stride *= 2;
                    long wider = stride;
                    spread.keySet().removeIf(row -> row % wider != 0);
                }
                // The swap is the last column.
                if (!line.endsWith(",") && lines.size() <= MOST_SWAPS) {
                    lines.put(rows, line);
                }
                last = line;
            }
            lines.put(rows - 1, last);
        }
        lines.putAll(spread);
        return new TreeMap<>(Map.of("csv", String.join("\n", lines.values()), "rows", rows));
    }
}
