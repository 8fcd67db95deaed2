package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the manual tells a new user to run, on coarse meshes or for a few steps. */
class ExamplesTest {
    private static final Path CHECKOUT = Path.of("../..");

    @TempDir
    Path folder;

    static List<String> examples() throws IOException {
        Path examples = CHECKOUT.resolve("examples");
        try (Stream<Path> files = Files.walk(examples, 2)) {
            return files.map(file -> examples.relativize(file).toString())
                    .filter(name -> name.endsWith(".toml"))
                    .map(name -> name.replace(".toml", ""))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void initListsEveryExample() throws IOException {
        assertEquals(
                examples(),
                Invocation.of("init")
                        .out()
                        .lines()
                        .map(line -> line.split(" ", 2)[0])
                        .sorted()
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("examples")
    void exampleRunsWhereInitPutsIt(String name) throws IOException {
        Path caseFile = folder.resolve("case.toml");
        Invocation.of("init", name, "-o", caseFile).assertDone();
        String text = Files.readString(caseFile);
        boolean isStudy = text.contains("[[study.vary]]");
        List<Object> words = new ArrayList<>(List.of(isStudy ? "study" : "run", caseFile, "-o", folder.resolve("out")));
        if (text.contains("[time]")) {
            words.addAll(List.of("--set", "time.end=0.0125"));
        }
        if (text.contains("[time]") && text.contains("\ncells = ") && !text.contains("\"mesh.cells\"")) {
            words.addAll(List.of("--set", name.endsWith("bubble-3d") ? "mesh.cells=[6,12,6]" : "mesh.cells=12"));
        }
        Invocation.of(words.toArray()).assertDone();
        assertTrue(Files.size(folder.resolve(isStudy ? "out/study.csv" : "out/summary.json")) > 0);
    }

    @Test
    void tutorialRuns() throws IOException {
        Files.copy(CHECKOUT.resolve("examples/meshes/square-tri-10.msh"), folder.resolve("tank.msh"));
        String tutorial = Files.readString(CHECKOUT.resolve("docs/tutorial.md"));
        List<String> commands = tutorial.lines()
                .takeWhile(line -> !line.equals("## From a solver's output"))
                .filter(line -> line.startsWith("meniscus "))
                .toList();
        assertEquals(5, commands.size());
        for (String command : commands) {
            Invocation.of(Arrays.stream(command.split(" ", -1))
                            .skip(1)
                            .map(word -> word.matches("tank\\.\\w+|results/.*") ? folder.resolve(word) : word)
                            .toArray())
                    .assertDone();
        }
        List<Path> named = Pattern.compile("`(results/[^`]+)`")
                .matcher(tutorial)
                .results()
                .map(match -> folder.resolve(match.group(1)))
                .toList();
        assertEquals(named, named.stream().filter(Files::exists).toList());
    }
}
