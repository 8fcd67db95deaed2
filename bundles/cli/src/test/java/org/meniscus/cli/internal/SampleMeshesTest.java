package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Measures and runs each Gmsh file of a folder that has an expected.tsv; -Dmeshes=DIR names another. */
class SampleMeshesTest {
    private static final Path MESHES =
            Path.of(System.getProperty("meshes", "../format/gmsh/src/test/resources/meshes"));

    @TempDir
    Path folder;

    static Stream<List<String>> rows() throws IOException {
        return Files.readAllLines(MESHES.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> List.of(line.split("\t", -1)));
    }

    @ParameterizedTest
    @MethodSource("rows")
    void rowHoldsAndTheMeshRuns(List<String> row) throws IOException {
        Path file = MESHES.resolve(row.get(0)).toAbsolutePath();
        Invocation survey = Invocation.of("mesh", file, "--json");
        if (row.get(1).equals("refuse") || survey.exitCode() != 0) {
            assertNotEquals("read", row.get(1), survey.err());
            survey.assertRefused(row.get(0));
            return;
        }
        assertEquals(
                row.subList(2, 5).stream().map(Double::valueOf).toList(),
                Stream.of("dimension", "cells", "vertices").map(survey::number).toList());
        double measure = Double.parseDouble(row.get(5));
        // A cell of order 3 is divided into cells of order 2, which follow its rim only so far.
        assertEquals(measure, survey.number("measure"), (survey.number("order") > 2 ? 1e-5 : 1e-6) * measure);
        for (int degree = 1; degree <= Math.min(2, survey.number("order")); degree++) {
            carryAPlane(file, survey, degree);
        }
    }

    /** Three steps of a twentieth of a cell, along x, of a plane through the middle. */
    private void carryAPlane(Path file, Invocation survey, int degree) throws IOException {
        double size = Math.pow(survey.number("measure") / survey.number("cells"), 1 / survey.number("dimension"));
        double[] lower = corner(survey, "lower");
        double[] upper = corner(survey, "upper");
        String plane = IntStream.range(0, 3)
                .mapToObj(axis ->
                        (axis + 1) + " * (" + "xyz".charAt(axis) + " - " + (lower[axis] + upper[axis]) / 2 + ")")
                .collect(Collectors.joining(" + "));
        Path setup = Files.writeString(folder.resolve("case.toml"), """
                mesh.file = '%s'
                space.degree = %s
                initial.phi = "%s"
                velocity.u = [%s, 0, 0]
                time = {end = 0.15, step = 0.05}
                output.every = 0
                """.formatted(file, degree, plane, size));
        Path results = folder.resolve("degree-" + degree);
        Invocation.of("run", setup, "-o", results).assertDone();
        double[] volumes = Invocation.column(results.resolve("history.csv"), "volume");
        assertEquals(
                4,
                Arrays.stream(volumes)
                        .filter(volume -> volume > 0 && volume < survey.number("measure"))
                        .count());
    }

    private static double[] corner(Invocation survey, String key) {
        String list = survey.out().replaceFirst("(?s).*\"" + key + "\"\\s*:\\s*\\[(.*?)].*", "$1");
        return Stream.of(list.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    }
}
