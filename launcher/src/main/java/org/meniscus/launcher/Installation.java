package org.meniscus.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The folder that holds bin/, lib/batch/ and, laid out as a Maven repository, system/. */
public record Installation(Path home) {
    /** Group, artifact and version in a line of Maven's list of dependencies. */
    private static final Pattern COORDINATES = Pattern.compile("([\\w.-]+):([\\w.-]+):(?:jar|bundle):([\\w.-]+)");

    /** Returns the jars of the bundles that the batch launcher installs. */
    public List<Path> bundles() throws IOException {
        String list = Files.readString(home.resolve("lib/batch/bundles.txt"));
        return COORDINATES.matcher(list).results().map(this::jar).toList();
    }

    private Path jar(MatchResult coordinates) {
        String artifact = coordinates.group(2);
        String version = coordinates.group(3);
        return home.resolve(Path.of(
                "system",
                coordinates.group(1).replace('.', '/'),
                artifact,
                version,
                artifact + "-" + version + ".jar"));
    }
}
