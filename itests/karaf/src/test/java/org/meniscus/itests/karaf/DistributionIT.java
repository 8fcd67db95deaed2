package org.meniscus.itests.karaf;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;
import static org.ops4j.pax.exam.CoreOptions.systemTimeout;
import static org.ops4j.pax.exam.CoreOptions.vmOptions;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.configureConsole;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.editConfigurationFilePut;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.karafDistributionConfiguration;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import javax.inject.Inject;
import org.apache.karaf.features.BootFinished;
import org.apache.karaf.features.Feature;
import org.apache.karaf.features.FeaturesService;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** The archive's Karaf, driven through its shell. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class DistributionIT {
    private static final double DISC = Math.PI * 0.2 * 0.2;

    @Inject
    BundleContext context;

    @Inject
    BootFinished booted;

    @Inject
    FeaturesService features;

    @Inject
    SessionFactory sessions;

    private Path folder;

    private record Started(String id, Path results) {
        Table history() throws IOException {
            return Table.read(results.resolve("history.csv"));
        }
    }

    @Configuration
    public Option[] configuration() throws IOException {
        LoopbackRmi.install();
        Path target = Path.of("target").toAbsolutePath();
        return new Option[] {
            karafDistributionConfiguration()
                    .frameworkUrl(Fixtures.ARCHIVE.toUri().toString())
                    .karafVersion(System.getProperty("meniscus.karaf"))
                    .name("meniscus")
                    .unpackDirectory(target.resolve("exam").toFile())
                    .useDeployFolder(false),
            configureConsole().ignoreLocalConsole().ignoreRemoteShell(),
            systemTimeout(120_000),
            vmOptions(
                    "-javaagent:" + LoopbackRmi.writeAgent(target.resolve("loopback.jar")),
                    "--add-modules=jdk.incubator.vector",
                    "--add-opens=java.base/java.net=ALL-UNNAMED"),
            editConfigurationFilePut(
                    "etc/org.ops4j.pax.url.mvn.cfg",
                    "org.ops4j.pax.url.mvn.repositories",
                    Path.of(System.getProperty("meniscus.repository")).toUri() + "@id=build"),
            systemProperty("meniscus.checkout").value(Fixtures.CHECKOUT.toString()),
            systemProperty("meniscus.version").value(System.getProperty("meniscus.version"))
        };
    }

    @Before
    public void awaitCommands() throws Exception {
        folder = Files.createTempDirectory(Path.of(System.getProperty("karaf.data")), "cases");
        eventually(() -> sessions.getRegistry().getCommand("meniscus", "start") != null);
    }

    @Test
    public void theFeaturesInstallAndAJobRuns() throws Exception {
        List<Feature> ours = Arrays.stream(features.listFeatures())
                .filter(feature -> feature.getName().startsWith("meniscus-"))
                .toList();
        assertTrue(ours.toString(), ours.size() >= 9);
        ours.forEach(feature -> assertTrue(feature.getName(), features.isInstalled(feature)));
        for (Bundle bundle : context.getBundles()) {
            if (String.valueOf(bundle.getSymbolicName()).startsWith("org.meniscus.")) {
                assertEquals(bundle.getSymbolicName(), Bundle.ACTIVE, bundle.getState());
            }
        }
        assertTrue(shell("meniscus:list").endsWith("kernels: simd"));

        Started job = start(Fixtures.VORTEX, "--set time.end=0.1 --threads 1");
        assertEquals("job " + job.id + ": paused at step 4, t = 0.04", shell("meniscus:step " + job.id + " 4"));
        assertEquals(5, job.history().numbers("step").length);
        assertEquals("job " + job.id + ": done at step 10, t = 0.1", finish(job));
        assertEquals(DISC, job.history().numbers("sharp_volume")[10], 0.02 * DISC);
        String row = shell("meniscus:jobs")
                .lines()
                .filter(line -> line.startsWith(job.id + " "))
                .findFirst()
                .orElseThrow();
        assertEquals(
                List.of(
                        job.id,
                        "done",
                        "10",
                        "0.1",
                        "0.1",
                        "projected-inverse-scaling",
                        "supg",
                        "smoothed",
                        job.results.toString()),
                List.of(row.strip().split(" *\\| *")));
    }

    @Test
    public void theVolumeIsHeldBetweenSwaps() throws Exception {
        List<String> names = redistancers();
        Started job = swapThrough(names, Fixtures.VORTEX);
        Table history = job.history();
        double[] volume = history.numbers("volume");
        for (int i = 0; i < names.size(); i++) {
            int first = 3 * (i + 1) + 1;
            assertTrue(history.texts("swap").get(first).contains(names.get(i)));
            for (int step = first; step < first + 3; step++) {
                assertEquals(names.get(i), history.texts("redistancer").get(step));
                assertEquals(names.get(i), volume[first], volume[step], 1e-10 * DISC);
                assertEquals(step > first, history.texts("swap").get(step).isEmpty());
            }
        }
    }

    @Test
    public void noSwapMovesPhi() throws Exception {
        Files.writeString(folder.resolve("points.csv"), "x,y\n0.5,0.625\n0.75,0.625\n0.25,0.125\n");
        Started job = swapThrough(redistancers(), Fixtures.AT_REST + "[output]\nprobes = \"points.csv\"\n");
        Table history = job.history();
        double[] sharp = history.numbers("sharp_volume");
        for (int step = 0; step < sharp.length; step++) {
            assertEquals(sharp[0], sharp[step], 1e-12);
            assertEquals(0, history.numbers("correction")[step], 1e-12);
        }
        // The integral of H did change, so a target kept across a swap would have moved phi.
        var volumes = Arrays.stream(history.numbers("volume")).summaryStatistics();
        assertTrue(volumes.toString(), volumes.getMax() - volumes.getMin() > 1e-5);
        Table probes = Table.read(job.results.resolve("probes.csv"));
        for (int i = 0; i < 3; i++) {
            double x = probes.numbers("x")[i];
            double y = probes.numbers("y")[i];
            assertEquals((0.2 - Math.hypot(x - 0.5, y - 0.65)) * Math.exp(2 * x), probes.numbers("phi")[i], 1e-12);
        }
    }

    @Test
    public void theExtensionIsInstalledUsedUpdatedAndUninstalled() throws Exception {
        Path jar = Path.of(System.getProperty("karaf.base"), "deploy", "extension.jar");
        String code = "org/example/averaged/Averaged.class";
        Started job = start(Fixtures.VORTEX, "");
        String swap = " redistance averaged sweeps=3";
        shell("meniscus:step " + job.id + " 4");
        assertTrue(refusal("meniscus:swap " + job.id + swap).contains("unknown redistancer \"averaged\""));

        Fixtures.writeExtension(jar, code, "needs no solve", "first edition.");
        eventually(() -> shell("meniscus:list").contains("first edition."));
        shell("meniscus:swap " + job.id + swap);
        shell("meniscus:step " + job.id + " 4");
        Started undisturbed = start(Fixtures.VORTEX, "");
        shell("meniscus:step " + undisturbed.id + " 4");
        shell("meniscus:swap " + undisturbed.id + swap);
        shell("meniscus:step " + undisturbed.id + " 8");
        shell("meniscus:cancel " + undisturbed.id);

        Fixtures.writeExtension(jar, code, "needs no solve", "second edition");
        eventually(() -> shell("meniscus:list").contains("second edition"));
        assertFalse(shell("meniscus:list").contains("first edition."));
        shell("meniscus:step " + job.id + " 4");
        assertEquals(undisturbed.history(), job.history());
        assertEquals(
                Collections.nCopies(8, "averaged"),
                job.history().texts("redistancer").subList(5, 13));

        Path copy = Files.copy(jar, jar.resolveSibling("copy.jar"));
        // Nothing tells when File Install has seen a copy, or its removal. It looks four times a second.
        Thread.sleep(1500);
        Files.delete(copy);
        Thread.sleep(1500);
        eventually(() -> shell("meniscus:list").contains("second edition"));

        Files.delete(jar);
        eventually(() -> !shell("meniscus:list").contains("second edition"));
        String waiting = "job " + job.id + ": waiting at step 12, t = 0.12: it lacks the redistancer \"averaged\"";
        assertEquals(waiting, refusal("meniscus:step " + job.id + " 1"));
        assertEquals(waiting, refusal("meniscus:wait " + job.id));
        assertTrue(shell("meniscus:jobs").contains(waiting));
        shell("meniscus:swap " + job.id + " redistance direct");
        assertEquals("job " + job.id + ": done at step 20, t = 0.2", finish(job));
        assertArrayEquals(
                IntStream.rangeClosed(0, 20).asDoubleStream().toArray(),
                job.history().numbers("step"),
                0);
    }

    @Test
    public void badInputIsOneLine() throws Exception {
        Started job = start(Fixtures.VORTEX, "");
        Map.of(
                        "meniscus:step one",
                        "JOB must be a whole number",
                        "meniscus:wait 999",
                        "there is no job 999",
                        "meniscus:step " + job.id + " 0",
                        "at least 1",
                        "meniscus:start none.toml",
                        "none.toml: cannot be read",
                        "meniscus:start none.toml --pasued",
                        "the nearest is \"--paused\"",
                        "meniscus:start none.toml -o --paused",
                        "-o needs a value",
                        "meniscus:start none.toml --threads 0",
                        "--threads must be between 1 and",
                        "meniscus:swap " + job.id + " redistance projected-scaling smoothing=-1",
                        "at least 0")
                .forEach((command, words) -> {
                    String message = refusal(command);
                    assertTrue(
                            message, message.contains(words) && message.lines().count() == 1);
                });
        assertEquals("job " + job.id + ": cancelled at step 0, t = 0.0", shell("meniscus:cancel " + job.id));
    }

    private List<String> redistancers() throws Exception {
        List<String> names = Arrays.stream(context.getAllServiceReferences("org.meniscus.api.step.Redistancer", null))
                .map(service -> (String) service.getProperty("name"))
                .sorted()
                .toList();
        assertTrue(names.toString(), names.size() >= 5);
        assertNotEquals("projected-inverse-scaling", names.get(0));
        return names;
    }

    /** Takes three steps with the default redistancer, and three with each of some others. */
    private Started swapThrough(List<String> names, String text) throws Exception {
        Started job = start(text, "--set time.end=" + 3 * (names.size() + 1) / 100.0);
        for (String name : names) {
            shell("meniscus:step " + job.id + " 3");
            shell("meniscus:swap " + job.id + " redistance " + name);
        }
        finish(job);
        return job;
    }

    private Started start(String text, String options) throws Exception {
        Path file = Files.writeString(Files.createTempFile(folder, "case", ".toml"), text);
        Path results = Path.of(file + " results");
        String said = shell("meniscus:start --paused '" + file + "' -o '" + results + "' " + options);
        return new Started(said.split("[ :]", 3)[1], results);
    }

    private String finish(Started job) throws Exception {
        shell("meniscus:resume " + job.id);
        return shell("meniscus:wait " + job.id);
    }

    private String refusal(String command) {
        return assertThrows(RuntimeException.class, () -> shell(command)).getMessage();
    }

    private String shell(String command) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8);
        try (Session session = sessions.create(InputStream.nullInputStream(), out, out)) {
            session.execute(command);
        }
        return bytes.toString(StandardCharsets.UTF_8).strip();
    }

    private static void eventually(Callable<Boolean> condition) throws Exception {
        for (int tries = 0; !condition.call(); tries++) {
            assertTrue("the container never got there", tries < 1200);
            Thread.sleep(50);
        }
    }
}
