package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fixtures are result folders of release 84e6595, less report.html, and must resume for good: never write them
 * anew. In each, a level rises from y = 0.3 at unit speed, and has reached t = 0.2.
 */
class ReleasedFoldersTest {
    @ParameterizedTest
    @ValueSource(strings = {"defaults", "flow-map", "hanging-nodes"})
    void aReleasedFolderGoesOnAndKeepsItsResults(String name, @TempDir Path folder) throws IOException {
        Path fixture = Path.of("src/test/resources/released", name);
        copy(fixture, folder);
        Path out = folder.resolve("out");

        for (double end : new double[] {0.3, 0.4}) {
            Invocation.of("run", folder.resolve("case.toml"), "-o", out, "--resume", "--set", "time.end=" + end)
                    .assertDone();
        }

        double[] before = Invocation.column(fixture.resolve("out/history.csv"), "sharp_volume");
        double[] after = Invocation.column(out.resolve("history.csv"), "sharp_volume");
        assertArrayEquals(before, Arrays.copyOf(after, before.length));
        assertEquals(9, after.length);
        assertEquals(0.7, after[8], 0.005);
        assertEquals(-1, Files.mismatch(fixture.resolve("out/fields_0001.vtu"), out.resolve("fields_0001.vtu")));
        String series = Files.readString(out.resolve("fields.pvd"));
        assertTrue(series.contains("fields_0001.vtu") && series.contains("fields_0004.vtu"), series);
        assertTrue(Files.exists(out.resolve("report.html")));
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
