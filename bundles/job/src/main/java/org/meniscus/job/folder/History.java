package org.meniscus.job.folder;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.output.AtomicFile;
import org.meniscus.api.step.Context;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.engine.StepReport;
import org.meniscus.job.selection.Swap;
import org.meniscus.tables.Csv;

/**
 * Writes history.csv. Each row reaches the system whole before the next step, so a failure loses none. A figure that a
 * service records gets a column at the end when it first comes, which is empty in the rows before.
 */
public final class History {
    static final String SWAP = "swap";

    private static final List<String> OWN_COLUMNS = Stream.of(
                    Stream.of(
                            "step",
                            "time",
                            "volume",
                            "sharp_volume",
                            "correction",
                            "redistancer",
                            "convection",
                            "volume_correction"),
                    Arrays.stream(Context.Work.values()).map(work -> work.name().toLowerCase(Locale.ROOT)),
                    Stream.of(SWAP))
            .flatMap(part -> part)
            .toList();
    private static final Pattern ROW_START = Pattern.compile("(\\d{1,10}),");

    private final Path file;
    private List<String> columns = OWN_COLUMNS;

    public History(Path folder) {
        file = folder.resolve(ResultNames.HISTORY);
    }

    /** Starts the file with its header. */
    public void start() throws IOException {
        Files.write(file, bytes(columns.stream()), StandardOpenOption.CREATE_NEW);
    }

    /** Returns the header and some rows. */
    public List<List<String>> excerpt(int mostRows) throws IOException {
        return HistoryExcerpt.of(file, mostRows);
    }

    /**
     * Removes the rows after a step, and a torn one.
     *
     * @throws InputException if the file has other columns; it is then as it was
     */
    public void cutAfter(int step, Consumer<String> warnings) throws IOException {
        long kept = 0;
        long lastStep = -1;
        if (Files.exists(file)) {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
                for (String line = wholeLine(in); !line.isEmpty(); line = wholeLine(in)) {
                    columns = kept == 0 ? List.of(line.strip().split(",", -1)) : columns;
                    if (Collections.indexOfSubList(columns, OWN_COLUMNS) != 0) {
                        throw new InputException(file
                                + ": has other columns than this run writes; move it away to go on without its rows");
                    }
                    Matcher row = ROW_START.matcher(line);
                    long number = row.lookingAt() ? Long.parseLong(row.group(1)) : lastStep;
                    if (number > step) {
                        break;
                    }
                    lastStep = number;
                    kept += line.length();
                }
            }
        }
        if (lastStep < step) {
            warnings.accept(ResultNames.HISTORY + " lacks the rows of steps " + (lastStep + 1) + " to " + step);
        }
        if (kept == 0) {
            Files.write(file, bytes(columns.stream()));
        } else {
            cut(file, kept);
        }
    }

    /** Returns the next line with its line break, a character for each byte; empty if there is no whole one. */
    static String wholeLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            line.append((char) next);
            if (next == '\n') {
                return line.toString();
            }
        }
        return "";
    }

    static void cut(Path file, long length) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(length);
        }
    }

    /** Returns the row of a step, by column. */
    public static Map<String, Object> row(StepReport report, Methods methods, List<Swap.Made> swaps) {
        List<Object> values = new ArrayList<>(List.of(
                report.step(),
                report.time(),
                report.volume(),
                report.sharpVolume(),
                report.correction(),
                methods.of(Kind.REDISTANCE).name(),
                methods.of(Kind.CONVECTION).name(),
                methods.of(Kind.VOLUME).name()));
        Arrays.stream(Context.Work.values())
                .map(work -> report.work().getOrDefault(work, 0))
                .forEach(values::add);
        values.add(swaps.stream()
                .filter(swap -> swap.step() == report.step() - 1)
                .map(Swap.Made::words)
                .collect(Collectors.joining("; ")));
        Map<String, Object> row = new LinkedHashMap<>();
        IntStream.range(0, values.size()).forEach(i -> row.put(OWN_COLUMNS.get(i), values.get(i)));
        report.figures().forEach((column, value) -> {
            if (row.putIfAbsent(column, value) != null) {
                throw new IllegalArgumentException(
                        "a service records \"" + column + "\", which is one of history.csv's own columns");
            }
        });
        return row;
    }

    private void widen(List<String> wider) throws IOException {
        List<String> blanks = Collections.nCopies(wider.size() - columns.size(), "");
        try (Stream<List<String>> rows = Csv.read(file)) {
            Stream<List<String>> padded = rows.skip(1)
                    .map(row -> Stream.concat(row.stream(), blanks.stream()).toList());
            AtomicFile.writeDurably(file, out -> Csv.write(out, Stream.concat(Stream.of(wider), padded)));
        }
        columns = wider;
    }

    public void append(Map<String, Object> values) throws IOException {
        if (!columns.containsAll(values.keySet())) {
            widen(Stream.concat(columns.stream(), values.keySet().stream())
                    .distinct()
                    .toList());
        }
        byte[] row = bytes(columns.stream().map(column -> values.getOrDefault(column, "")));
        long before = Files.size(file);
        try {
            Files.write(file, row, StandardOpenOption.APPEND);
        } catch (IOException e) {
            // A full disk may have taken a part of the row.
            cut(file, before);
            throw e;
        }
    }

    private static byte[] bytes(Stream<?> row) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Csv.write(out, Stream.of(row.map(String::valueOf).toList()));
        return out.toByteArray();
    }
}
