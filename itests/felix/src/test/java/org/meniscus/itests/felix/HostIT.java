package org.meniscus.itests.felix;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.composite;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.inject.Inject;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.meniscus.api.mesh.Grid;
import org.meniscus.host.Coupling;
import org.meniscus.host.Engine;
import org.meniscus.host.Points;
import org.meniscus.host.Solution;
import org.meniscus.launcher.Installation;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;

/** A host that uses the engine's service on Felix, from a bundle that can import only the exported API. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class HostIT {
    @Inject
    Engine engine;

    @Configuration
    public Option[] configuration() throws IOException {
        Path home = Path.of(System.getProperty("meniscus.checkout"), "launcher/target/home");
        Option[] bundles = new Installation(home)
                .bundles().stream().map(jar -> bundle(jar.toUri().toString())).toArray(Option[]::new);
        return options(composite(bundles), junitBundles());
    }

    @Test
    public void rejectedTrialsLeaveNoTrace() {
        double[] breaks =
                IntStream.rangeClosed(-16, 16).mapToDouble(i -> i / 16.0).toArray();
        Grid mesh = new Grid(new double[][] {breaks, breaks}, false);
        double[] phi = IntStream.range(0, mesh.nodeCount())
                .mapToDouble(node -> 0.3 - Math.hypot(mesh.coordinate(node, 0) - 0.4, mesh.coordinate(node, 1)))
                .toArray();
        try (Coupling plain = engine.setup(mesh, phi).start();
                Coupling hesitant = engine.setup(mesh, phi).threads(2).start()) {
            for (int step = 0; step < 10; step++) {
                plain.accept(plain.tryStep(0.05, rotation(mesh, 1)));
                Solution rejected = hesitant.tryStep(0.1, rotation(mesh, -1));
                Solution kept = hesitant.tryStep(0.05, rotation(mesh, 1));
                hesitant.tryStep(0.02, rotation(mesh, 3));
                hesitant.accept(kept);
                assertThrows(IllegalStateException.class, () -> hesitant.accept(rejected));
            }
            // The circle has turned by half a radian: this is its outermost point.
            double[] rim = {0.7 * Math.cos(0.5), 0.7 * Math.sin(0.5)};
            Points point = hesitant.locate(rim);
            Solution end = hesitant.accepted();
            assertEquals(0, end.phi(point)[0], 5e-3);
            assertArrayEquals(plain.accepted().phiAtNodes(), end.phiAtNodes(), 0);
            assertArrayEquals(plain.accepted().phiHat(plain.locate(rim)), end.phiHat(point), 0);
        }
    }

    private static double[] rotation(Grid mesh, double rate) {
        return IntStream.range(0, 2 * mesh.nodeCount())
                .mapToDouble(i -> i % 2 == 0 ? -rate * mesh.coordinate(i / 2, 1) : rate * mesh.coordinate(i / 2, 0))
                .toArray();
    }
}
