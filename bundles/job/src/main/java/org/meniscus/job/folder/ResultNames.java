package org.meniscus.job.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meniscus.api.output.ResultFile;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;
import org.meniscus.io.Decimals;

/** Tells the files that a run writes from any others in its folder. Plain values: it holds no observer's code. */
public record ResultNames(List<ResultFile> files) {
    public static final String HISTORY = "history.csv";
    public static final String SUMMARY = "summary.json";
    public static final String PROBES = "probes.csv";
    public static final String MEASURES = "measures.csv";
    public static final String PROBE_HISTORY = "probe_history.csv";
    public static final String CHECKPOINT = "checkpoint.bin";
    public static final String STUDY = "study.csv";

    private static final Pattern PARTIAL = Pattern.compile("\\.(.*)\\.partial");

    /** Takes a run's own files and those of every installed observer, since an earlier run may have used any. */
    public ResultNames(Catalog catalog) {
        this(Stream.concat(
                        Stream.of(
                                ResultFile.growing(HISTORY),
                                ResultFile.growing(CHECKPOINT),
                                ResultFile.growing(MEASURES),
                                ResultFile.growing(PROBE_HISTORY),
                                ResultFile.atEnd(SUMMARY),
                                ResultFile.atEnd(PROBES)),
                        catalog.all(Kind.OBSERVER).stream().flatMap(observer -> observer.files().stream()))
                .toList());
    }

    /** Returns whether a file is a result, whole or half written. */
    boolean isOwn(Path file) {
        Matcher partial = PARTIAL.matcher(name(file));
        String name = partial.matches() ? partial.group(1) : name(file);
        return files.stream().anyMatch(known -> known.names().matcher(name).matches());
    }

    static boolean isPartial(Path file) {
        return PARTIAL.matcher(name(file)).matches();
    }

    boolean is(ResultFile.Role role, Path file) {
        return matches(role, file).findAny().isPresent();
    }

    boolean isSnapshotFrom(Path file, int first) {
        return matches(ResultFile.Role.SNAPSHOT, file)
                .anyMatch(snapshot -> snapshot.groupCount() > 0
                        && Decimals.parse(Objects.requireNonNullElse(snapshot.group(1), "")) >= first);
    }

    private Stream<Matcher> matches(ResultFile.Role role, Path file) {
        return files.stream()
                .filter(known -> known.role() == role)
                .map(known -> known.names().matcher(name(file)))
                .filter(Matcher::matches);
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
