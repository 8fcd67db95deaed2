package org.meniscus.job.folder;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.RunException;
import org.meniscus.io.Decimals;
import org.meniscus.tables.Csv;

/** A CSV file of numbers that gets rows for some steps. Its first column is the step. */
public final class GrowingTable {
    private final Path file;
    private long lastStep = -1;

    public GrowingTable(Path file) {
        this.file = file;
    }

    /** Removes the rows after a step, and a torn one. */
    public void cutAfter(int step) throws IOException {
        if (Files.exists(file)) {
            long kept = 0;
            try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
                for (String line = History.wholeLine(in); !line.isEmpty(); line = History.wholeLine(in)) {
                    double number = Decimals.parse(line.split(",", 2)[0]);
                    if (number > step) {
                        break;
                    }
                    lastStep = Double.isNaN(number) ? lastStep : (long) number;
                    kept += line.length();
                }
            }
            History.cut(file, kept);
        }
    }

    /** Adds the rows of a step, unless it has them. */
    public void append(int step, double time, List<String> columns, Stream<List<String>> rows) throws IOException {
        if (step <= lastStep) {
            return;
        }
        List<String> header =
                Stream.concat(Stream.of("step", "time"), columns.stream()).toList();
        boolean isNew = Files.notExists(file) || Files.size(file) == 0;
        if (!isNew) {
            requireHeader(header);
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Csv.write(
                text,
                Stream.concat(
                        isNew ? Stream.of(header) : Stream.empty(),
                        rows.map(row -> Stream.concat(
                                        Stream.of(String.valueOf(step), String.valueOf(time)), row.stream())
                                .toList())));
        long before = isNew ? 0 : Files.size(file);
        try {
            Files.write(file, text.toByteArray(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            // A full disk may have taken a part of the rows.
            History.cut(file, before);
            throw e;
        }
        lastStep = step;
    }

    private void requireHeader(List<String> header) throws IOException {
        try (Stream<List<String>> rows = Csv.read(file)) {
            if (!rows.findFirst().equals(Optional.of(header))) {
                throw new RunException(
                        file + ": has other columns than this run writes; move it away to go on without its rows");
            }
        }
    }

    /** Returns the header and about so many rows, evenly spread, with the last. */
    public List<List<String>> excerpt(int mostRows) throws IOException {
        if (Files.notExists(file)) {
            return List.of();
        }
        try (Stream<List<String>> rows = Csv.read(file)) {
            List<List<String>> all = rows.toList();
            int stride = 1 + all.size() / mostRows;
            return IntStream.range(0, all.size())
                    .filter(i -> i < 2 || i % stride == 0 || i == all.size() - 1)
                    .mapToObj(all::get)
                    .toList();
        }
    }
}
