package org.meniscus.itests.felix;

import static org.junit.Assert.assertEquals;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.composite;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.options;
import static org.ops4j.pax.exam.CoreOptions.systemPackage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.junit.Rule;
import org.junit.rules.TemporaryFolder;
import org.meniscus.console.JobStatus;
import org.meniscus.console.JobStatus.Phase;
import org.meniscus.console.Jobs;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;
import org.meniscus.job.folder.Destination;
import org.meniscus.launcher.Installation;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.ProbeBuilder;
import org.ops4j.pax.exam.TestProbeBuilder;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;

/** Felix with the launcher's bundles, background jobs and Config Admin. */
public abstract class RunningContainer {
    static final String VORTEX = """
            mesh.cells = [24, 24]
            initial.phi = "0.15 - hypot(x - 0.5, y - 0.75)"
            velocity.u = ["sin(2*pi*y) * sin(pi*x)^2", "-sin(2*pi*x) * sin(pi*y)^2"]
            time = { end = 1.1, step = 0.005 }
            """;

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Inject
    BundleContext context;

    @Inject
    Jobs jobs;

    @Inject
    Catalog catalog;

    @Configuration
    public Option[] configuration() throws IOException {
        Path home = Path.of(System.getProperty("meniscus.checkout"), "launcher/target/home");
        Option[] bundles = new Installation(home)
                .bundles().stream().map(jar -> bundle(jar.toUri().toString())).toArray(Option[]::new);
        return options(
                jarOf(ConfigurationAdmin.class),
                composite(bundles),
                jarOf(Jobs.class),
                systemPackage("jdk.incubator.vector"),
                junitBundles());
    }

    private static Option jarOf(Class<?> type) {
        return bundle(type.getProtectionDomain().getCodeSource().getLocation().toString());
    }

    @ProbeBuilder
    public TestProbeBuilder probe(TestProbeBuilder probe) {
        return probe.setHeader(Constants.DYNAMICIMPORT_PACKAGE, "org.meniscus.*;meniscus=internal,*");
    }

    /** Starts a job, paused, and returns its number. */
    int start(String... overrides) throws IOException {
        Path file = Files.writeString(folder.newFolder().toPath().resolve("case.toml"), VORTEX);
        return jobs.start(
                        file,
                        List.of(overrides),
                        new Destination(file.resolveSibling("out"), Destination.Mode.FRESH),
                        2,
                        true)
                .id();
    }

    void finish(int job) throws InterruptedException {
        jobs.resume(job);
        JobStatus status = jobs.await(job);
        assertEquals(status.reason(), Phase.DONE, status.phase());
    }

    /** Returns the status once it shows all that has happened, and leaves the job paused. */
    JobStatus settled(int job) throws InterruptedException {
        return jobs.pause(job);
    }

    Bundle bundleOf(Kind<?> kind, String name) {
        return FrameworkUtil.getBundle(catalog.get(kind, name).getClass());
    }

    List<String> column(int job, String name) throws IOException {
        List<String> rows = Files.readAllLines(jobs.status(job).folder().resolve("history.csv"));
        int index = List.of(rows.get(0).split(",", -1)).indexOf(name);
        return rows.stream().skip(1).map(row -> row.split(",", -1)[index]).toList();
    }

    double[] numbers(int job, String name) throws IOException {
        return column(job, name).stream().mapToDouble(Double::parseDouble).toArray();
    }
}
