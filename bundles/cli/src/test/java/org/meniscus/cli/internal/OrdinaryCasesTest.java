package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Flows and files as users bring them. Each gives the right value or, where its row allows that, names the key that mends it. */
class OrdinaryCasesTest {
    private static final Path CASES = Path.of("src/test/resources/ordinary/cases");

    static Stream<List<String>> rows() throws IOException {
        return Files.readAllLines(CASES.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> List.of(line.split("\t", -1)));
    }

    @ParameterizedTest
    @MethodSource("rows")
    void aRunIsRightOrSaysWhatToChange(List<String> row, @TempDir Path out) throws IOException {
        List<Object> words = new ArrayList<>(List.of(
                "run", CASES.resolve(row.get(0)).resolve("case.toml"), "-o", out, "--set", "output.observers=[]"));
        Arrays.stream(row.get(1).split(" "))
                .filter(key -> !key.isEmpty())
                .forEach(key -> words.addAll(List.of("--set", key)));
        Invocation run = Invocation.of(words.toArray());
        run.assertDone();

        String key = row.get(5);
        if (key.isEmpty() || run.err().lines().noneMatch(line -> line.startsWith("warning") && line.contains(key))) {
            double[] right = Arrays.stream(row.get(3).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] got = Invocation.column(
                    out.resolve(row.get(2).contains("volume") ? "history.csv" : "probes.csv"), row.get(2));
            assertArrayEquals(
                    right,
                    Arrays.copyOfRange(got, got.length - right.length, got.length),
                    Double.parseDouble(row.get(4)));
        }
    }

    @Test
    void hiddenCellsAreNoPartOfTheMesh() {
        assertEquals(
                0.5,
                Invocation.of("mesh", CASES.resolve("../files/made/vtk/hidden.vtu"), "--json")
                        .number("measure"),
                1e-12);
    }
}
