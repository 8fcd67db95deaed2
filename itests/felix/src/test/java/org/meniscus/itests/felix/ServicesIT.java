package org.meniscus.itests.felix;

import static org.junit.Assert.assertEquals;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.composite;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import javax.inject.Inject;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;
import org.meniscus.launcher.Installation;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.ProbeBuilder;
import org.ops4j.pax.exam.TestProbeBuilder;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.ops4j.pax.exam.util.Filter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

/** The launcher's bundles, wired by Declarative Services on Felix. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class ServicesIT {
    /** Linear elements and Crank-Nicolson carry a plane exactly: the region is x < 0.4 + t/2. */
    private static final String MOVING_PLANE = """
            mesh.cells = [10, 6]
            initial.phi = "0.4 - x"
            velocity.u = ["0.5", "0"]
            boundary.inflow = "0.4 - x + t/2"
            time = { end = 0.4, step = 0.05 }
            convection.tolerance = 1e-12
            volume.type = "none"
            """;

    private static final String VORTEX = """
            mesh.cells = [24, 24]
            initial.phi = "0.15 - hypot(x - 0.5, y - 0.75)"
            velocity.u = ["sin(2*pi*y) * sin(pi*x)^2", "-sin(2*pi*x) * sin(pi*y)^2"]
            time = { end = 0.2, step = 0.02 }
            """;

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Inject
    BundleContext context;

    @Inject
    @Filter("(meniscus.command=main)")
    ToIntFunction<String[]> command;

    @Configuration
    public Option[] configuration() throws IOException {
        Path home = Path.of(System.getProperty("meniscus.checkout"), "launcher/target/home");
        Option[] bundles = new Installation(home)
                .bundles().stream().map(jar -> bundle(jar.toUri().toString())).toArray(Option[]::new);
        return options(composite(bundles), junitBundles());
    }

    @ProbeBuilder
    public TestProbeBuilder probe(TestProbeBuilder probe) {
        return probe.setHeader(Constants.DYNAMICIMPORT_PACKAGE, "org.meniscus.*;meniscus=internal,*");
    }

    @Test
    public void aPlaneMovesWithTheFlow() throws IOException {
        double[] areas = run(MOVING_PLANE, "sharp_volume");
        assertEquals(9, areas.length);
        for (int step = 0; step < areas.length; step++) {
            assertEquals(0.4 + 0.025 * step, areas[step], 1e-9);
        }
    }

    @Test
    public void aCircleKeepsItsVolume() throws IOException {
        double[] volumes = run(VORTEX, "volume");
        assertEquals(11, volumes.length);
        assertEquals(Math.PI * 0.15 * 0.15, volumes[0], 1e-3);
        for (double volume : volumes) {
            assertEquals(1, volume / volumes[0], 1e-12);
        }
    }

    @Test
    public void theCatalogFollowsTheBundles() throws BundleException {
        Catalog catalog = context.getService(context.getServiceReference(Catalog.class));
        Bundle supg =
                FrameworkUtil.getBundle(catalog.get(Kind.CONVECTION, "supg").getClass());
        supg.stop();
        try {
            assertEquals(Optional.empty(), catalog.find(Kind.CONVECTION, "supg"));
        } finally {
            supg.start();
        }
        assertEquals("supg", catalog.get(Kind.CONVECTION, "supg").name());
    }

    /** Runs a case and returns a column of its history. */
    private double[] run(String text, String column) throws IOException {
        Path file = Files.writeString(folder.newFile("case.toml").toPath(), text);
        Path results = file.resolveSibling("results");
        assertEquals(0, command.applyAsInt(new String[] {"run", file.toString(), "-o", results.toString()}));
        List<String> rows = Files.readAllLines(results.resolve("history.csv"));
        int index = List.of(rows.get(0).split(",", -1)).indexOf(column);
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[index]))
                .toArray();
    }
}
