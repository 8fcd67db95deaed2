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
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.output.Observer;
import org.meniscus.api.step.Context;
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
