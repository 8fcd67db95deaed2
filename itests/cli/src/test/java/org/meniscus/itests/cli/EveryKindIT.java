package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.launcher.Installation;
import org.osgi.framework.BundleActivator;

/** One bundle with an extension of every kind, compiled against the API bundle alone. */
class EveryKindIT {
    private static final String CASE = """
            initial.phi = "x - 1"
            time = { end = 1, step = 0.5 }
            space = { type = "corners", first = 1 }
            convection = { type = "rise", rate = 0.25 }
            redistance = { type = "divide", by = 4 }
            volume = { type = "lift", by = 0.0625 }
            heaviside.confined = false
            output = { observers = ["note"], note = { x = 2 } }
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void buildBundle() throws Exception {
        Path api = new Installation(Command.HOME)
                .bundles().stream()
                        .filter(jar -> jar.getFileName().toString().startsWith("org.meniscus.api-"))
                        .findFirst()
                        .orElseThrow();
        Path framework = Path.of(BundleActivator.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path source = Command.CHECKOUT.resolve("itests/cli/src/test/java/org/meniscus/itests/cli/EveryKind.java");
        Path classes = folder.resolve("classes");
        tool("javac", "-encoding", "UTF-8", "-cp", api + File.pathSeparator + framework, "-d", classes, source);
        Path manifest = Files.writeString(folder.resolve("manifest.txt"), """
                Bundle-ManifestVersion: 2
                Bundle-SymbolicName: every.kind
                Bundle-Activator: org.meniscus.itests.cli.EveryKind
                Import-Package: org.osgi.framework,org.meniscus.api,org.meniscus.api.mesh,
                 org.meniscus.api.space,org.meniscus.api.step,org.meniscus.api.output
                """);
        tool(
                "jar",
                "cfm",
                Files.createDirectory(folder.resolve("jars")).resolve("every.jar"),
                manifest,
                "-C",
                classes,
                ".");
        Files.writeString(folder.resolve("generated.toml"), CASE + "mesh = { type = 'square', side = 3 }");
        Files.writeString(folder.resolve("read.toml"), CASE + "mesh = { file = 'a.side', scale = 2 }");
        Files.writeString(folder.resolve("a.side"), "1.5");
    }

    @Test
    void allAreListedWithTheirKeys() throws Exception {
        String listing = meniscus("list").expect(0).out();
        for (String name : List.of("square", "side", "corners", "rise", "divide", "lift", "note")) {
            assertTrue(listing.contains(name + ": the test's " + name), listing);
            assertTrue(listing.contains("the key of " + name), listing);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "generated,mesh.side",
        "read,mesh.scale",
        "read,space.first",
        "read,convection.rate",
        "read,redistance.by",
        "read,volume.by",
        "read,output.note.x"
    })
    void theirKeysAreValidated(String name, String key) throws Exception {
        meniscus("run", name + ".toml", "-o", "refused", "--set", key + "=-1")
                .expect(2)
                .saying(key)
                .saying("must be a number, at least 0");
    }

    /** At x = 2, φ = 1 + 0.25 t + 0.0625 for each step, and φ̂ is a quarter of it. */
    @ParameterizedTest
    @ValueSource(strings = {"generated", "read"})
    void aRunUsesThemAll(String name) throws Exception {
        meniscus("run", name + ".toml", "-o", name).expect(0);
        List<String> note = Files.readAllLines(folder.resolve(name).resolve("note.txt"));
        assertEquals("CornerSpace", note.get(0));
        assertEquals(9, Double.parseDouble(note.get(1)), 1e-12);
        assertEquals(1.375 / 4, Double.parseDouble(note.get(2)), 1e-12);
    }

    private static Command.Outcome meniscus(String... arguments) throws Exception {
        String[] all = Stream.concat(Stream.of(arguments), Stream.of("--bundles", "jars"))
                .toArray(String[]::new);
        return Command.meniscus(folder, Map.of(), all).finish();
    }

    private static void tool(String name, Object... arguments) {
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words));
    }
}
