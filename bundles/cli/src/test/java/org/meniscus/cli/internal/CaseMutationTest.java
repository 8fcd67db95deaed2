package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged case gives finite results, or an error in words. */
class CaseMutationTest {
    private static final String CASE = """
            [mesh]
            cells = [3, 3]
            [space]
            degree = 1
            [initial]
            phi = "0.3 - hypot(x - 0.5, y - 0.5)"
            [velocity]
            u = ["cos(pi*t) * sin(pi*x)^2", "min(x, 1) / (2 + y)"]
            [boundary]
            inflow = "-sqrt(1 + t)"
            [convection]
            capturing = 0.25
            [redistance]
            smoothing = 0.5
            [heaviside]
            width = 1.0
            """;

    private static final List<String> SCRAPS =
            List.of("", "-", "0", "(", ")", "\"", "[", "]", ",", "=", "\n", ".", "^", "/", "*", "é", "\0", "#", "{");
    private static final List<String> NUMBERS = List.of(
            "0",
            "-1",
            "2",
            "1e-300",
            "1e30",
            "1e300",
            "1e999",
            "nan",
            "2147483647",
            "true",
            "[]",
            "log(x)",
            "1/(t-0.1)");

    @TempDir
    Path folder;

    @Test
    void mutationsRunOrAreRefused() throws IOException {
        Random random = new Random(11);
        int[] exits = new int[3];
        Path results = folder.resolve("out");
        for (int trial = 0; trial < 400; trial++) {
            String text = mutated(random);
            Path file = Files.writeString(folder.resolve("case.toml"), text);
            // The steps are fixed, since a case may rightly ask for a long run.
            Invocation run = Invocation.of(
                    "run", file, "-o", results, "--overwrite", "--set=time.end=0.2", "--set=time.step=0.1");
            exits[run.exitCode()]++;
            assertFalse(
                    run.err().contains("a fault in Meniscus") || run.err().contains("out of memory"), run.err() + text);
            if (run.exitCode() == 0) {
                String numbers = Files.readString(results.resolve("history.csv"))
                        + Files.readString(results.resolve("summary.json"));
                assertFalse(numbers.contains("NaN") || numbers.contains("Infinity"), text);
            } else if (run.exitCode() == 2) {
                run.assertRefused("case.toml");
            }
        }
        assertTrue(exits[0] > 40 && exits[2] > 40, Arrays.toString(exits));
    }

    private static String mutated(Random random) {
        int at = random.nextInt(CASE.length());
        String after = random.nextBoolean()
                ? SCRAPS.get(random.nextInt(SCRAPS.size())) + CASE.substring(at + random.nextInt(2))
                : CASE.substring(at).replaceFirst("[\\d.]+", NUMBERS.get(random.nextInt(NUMBERS.size())));
        return CASE.substring(0, at) + after;
    }
}
