package org.meniscus.itests.karaf;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The archive's launcher as a process. */
public class ConsoleIT {
    @Rule
    public final TemporaryFolder temporary = new TemporaryFolder();

    private Path work;
    private Path home;

    @Before
    public void unpack() throws Exception {
        work = temporary.newFolder("my cases").toPath();
        Path place = temporary.newFolder("my programs").toPath();
        run(0, "", "tar", "xzf", Fixtures.ARCHIVE.toString(), "-C", place.toString());
        home = place.resolve(Fixtures.NAME);
    }

    @Test
    public void pipedCommandsWorkOnAColdStartAndLeaveTheInstallationAlone() throws Exception {
        Files.writeString(work.resolve("case.toml"), Fixtures.VORTEX);
        Files.copy(Fixtures.EXTENSION, home.resolve("deploy/extension.jar"));
        List<Path> installed = filesOf(home);
        String commands = """
                meniscus:start case.toml -o out --paused
                meniscus:step 1 5
                meniscus:swap 1 redistance averaged sweeps=1
                meniscus:resume 1
                meniscus:wait 1
                meniscus:start case.toml --set mesh.cells=[8,8]
                meniscus:wait 2
                """;
        String said = run(0, commands, home + "/bin/meniscus", "console");

        assertFalse(said, said.matches("(?is).*(error|meniscus: warning|debug).*"));
        List<String> expected = new ArrayList<>(Collections.nCopies(6, "projected-inverse-scaling"));
        expected.addAll(Collections.nCopies(15, "averaged"));
        assertEquals(expected, Table.read(work.resolve("out/history.csv")).texts("redistancer"));
        assertEquals(
                0.2, Table.read(work.resolve("results/case-001/history.csv")).numbers("time")[20], 0);
        assertEquals(installed, filesOf(home));
    }

    /** Also on the newest other JDK that lies beside this one, since Karaf's shell needs help from Java 23 on. */
    @Test
    public void aScriptGetsPlainTextAndAnExitCode() throws Exception {
        String commands = """
                meniscus:step 7
                each [1] {
                  bundle:list | grep two-fluid
                }
                logout
                echo too late
                """;
        Path own = Path.of(System.getProperty("java.home"));
        try (Stream<Path> others = Files.list(own.getParent())) {
            Stream<Path> newest = others
                    .filter(jdk -> jdk.getFileName().toString().matches(".*\\b(2[3-9]|[3-9]\\d)\\b.*")
                            && Files.exists(jdk.resolve("bin/java")))
                    .max(Comparator.naturalOrder())
                    .stream();
            for (Path jdk : Stream.concat(Stream.of(own), newest).toList()) {
                String said = run(1, commands, "env", "JAVA_HOME=" + jdk, home + "/bin/meniscus", "console");
                assertTrue(
                        said,
                        said.matches("error: line 1: there is no job 7.*\n.*Active.*two-fluid flow\n(\\[null]\n)?"));
            }
        }
    }

    /** The recipe of docs/container.md, in a Karaf that has none of Meniscus, and from a path with a space. */
    @Test
    public void theFeaturesInstallInAnotherKaraf() throws Exception {
        Path repository =
                Files.createDirectories(work.resolve("other system/org")).getParent();
        Files.move(home.resolve("system/org/meniscus"), repository.resolve("org/meniscus"));
        Path features = home.resolve("etc/org.apache.karaf.features.cfg");
        Files.writeString(
                features,
                Files.readString(features).replaceAll(",[\\s\\\\]*(meniscus-all|mvn:org.meniscus)[\\w./]*", ""));
        String recipe = Files.readString(Fixtures.CHECKOUT.resolve("docs/container.md"))
                .replaceFirst("(?s).*## In a stock Karaf.*?```\n(.*?)```.*", "$1")
                .replace(
                        "file:/opt/my%20programs/meniscus-0.1.0/system",
                        "file:" + repository.toUri().getRawPath());
        Files.writeString(work.resolve("case.toml"), Fixtures.VORTEX);
        String said = run(
                1,
                "meniscus:jobs\n" + recipe + "meniscus:start case.toml\nmeniscus:wait 1\n",
                home + "/bin/meniscus",
                "console");
        assertTrue(
                said, said.startsWith("error: line 1: Command not found") && said.contains("job 1: done at step 20"));
    }

    @Test
    public void aComponentThatCannotBeActivatedIsRefusedInOneLine() throws Exception {
        Path jar = Files.createDirectory(work.resolve("jars")).resolve("broken.jar");
        // Its static initializer then calls a method that does not exist.
        Fixtures.writeExtension(jar, "org/example/averaged/Averaged.class", "withDefault", "withNothing");
        for (String command : List.of("list", "console")) {
            String said = run(2, "", home + "/bin/meniscus", command, "--bundles", "jars");
            assertTrue(said, said.contains("broken.jar: the component org.example.averaged.Averaged "));
            assertFalse(said, said.contains("\tat "));
        }
    }

    private static List<Path> filesOf(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted().toList();
        }
    }

    private String run(int exitCode, String input, String... command) throws Exception {
        Path output = temporary.newFile().toPath();
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeIf(name -> name.startsWith("MENISCUS_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.directory(work.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            try (var keyboard = process.getOutputStream()) {
                keyboard.write(input.getBytes(StandardCharsets.UTF_8));
            }
            assertTrue("the process hangs", process.waitFor(2, TimeUnit.MINUTES));
        } finally {
            process.destroyForcibly();
        }
        String said = Files.readString(output);
        assertEquals(said, exitCode, process.exitValue());
        return said;
    }
}
