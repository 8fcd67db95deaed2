package org.meniscus.job;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meniscus.api.step.Context;
import org.meniscus.engine.Methods;
import org.meniscus.engine.StepReport;

/** Writes history.csv. Each row reaches the system whole before the next step, so a failure loses none. */
final class History {
    static final String FILE = "history.csv";

    private static final List<String> COLUMNS = List.of(
            "step", "time", "volume", "sharp_volume", "correction", "redistancer", "convection", "volume_correction");
    private static final String SWAP = "swap";

    private History() {}

    /** Starts the file with its header. */
    static void start(Path folder) throws IOException {
        Stream<String> counts =
                Arrays.stream(Context.Work.values()).map(work -> work.name().toLowerCase(Locale.ROOT));
        write(
                folder,
                Stream.of(COLUMNS.stream(), counts, Stream.of(SWAP)).flatMap(part -> part),
                StandardOpenOption.CREATE_NEW);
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
        write(
                folder,
                Stream.of(figures, Arrays.stream(Context.Work.values()).map(report.work()::get), Stream.of(justSwapped))
                        .flatMap(part -> part),
                StandardOpenOption.APPEND);
    }

    private static void write(Path folder, Stream<?> row, StandardOpenOption mode) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve(FILE), mode)) {
            Csv.write(out, Stream.of(row.map(String::valueOf).toList()));
        }
    }
}
