package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.RunException;
import org.meniscus.engine.Catalog;
import org.meniscus.job.Failures;
import org.meniscus.job.Job;
import org.meniscus.job.folder.Destination;
import org.meniscus.job.selection.Swap;

class ResumeTest {
    @TempDir
    Path folder;

    private Path caseFile;
    private Path out;

    @BeforeEach
    void writeCase() throws IOException {
        out = folder.resolve("out");
        caseFile = Files.writeString(folder.resolve("disc.toml"), """
                mesh.cells = [10, 10]
                initial.phi = "0.2 - hypot(x - 0.5, y - 0.6)"
                velocity.u = ["cos(pi*t) * (0.5 - y)", "cos(pi*t) * (x - 0.5)"]
                time = {end = 1, step = 0.0625}
                output = {every = 0.25, checkpoint_every = 3, probes = "points.csv"}
                """);
        Files.writeString(folder.resolve("points.csv"), "x,y\n0.4,0.7\n");
    }

    private String[] line(String command, Path results, String... options) {
        return Stream.concat(Stream.of(command, caseFile.toString(), "-o", results.toString()), Stream.of(options))
                .toArray(String[]::new);
    }

    private Session run(String... options) {
        return Session.of(line("run", out, options));
    }

    private Job open(Path path, Destination.Mode mode, String... overrides) {
        return Job.open(
                caseFile,
                List.of(overrides),
                new Destination(path, mode),
                new Job.Resources(Catalog.onClassPath(), 1, warning -> {}));
    }

    /** Closing writes nothing, so the folder is left as by a kill between two steps. */
    private void dieAfter(int steps, String... overrides) {
        try (Job job = open(out, Destination.Mode.RESUME, overrides)) {
            while (job.state().step() < steps && !job.isDone()) {
                job.step();
            }
        }
    }

    private Map<String, String> unbroken(String... options) throws IOException {
        Path whole = folder.resolve("whole");
        Session.of(line("run", whole, options)).expect(0);
        return Session.results(whole);
    }

