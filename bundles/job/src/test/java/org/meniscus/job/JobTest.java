package org.meniscus.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.output.Observer;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.engine.Catalog;
import org.meniscus.job.folder.Destination;

class JobTest {
    @TempDir
    Path folder;

    private final Catalog catalog = Catalog.onClassPath();
    private final List<String> seen = new ArrayList<>();

    private final class Watcher implements Observer {
        @Override
        public String name() {
            return "watcher";
        }

        @Override
        public String summary() {
            return "notes the snapshots";
        }

        @Override
        public Worker create(Context context, Path directory, Settings settings) {
            if (context.heaviside().width() > 5) {
                throw new InputException("too wide");
            }
            return frame -> {
                if (frame.isLast()) {
                    seen.add(frame.snapshotTimes().toString());
                }
            };
        }
    }

    /** A velocity and an observer in one, which makes the mistake that it is given. */
    private record Clumsy(String mistake) implements VelocitySource, Observer {
        @Override
        public String name() {
            return "clumsy";
        }

        @Override
        public String summary() {
            return mistake;
        }

        @Override
        public Observer.Worker create(Context context, Path directory, Settings settings) {
            return frame -> {
                if (frame.step() == 1) {
                    err("observer", context, frame.levelSet());
                }
            };
        }

        @Override
        public VelocitySource.Worker create(Context context, Inputs inputs, Settings settings) {
            return (levelSet, time, memory) -> {
                if (time > 0) {
                    err("velocity", context, levelSet);
                }
                return (batch, now) -> new double[][] {batch.constant(0.1), batch.constant(0)};
            };
        }

        private void err(String role, Context context, LevelSet levelSet) {
            if (mistake.equals(role + " writes")) {
                levelSet.phi()[0] += 1;
            } else if (mistake.equals(role + " records")) {
                context.record("flow_maps", 1);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "observer writes, the observer \"clumsy\" .* wrote into phi",
        "velocity writes, the velocity \"clumsy\" .* wrote into phi",
        "observer records, an observer cannot record \"flow_maps\"",
        "velocity records, and the velocity both record \"flow_maps\""
    })
    void aServiceThatWouldSpoilAResultStopsTheRun(String mistake, String words) throws IOException {
        try (Job job = clumsy(mistake)) {
            RuntimeException failure = assertThrows(RuntimeException.class, () -> {
                job.step();
                job.step();
            });
            assertTrue(failure.getMessage().matches(".*" + words + ".*"), failure.getMessage());
        }
    }

    @Test
    void everyRoleOfTheClassThatThrewIsBlamed() throws IOException {
        try (Job job = clumsy("observer records")) {
            String blame = job.blame(assertThrows(IllegalStateException.class, job::step));
            assertTrue(
                    blame.matches("the velocity \"clumsy\" .* or the observer \"clumsy\" .* threw .* in step 1"),
                    blame);
        }
    }

    private Job clumsy(String mistake) throws IOException {
        catalog.add(new Clumsy(mistake));
        Files.writeString(folder.resolve("disc.toml"), """
                mesh.cells = [12, 12]
                initial.phi = "0.2 - hypot(x - 0.5, y - 0.6)"
                velocity.type = "clumsy"
                convection.type = "flow-map"
                time = {end = 1, step = 0.01}
                output.observers = "clumsy"
                """);
        return open("clumsy", Destination.Mode.FRESH);
    }

    @BeforeEach
    void writeCase() throws IOException {
        catalog.add(new Watcher());
        Files.writeString(folder.resolve("disc.toml"), """
                mesh.cells = [12, 12]
                initial.phi = "0.2 - hypot(x - 0.5, y - 0.6)"
                velocity.u = ["cos(pi*t) * (0.5 - y)", "cos(pi*t) * (x - 0.5)", 0]
                time.end = 1
                output = {every = 0.25, observers = "watcher"}
                """);
    }

    private Job open(String name, Destination.Mode mode, String... overrides) {
        return Job.open(
                folder.resolve("disc.toml"),
                List.of(overrides),
                new Destination(folder.resolve(name), mode),
                new Job.Resources(catalog, 2, warning -> {}));
    }

    private String run(String name, boolean release) throws IOException {
        try (Job job = open(name, Destination.Mode.FRESH)) {
            while (!job.isDone()) {
                job.step();
                if (release) {
                    job.release();
                }
            }
            Summary summary = job.finish();
            return Files.readString(job.folder().resolve("history.csv"))
                    + Arrays.toString(job.state().unshifted())
                    + List.of(summary.l1Heaviside(), summary.linfPhi(), summary.maxVolumeDrift());
        }
    }

    @Test
    void machineryMadeAnewAtEachStepGivesTheSameBits() throws IOException {
        assertEquals(run("kept", false), run("released", true));
        assertEquals(Collections.nCopies(2, "[0.0, 0.25, 0.5, 0.75, 1.0]"), seen);
    }

    @Test
    void eachRunGetsTheNextNumber() throws IOException {
        for (String name : List.of("disc-001", "disc-002")) {
            try (Job job = open("results", Destination.Mode.NUMBERED)) {
                assertEquals(folder.resolve("results").resolve(name), job.folder());
            }
        }
    }

    @Test
    void anObserverThatRefusesLeavesNoTrace() throws IOException {
        assertThrows(InputException.class, () -> open("new/deep", Destination.Mode.FRESH, "heaviside.width=6"));
        assertFalse(Files.exists(folder.resolve("new")));
        run("old", false);
        assertThrows(InputException.class, () -> open("old", Destination.Mode.OVERWRITE, "heaviside.width=6"));
        assertTrue(Files.exists(folder.resolve("old/summary.json")));
    }
}
