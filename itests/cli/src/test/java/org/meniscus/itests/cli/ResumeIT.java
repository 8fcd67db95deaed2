package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, ended by real signals. */
class ResumeIT {
    private static final int STEPS = 250;
    private static final Map<String, String> QUICK_START =
            Map.of("MENISCUS_SIMD", "off", "MENISCUS_JAVA_OPTS", "-XX:TieredStopAtLevel=1");

    @TempDir
    static Path folder;

    private static Map<String, String> unbroken = Map.of();

    /** Most of this run's time goes into checkpoints and snapshots, so that is where a kill lands. */
    @BeforeAll
    static void runUnbroken() throws Exception {
        Files.writeString(
                folder.resolve("case.toml"),
                RunIT.VORTEX.replace("0.025", Double.toString(0.5 / STEPS))
                        + "output = { every = 0.0025, checkpoint_every = 3 }\n");
        start("whole").finish().expect(0);
        unbroken = results("whole");
    }

    /** A shell's background job inherits an ignored SIGINT, which env undoes. */
    private static Command start(String results) throws IOException {
        String meniscus = Command.HOME.resolve("bin/meniscus").toString();
        return new Command(
                folder,
                QUICK_START,
                "env",
                "--default-signal=INT",
                meniscus,
                "run",
                "case.toml",
                "-o",
                results,
                "--resume");
    }

    private static Map<String, String> results(String name) throws IOException {
        Map<String, String> results = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder.resolve(name))) {
            for (Path file : files.toList()) {
                String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
                // A checkpoint's header holds the time that the steps took; its arrays follow.
                results.put(
                        String.valueOf(file.getFileName()),
                        file.endsWith("checkpoint.bin")
                                ? bytes.substring(bytes.indexOf("\n}\n") + 7)
                                : bytes.replaceAll("\"seconds_per_step\".*", ""));
            }
        }
        return results;
    }

    private static void awaitStep(String results, int step) throws Exception {
        Path history = folder.resolve(results).resolve("history.csv");
        Command.await(() -> Files.exists(history) && Files.readString(history).contains("\n" + step + ","));
    }

    @Test
    void killedAtSeededMomentsItEndsInTheSameBits() throws Exception {
        Command first = start("killed");
        Command.await(() -> Files.exists(folder.resolve("killed")));
        first.kill().expect(137);
        Random random = new Random(5);
        for (int step = 0; step < STEPS - 100; step += 40 + random.nextInt(40)) {
            Command command = start("killed");
            awaitStep("killed", step);
            Thread.sleep(random.nextInt(10));
            command.kill().expect(137);
        }
        Command last = start("killed");
        awaitStep("killed", STEPS);
        last.kill();
        start("killed").finish().expect(0);
        assertEquals(unbroken, results("killed"));
    }

    @Test
    void aSignalEndsTheStepAndAnotherProcessIsKeptOut() throws Exception {
        Command first = start("stopped");
        awaitStep("stopped", 5);
        first.signal("STOP");
        try {
            start("stopped").finish().expect(2).saying("in use by another run");
            first.signal("INT");
        } finally {
            first.signal("CONT");
        }
        Command.Outcome interrupted = first.finish().expect(130).saying("meniscus run case.toml -o stopped --resume");
        int step = Files.readAllLines(folder.resolve("stopped/history.csv")).size() - 2;
        interrupted.saying("checkpoint after step " + step + ",");

        Command second = start("stopped");
        awaitStep("stopped", step + 5);
        second.signal("TERM");
        second.finish().expect(143).saying("Resuming after step " + step + ",").saying("Stopped with a checkpoint");
        start("stopped").finish().expect(0);
        assertEquals(unbroken, results("stopped"));
    }

    @Test
    void aRefinementTooLargeForTheHeapIsRefused() throws Exception {
        String annulus = Command.CHECKOUT.resolve("examples/annulus.toml").toString();
        Command.meniscus(folder, Map.of("MENISCUS_JAVA_OPTS", "-Xmx256m"), "run", annulus, "--set", "mesh.refine=14")
                .finish()
                .expect(2)
                .saying("need an estimated");
    }
}
