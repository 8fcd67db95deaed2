package org.meniscus.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meniscus.job.folder.Destination;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that run a case share: the case, its overrides and the folder. */
final class CaseOptions {
    @Parameters(paramLabel = "CASE.toml", description = "The case file.")
    Path caseFile = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the results. Default: a new one, results/CASE-001 and so on.")
    @Nullable
    Path folder;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a key, such as time.step=0.01. The value is TOML, or else a string.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--overwrite", description = "Replace earlier results in DIR. Other files stay.")
    boolean overwrite;

    @Option(
            names = "--resume",
            description = "Go on from the checkpoint in DIR, or in the newest numbered folder of the case.")
    boolean resume;

    /** Returns the line that resumes a command in a folder. */
    String resumeCommand(String command, List<String> ownOptions, Path results) {
        List<String> words = new ArrayList<>(List.of("meniscus", command, caseFile.toString()));
        overrides.forEach(override -> words.addAll(List.of("--set", override)));
        words.addAll(ownOptions);
        words.addAll(List.of("-o", results.toString(), "--resume"));
        return shellLine(words);
    }

    /** Returns words quoted for a shell. */
    static String shellLine(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w./=,:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    Destination destination() {
        return Destination.of(Optional.ofNullable(folder), overwrite, resume);
    }
}
