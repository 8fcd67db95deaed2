package org.meniscus.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meniscus.job.Destination;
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

    Destination destination() {
        return folder == null
                ? Destination.DEFAULT
                : new Destination(folder, overwrite ? Destination.Mode.OVERWRITE : Destination.Mode.FRESH);
    }
}
