package org.meniscus.cli.internal.inspect;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The cases of examples/, which the build copies into this bundle. */
public final class Examples {
    public static final List<String> NAMES = List.of(
            "vortex",
            "vortex-3d",
            "zalesak",
            "annulus",
            "flow-map",
            "two-fluid/bubble",
            "two-fluid/bubble-skirted",
            "two-fluid/bubble-3d",
            "two-fluid/dam-break",
            "two-fluid/sloshing",
            "paper/saw-tooth",
            "paper/distortion",
            "paper/vortex-smoothing",
            "paper/convergence",
            "paper/convergence-triangles",
            "paper/vortex-128");

    private static final Pattern MESH = Pattern.compile("\"(?:\\.\\./)?(meshes/[^\"]+)\"");

    private Examples() {}

    /** Returns a line for each example, with the comment that it opens with. */
    public static String listing() {
        return NAMES.stream()
                .map(name -> "%-28s%s%n"
                        .formatted(
                                name,
                                text(name + ".toml")
                                        .lines()
                                        .findFirst()
                                        .orElseThrow()
                                        .substring(1)))
                .collect(Collectors.joining());
    }

    /** Returns the contents of an example's files by where they go: its meshes beside the case, and last the case. */
    public static Map<Path, String> files(String name, Path caseFile) {
        Map<Path, String> files = new LinkedHashMap<>();
        Matcher meshes = MESH.matcher(text(name + ".toml"));
        while (meshes.find()) {
            files.put(caseFile.resolveSibling(meshes.group(1)), text(meshes.group(1)));
        }
        String ownName = String.valueOf(caseFile.getFileName()).replaceAll("\\p{Cc}", "?");
        files.put(
                caseFile,
                meshes.replaceAll("\"$1\"")
                        .replace("./meniscus", "meniscus")
                        .replace("examples/" + name + ".toml", ownName));
        return files;
    }

    private static String text(String resource) {
        try (InputStream in =
                Objects.requireNonNull(Examples.class.getResourceAsStream("/examples/" + resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