    private List<String> column(int index) throws IOException {
        return Files.readAllLines(out.resolve("history.csv")).stream()
                .skip(1)
                .map(row -> row.split(",", -1)[index])
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"time.step=0.07", "time.cfl=0.3", "space.degree=2"})
    void aRunKilledAgainAndAgainEndsAsAnUnbrokenOne(String override) throws IOException {
        for (int steps : new int[] {0, 2, 5, 6, 11, 1000}) {
            dieAfter(steps, override);
            Files.writeString(out.resolve("history.csv"), "1", StandardOpenOption.APPEND);
            for (String name : List.of("checkpoint.bin", "fields_0009.vtu", "summary.json")) {
                Files.writeString(out.resolve("." + name + ".partial"), "torn");
            }
        }
        Map<String, String> expected = unbroken("--set", override);
        for (int again = 0; again < 2; again++) {
            run("--set", override, "--resume").expect(0, "Resuming after step");
            assertEquals(expected, Session.results(out));
        }
    }

    @Test
    void aVelocityFileThatHasChangedIsNamed() throws IOException {
        Path flow = folder.resolve("flow");
        Session.of(line("run", flow, "--set", "output.fields=velocity")).expect(0);
        Path file = Files.copy(flow.resolve("fields_0000.vtu"), folder.resolve("flow.vtu"));
        Function<String, Session> until = end -> run(
                "--resume",
                "--set",
                "velocity.field=velocity",
                "--set",
                "velocity.file=" + file,
                "--set",
                "time.end=" + end);
        until.apply("0.125").expect(0);
        until.apply("0.25").expect(0);
        assertFalse(Files.readString(out.resolve("summary.json")).contains("has changed"));
        Files.copy(flow.resolve("fields_0001.vtu"), file, StandardCopyOption.REPLACE_EXISTING);
        until.apply("0.375").expect(0, "flow.vtu has changed");
    }

    @Test
    void withoutACheckpointOnlyAnUnfinishedRunStartsAgain() throws IOException {
        dieAfter(0);
        Files.delete(out.resolve("checkpoint.bin"));
        run("--resume").expect(0);
        assertEquals(unbroken(), Session.results(out));
        Files.delete(out.resolve("checkpoint.bin"));
        run("--resume").expect(2, "finished run, but no checkpoint.bin");
    }

    @Test
    void aFinishedRunCanBeExtended() throws IOException {
        run("--set", "time.end=0.5").expect(0);
        dieAfter(9);
        assertFalse(Files.exists(out.resolve("summary.json")));
        run("--resume").expect(0);
        Map<String, String> extended = Session.results(out);
        Map<String, String> expected = unbroken();
        assertTrue(String.valueOf(extended.remove("summary.json")).contains("time.end changes from 0.5 to 1.0"));
        expected.remove("summary.json");
        assertTrue(String.valueOf(extended.get("report.html")).contains("time.end changes from 0.5 to 1.0"));
        assertEquals(withoutWarnings(expected), withoutWarnings(extended));
    }

    @Test
    void anExtendedRunIsJudgedAtItsNewEnd() throws IOException {
        Files.writeString(caseFile, """
                mesh.cells = [10, 10]
                initial.phi = "-0.3 - x"
                velocity.u = [1, 0]
                boundary.inflow = "t - 0.3 - x"
                time = {end = 0.875, step = 0.0625}
                """);
        run("--set", "time.end=0.125").expect(0);
        assertTrue(Files.readString(out.resolve("summary.json")).contains("only one fluid"));
        run("--resume").expect(0);
        assertFalse(Files.readString(out.resolve("summary.json")).contains("only one fluid"));
    }

    /** The markers are measured after 32 steps, at t = 0.5, and at the end. The correction holds the disc, and they move out. */
    @ParameterizedTest
    @CsvSource({"0.25, 0.375, at t = 0.3750", "0.25, 0.75, at t = 0.5000", "0.625, 0.75, at t = 0.5000"})
    void anExtendedRunHasTheMarkerWarningOfAnUnbrokenOne(double first, double second, String time) throws IOException {
        Files.writeString(caseFile, """
                mesh.cells = [24, 24]
                initial.phi = "0.2 - hypot(x - 0.5, y - 0.5)"
                velocity.u = ["x - 0.5", "y - 0.5"]
                time = {end = 1, step = 0.015625}
                """);
        run("--set", "time.end=" + first).expect(0);
        assertTrue(Files.readString(out.resolve("summary.json")).contains("from markers"));
        run("--resume", "--set", "time.end=" + second).expect(0);
        String summary = Files.readString(out.resolve("summary.json"));
        assertEquals(summary.indexOf("from markers"), summary.lastIndexOf("from markers"), summary);
        assertTrue(summary.contains(time + " the interface"), summary);
    }

    @Test
    void anEarlierEndLeavesNoLaterResult() throws IOException {
        dieAfter(14, "output.checkpoint_every=5");
        run("--resume", "--set", "time.end=0.625").expect(0);
        Map<String, String> expected = unbroken("--set", "time.end=0.625");
        expected.remove("summary.json");
        Files.delete(out.resolve("summary.json"));
        assertEquals(withoutWarnings(expected), withoutWarnings(Session.results(out)));
    }

    /** The report of a run whose case has changed says so. */
    private static Map<String, String> withoutWarnings(Map<String, String> results) {
        results.computeIfPresent("report.html", (name, page) -> page.replaceFirst("\"warnings\": .*", ""));
        return results;
    }

    @Test
    void anotherStepCountsFromTheCheckpoint() throws IOException {
        dieAfter(4);
        dieAfter(7, "time.step=0.125");
        run("--resume", "--set", "time.step=0.125").expect(0);
        assertEquals(
                "[0.0, 0.0625, 0.125, 0.1875, 0.3125, 0.4375, 0.5625, 0.6875, 0.8125, 0.9375, 1.0]",
                column(1).toString());
    }

    @Test
    void anotherMethodIsASwapAndASwapLasts() throws IOException {
        Path swapped = folder.resolve("swapped");
        try (Job job = open(swapped, Destination.Mode.FRESH)) {
            IntStream.range(0, 3).forEach(step -> job.step());
            job.swap(Swap.parse(
                    "redistance", "projected-inverse-scaling", List.of("smoothing=1"), Catalog.onClassPath()));
            job.release();
            job.checkpoint();
        }
        Session.of(line("run", swapped, "--resume")).expect(0);
        dieAfter(4);
        run("--resume", "--set", "redistance.smoothing=1").expect(0, "after step 3, redistance is swapped to");
        assertEquals(Files.readString(swapped.resolve("history.csv")), Files.readString(out.resolve("history.csv")));
        assertNotEquals(unbroken().get("probes.csv"), Files.readString(out.resolve("probes.csv")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh.cells=[10,11]  | the mesh differs: it had 100 cells and now has 110
            mesh.cells=[5,20]   | the mesh differs
            mesh.upper=[1,1.01] | the mesh differs
            space.degree=2      | the space differs
            initial.phi=x-0.5   | the initial phi differs
            heaviside.width=2   | heaviside.width was 1.0
            time.end=0.5        | past time.end
            volume.type=none    | no step is left
            """)
    void whatCannotChangeIsRefusedAndHarmsNothing(String override, String cause) throws IOException {
        run().expect(0);
        Map<String, String> before = Session.results(out);
        run("--resume", "--set", override).expect(2, cause);
        assertEquals(before, Session.results(out));
    }

    @Test
    void anotherFlowIsToldOf() {
        dieAfter(3);
        run("--resume", "--set", "velocity.u=[0,0]").expect(0, "warning: after step 3, velocity.u changes");
    }

    @Test
    void aHistoryThatWasEditedIsNotMisread() throws IOException {
        dieAfter(3);
        Path history = out.resolve("history.csv");
        Files.writeString(history, Files.readString(history).replace(',', ';'));
        run("--resume").expect(2, "has other columns");
        Files.delete(history);
        run("--resume").expect(0, "lacks the rows of steps 0 to 3");
        assertEquals("4", column(0).get(0));
    }

    @Test
    void theNewestNumberedRunIsResumed() throws IOException {
        try (Job first = open(out, Destination.Mode.RESUME_NEWEST)) {
            assertEquals(out.resolve("disc-001"), first.folder());
        }
        try (Job second = open(out, Destination.Mode.NUMBERED)) {
            second.step();
            second.checkpoint();
        }
        Files.createFile(Files.createDirectory(out.resolve("disc-003")).resolve("study.csv"));
        try (Job resumed = open(out, Destination.Mode.RESUME_NEWEST)) {
            assertEquals(out.resolve("disc-002"), resumed.folder());
            assertEquals(1, resumed.state().step());
        }
    }

    @Test
    void anInterruptionSavesTheStepAndSaysHowToGoOn() throws IOException {
        Session.interruptedAt("step 4", line("run", out, "--set", "mesh.cells=[9, 9]"))
                .expect(130, "checkpoint after step 4", "--set 'mesh.cells=[9, 9]' -o " + out + " --resume");
        run("--resume", "--set", "mesh.cells=[9, 9]").expect(0, "Resuming after step 4");
        assertEquals(unbroken("--set", "mesh.cells=[9, 9]"), Session.results(out));
    }

    @Test
    void anInterruptedStudyStopsAndGoesOn() throws IOException {
        Session.interruptedAt("Run 2 of 3", line("study", out, "--vary", "mesh.cells=8,9,10"))
                .expect(130, "--vary mesh.cells=8,9,10 -o " + out + " --resume");
        assertFalse(Files.exists(out.resolve("run-003_10")));
        run("--resume").expect(2, "holds a study.csv");
        Session.of(line("study", out, "--vary", "mesh.cells=8,9,10", "--resume"))
                .expect(0, "Resuming after step 16");
        assertEquals(4, Files.readAllLines(out.resolve("study.csv")).size());
        assertEquals(unbroken("--set", "mesh.cells=9"), Session.results(out.resolve("run-002_9")));
    }

    @Test
    void aFolderInUseIsRefusedByAnyName() throws IOException {
        try (Job job = open(out, Destination.Mode.FRESH)) {
            run().expect(2, "in use");
            run("--resume").expect(2, "in use");
            run("--overwrite").expect(2, "in use");
            Path link = Files.createSymbolicLink(folder.resolve("link"), job.folder());
            Session.of(line("study", link, "--vary", "mesh.cells=8", "--overwrite"))
                    .expect(2, "in use");
        }
        Files.writeString(out.resolve("report.html"), "old");
        Files.writeString(out.resolve("checkpoint.bin"), "old");
        run("--overwrite").expect(0);
        assertEquals(unbroken(), Session.results(out));
        run("--overwrite", "--resume").expect(2, "not both");
    }

    @Test
    void aFullDiskLeavesTheLastCheckpoint() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full));
        try (Job job = open(out, Destination.Mode.FRESH)) {
            IntStream.range(0, 5).forEach(step -> job.step());
            Files.createSymbolicLink(out.resolve(".checkpoint.bin.partial"), full);
            String message = Failures.describe(assertThrows(RunException.class, job::step));
            assertTrue(message.contains("step 6: cannot write to " + out), message);
        }
        run("--resume").expect(0, "Resuming after step 3");
        assertEquals(unbroken(), Session.results(out));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[2000,2000,2000]", "[1200,1200,1200]", "[46000,46000]"})
    void aCaseTooLargeForTheHeapIsRefused(String cells) {
        run("--set", "mesh.cells=" + cells).expect(2, "need an estimated", "GiB", "MENISCUS_JAVA_OPTS=-Xmx");
        assertFalse(Files.exists(out));
    }
}
