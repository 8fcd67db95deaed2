package org.meniscus.job;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.step.Context;
import org.meniscus.engine.Methods;
import org.meniscus.engine.StepReport;

/** Writes history.csv. Each row reaches the system whole before the next step, so a failure loses none. */
final class History {
    static final String FILE = "history.csv";

    private static final List<String> COLUMNS = List.of(
            "step", "time", "volume", "sharp_volume", "correction", "redistancer", "convection", "volume_correction");
    private static final String SWAP = "swap";
    private static final Pattern ROW_START = Pattern.compile("(\\d{1,10}),");

    private History() {}

    /** Starts the file with its header. */
    static void start(Path folder) throws IOException {
        Files.write(folder.resolve(FILE), bytes(header()), StandardOpenOption.CREATE_NEW);
    }

    private static Stream<String> header() {
        Stream<String> counts =
                Arrays.stream(Context.Work.values()).map(work -> work.name().toLowerCase(Locale.ROOT));
        return Stream.of(COLUMNS.stream(), counts, Stream.of(SWAP)).flatMap(part -> part);
    }

    /**
     * Removes the rows after a step, and a torn one.
     *
     * @throws InputException if the file has other columns; it is then as it was
     */
    static void cutAfter(Path folder, int step, Consumer<String> warnings) throws IOException {
        Path file = folder.resolve(FILE);
        long kept = 0;
        long lastStep = -1;
        if (Files.exists(file)) {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
                for (String line = wholeLine(in); !line.isEmpty(); line = wholeLine(in)) {
                    if (kept == 0 && !line.strip().equals(header().collect(Collectors.joining(",")))) {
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
            warnings.accept(FILE + " lacks the rows of steps " + (lastStep + 1) + " to " + step);
        }
        if (kept == 0) {
            Files.write(file, bytes(header()));
        } else {
            cut(file, kept);
        }
    }

    /** Returns the next line with its line break, a character for each byte; empty if there is no whole one. */
    private static String wholeLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            line.append((char) next);
            if (next == '\n') {
                return line.toString();
            }
        }
        return "";
    }

    private static void cut(Path file, long length) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(length);
        }
    }

    static void append(Path folder, StepReport report, Methods methods, List<Swap.Made> swaps) throws IOException {
        String justSwapped = swaps.stream()
                .filter(swap -> swap.step() == report.step() - 1)
                .map(Swap.Made::words)
                .collect(Collectors.joining("; "));
        Stream<Object> figures = Stream.of(
                report.step(),
                report.time(),
                report.volume(),
                report.sharpVolume(),
                report.correction(),
                methods.redistance().name(),
                methods.convection().name(),
                methods.volume().name());
        byte[] row = bytes(
                Stream.of(figures, Arrays.stream(Context.Work.values()).map(report.work()::get), Stream.of(justSwapped))
                        .flatMap(part -> part));
        Path file = folder.resolve(FILE);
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
