package org.meniscus.itests.felix;

import static org.junit.Assert.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.meniscus.console.JobStatus;
import org.meniscus.engine.Kind;
import org.meniscus.job.folder.Destination;
import org.ops4j.pax.exam.junit.PaxExam;
import org.osgi.framework.Bundle;

@RunWith(PaxExam.class)
public class CheckpointIT extends RunningContainer {
    @Test
    public void aJobCancelledWithoutItsSpaceResumesWithItsSwap() throws Exception {
        int whole = start("time.end=0.05");
        int cancelled = start("time.end=0.05");
        for (int job : List.of(whole, cancelled)) {
            jobs.step(job, 3);
            jobs.swap(job, "redistance", "direct", List.of());
        }
        finish(whole);
        Bundle space = bundleOf(Kind.SPACE, "lagrange");
        space.stop();
        Path out = jobs.cancel(cancelled).folder();
        space.start();

        JobStatus resumed = jobs.start(
                out.resolveSibling("case.toml"),
                List.of("time.end=0.05"),
                new Destination(out, Destination.Mode.RESUME),
                1,
                true);
        assertEquals(3, resumed.step());
        finish(resumed.id());
        assertEquals(
                Files.readString(jobs.status(whole).folder().resolve("history.csv")),
                Files.readString(out.resolve("history.csv")));
    }
}
