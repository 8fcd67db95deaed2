package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
    private static final String NAME = "meniscus-" + System.getProperty("meniscus.version");

    @Test
    void theBatchLauncherRunsWhereverTheArchiveIsUnpacked(@TempDir Path folder) throws Exception {
        Path place = Files.createDirectory(folder.resolve("my programs"));
        Path archive = Command.CHECKOUT.resolve("distribution/target/" + NAME + ".tar.gz");
        new Command(place, Map.of(), "tar", "xzf", archive.toString()).finish().expect(0);
        Path link = Files.createSymbolicLink(folder.resolve("link"), place.resolve(NAME + "/bin/meniscus"));
        Files.writeString(folder.resolve("case.toml"), RunIT.VORTEX);

        new Command(folder, Map.of(), link, "run", "case.toml", "-o", "out")
                .finish()
                .expect(0);
        assertEquals(
                1 + 21, Files.readAllLines(folder.resolve("out/history.csv")).size());
        try (Stream<Path> cached = Files.list(folder.resolve("meniscus"))) {
            assertEquals(
                    List.of(true),
                    cached.map(file -> file.toFile().length() > 0
                                    && file.toString().endsWith(".jsa"))
                            .toList());
        }
    }

    @Test
    void everyBundleIsInTheLauncherAndInAFeature() throws IOException {
        Set<String> built = bundles();
        Set<String> inBatch = new TreeSet<>(built);
        inBatch.removeAll(Set.of("org.meniscus.console", "org.meniscus.shell"));
        assertEquals(
                inBatch,
                matches("launcher/target/home/lib/batch/bundles.txt", "org\\.meniscus:([^:]*):"),
                "launcher/pom.xml");
        assertTrue(built.remove("org.meniscus.cli") && built.remove("org.meniscus.mpi"));
        assertEquals(
                built, matches("features/src/main/feature/feature.xml", "mvn:org\\.meniscus/([^/]*)/"), "feature.xml");
    }

    @Test
    void everyReleasedBundleAndFeatureKeepsItsName() throws IOException {
        Set<String> lost = matches("released/bundles.txt", "(.+)");
        lost.addAll(matches("released/features.txt", "(.+)"));
        assertFalse(lost.isEmpty());
        lost.removeAll(bundles());
        lost.removeAll(matches("features/src/main/feature/feature.xml", "<feature name=\"([^\"]*)"));
        assertEquals(Set.of(), lost);
    }

    private static Set<String> bundles() throws IOException {
        Set<String> built = new TreeSet<>();
        for (String module : matches("bundles/pom.xml", "<module>(.*)</module>")) {
            built.addAll(matches("bundles/" + module + "/pom.xml", "</parent>\\s*<artifactId>(.*)</artifactId>"));
        }
        return built;
    }

    private static Set<String> matches(String file, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(Command.CHECKOUT.resolve(file)))
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
