package org.meniscus.itests.felix;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.meniscus.api.InputException;
import org.meniscus.api.input.InitialShape;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.output.Observer;
import org.meniscus.job.folder.Destination;
import org.ops4j.pax.exam.junit.PaxExam;
import org.osgi.framework.ServiceRegistration;

@RunWith(PaxExam.class)
public class InputServicesIT extends RunningContainer {
    private static final String CASE = """
            mesh.cells = [24, 24]
            initial = { type = "drift", x = 0.3 }
            velocity = { type = "drift", x = 0.7 }
            time = { end = 1, step = 0.05 }
            output = { observers = "drift", every = 0.25 }
            """;

    private ServiceRegistration<?> registration;

    @Before
    public void install() throws IOException {
        registration = context.registerService(
                new String[] {InitialShape.class.getName(), VelocitySource.class.getName(), Observer.class.getName()},
                new Drift(),
                null);
        Files.writeString(file("case.toml"), CASE);
    }

    @After
    public void uninstall() {
        registration.unregister();
    }

    private Path file(String name) {
        return folder.getRoot().toPath().resolve(name);
    }

    private int open(String out, Destination.Mode mode, String... overrides) {
        return jobs.start(file("case.toml"), List.of(overrides), new Destination(file(out), mode), 1, true)
                .id();
    }

    @Test
    public void oneComponentGivesAShapeAVelocityAndAnObserverThatResume() throws Exception {
        int whole = open("whole", Destination.Mode.FRESH);
        finish(whole);
        String[] last = Files.readAllLines(file("whole/" + Drift.LOG)).get(20).split(" ", -1);
        double wayLeft = 0.4 / Math.pow(1.05, 20);
        assertEquals(0.7 - wayLeft, Double.parseDouble(last[1]), 1e-3);
        assertEquals(wayLeft, Double.parseDouble(last[2]), 1e-3);
        assertEquals(last[2], column(whole, "drift_speed").get(20));

        int broken = open("broken", Destination.Mode.FRESH);
        jobs.step(broken, 7);
        jobs.cancel(broken);
        finish(open("broken", Destination.Mode.RESUME));
        for (String name : List.of("history.csv", Drift.LOG, "drift-4.txt")) {
            assertEquals(name, -1, Files.mismatch(file("whole/" + name), file("broken/" + name)));
        }
    }

    @Test
    public void itsFilesAreResultsLikeAnyOther() throws Exception {
        Files.createDirectory(file("out"));
        Files.writeString(file("out/drift-9.txt"), "earlier");
        Files.writeString(file("out/notes.txt"), "the user's");
        assertThrows(InputException.class, () -> open("out", Destination.Mode.FRESH));

        finish(open("out", Destination.Mode.OVERWRITE, "time.end=0.1"));
        assertFalse(Files.exists(file("out/drift-9.txt")));
        assertTrue(Files.exists(file("out/notes.txt")));

        Files.writeString(file("out/" + Drift.LOG), "x,y\n0.5,0.5\n");
        assertThrows(
                InputException.class, () -> open("out", Destination.Mode.OVERWRITE, "output.probes=out/" + Drift.LOG));
        assertEquals(2, Files.readAllLines(file("out/" + Drift.LOG)).size());
    }

    @Test
    public void aSwappedVelocityHoldsFromTheNextStepAndAfterAResume() throws Exception {
        int job = open("out", Destination.Mode.FRESH, "time.end=0.5");
        jobs.step(job, 2);
        jobs.swap(job, "velocity", "formula", List.of("u=[0.5, 0]"));
        jobs.step(job, 2);
        jobs.cancel(job);
        finish(open("out", Destination.Mode.RESUME, "time.end=0.5"));
        List<String> log = Files.readAllLines(file("out/" + Drift.LOG));
        assertEquals(
                0.7 - 0.4 / 1.05 / 1.05 + 0.5 * 0.4,
                Double.parseDouble(log.get(10).split(" ", -1)[1]),
                1e-3);
    }
}
