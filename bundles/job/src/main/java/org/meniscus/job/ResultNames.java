package org.meniscus.job;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the files that a run writes from any others in its folder. */
final class ResultNames {
    static final String REPORT = "report.html";

    /** What a run writes at its end. */
    static final List<String> FINAL = List.of(Summary.FILE, ProbeTable.FILE, REPORT);

    /** What a run adds to as it goes. */
    static final List<String> GROWING = List.of(History.FILE, "fields.pvd", "interface.pvd", "report.frames");

    private static final Pattern SNAPSHOT = Pattern.compile(
            "(?:fields_(?=.*vtu$)|interface_(?=\\d+\\.(?:vtp|stl)$))(\\d{1,10})(_\\d{1,10})?\\.(p?vtu|vtp|stl)");
    private static final Pattern PARTIAL = Pattern.compile("\\.(.*)\\.partial");

    private ResultNames() {}

    static boolean isOwn(Path file) {
        String name = String.valueOf(file.getFileName());
        Matcher partial = PARTIAL.matcher(name);
        name = partial.matches() ? partial.group(1) : name;
        return FINAL.contains(name)
                || GROWING.contains(name)
                || name.equals(CheckpointFile.NAME)
                || SNAPSHOT.matcher(name).matches();
    }

    /** Returns whether a file is one that was being written. */
    static boolean isPartial(Path file) {
        return PARTIAL.matcher(String.valueOf(file.getFileName())).matches();
    }

    static boolean isSnapshotFrom(Path file, int first) {
        Matcher snapshot = SNAPSHOT.matcher(String.valueOf(file.getFileName()));
        return snapshot.matches() && Long.parseLong(snapshot.group(1)) >= first;
    }
}
