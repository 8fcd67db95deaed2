package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.casefile.StudyPlan;
import org.meniscus.casefile.Variation;
import org.meniscus.cli.internal.terminal.Terminal;
import org.meniscus.engine.Catalog;
import org.meniscus.job.Job;
import org.meniscus.job.folder.Destination;
import org.meniscus.study.Study;

class StudyCommandTest {
    /** A plane that moves at unit speed, which is solved exactly: max |φ − φ₀| is the end time. */
    private static final String CASE = """
            mesh.cells = [8, 8]
            initial.phi = "x - 0.5"
            velocity.u = [1, 0]
            boundary.inflow = "x - 0.5 - t"
            time = {end = 0.25, step = 0.0625}
            volume.type = "none"
            """;

    @TempDir
    Path folder;

    private Path results;
    private StringWriter out;
    private StringWriter err;

    @BeforeEach
    void writeCase() throws IOException {
        results = folder.resolve("out");
        Files.writeString(folder.resolve("case.toml"), CASE);
    }

    private int meniscus(String command, String options) {
        out = new StringWriter();
        err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), false);
        String[] arguments = Stream.concat(
                        Stream.of(command, folder + "/case.toml", "-o", results.toString(), "--threads=1"),
                        Arrays.stream(options.split(" ", -1)).filter(option -> !option.isEmpty()))
                .toArray(String[]::new);
        return new MeniscusCommand(Catalog.onClassPath(), terminal).execute("1.2.3", arguments);
    }

    private void study(int exitCode, String options) {
        assertEquals(exitCode, meniscus("study", options), () -> err.toString());
    }

    private List<String> column(String name) throws IOException {
        return column(results.resolve("study.csv"), name);
    }

    private static List<String> column(Path file, String name) throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
            return rows.stream().map(row -> row.getField(name)).toList();
        }
    }

    @Test
    void eachSeriesGetsItsRates() throws IOException {
        study(
                0,
                "--vary mesh.simplex=false,true --vary mesh.cells=4,8 --set time.step=0.03125 --with time.end=0.25,0.0625");
        assertEquals(List.of("16", "64", "32", "128"), column("cells"));
        assertEquals(List.of("8", "2", "8", "2"), column("steps"));
        List<String> rates = column("linf_phi_rate");
        for (int coarse : new int[] {0, 2}) {
            assertEquals("", rates.get(coarse));
            assertEquals(2, Double.parseDouble(rates.get(coarse + 1)), 1e-5);
        }
        assertTrue(
                out.toString().matches("(?s).*mesh.simplex=true: l1_heaviside \\S+, linf_phi 2.00\n"), out.toString());
        assertTrue(Files.exists(results.resolve("run-004_true_8_0.0625/summary.json")));
    }

    @Test
    void theLargestCorrectionIsThatOfTheHistory() throws IOException {
        study(0, "--vary volume.type=none,smoothed --set velocity.u=['x*y',0]");
        double largest = column(results.resolve("run-002_smoothed/history.csv"), "correction").stream()
                .mapToDouble(text -> Math.abs(Double.parseDouble(text)))
                .max()
                .orElseThrow();
        assertTrue(largest > 0);
        assertEquals(List.of("0.0", Double.toString(largest)), column("max_correction"));
        assertFalse(Files.readString(results.resolve("study.csv")).contains("_rate"));
    }

    @Test
    void commasInsideAValueStayAndTextStaysText() throws IOException {
        study(0, "--vary mesh.cells=[2,3],[4,5],2 --with initial.phi=-hypot(x,y)/2+0.2,\"min(x,y)-0.3\",-1");
        assertEquals(List.of("6", "20", "4"), column("cells"));
        assertEquals(List.of("'-hypot(x,y)/2+0.2", "min(x,y)-0.3", "-1"), column("initial.phi"));
        assertEquals("run-001_2-3_-hypot-x-y-2-0.2", column("folder").get(0));
    }

    @Test
    void failedRunsLoseNoOthers() throws IOException {
        study(1, "--vary mesh.cells=0,4,6,8 --with velocity.u=[1,0],[1,0],['sqrt(0.1-t)',0],[1,0]");
        assertEquals(List.of("failed", "done", "failed", "done"), column("status"));
        assertTrue(column("message").get(0).startsWith("'--vary: mesh.cells: must be"));
        assertTrue(column("message").get(2).contains("step "));
        assertEquals(0, Double.parseDouble(column("linf_phi_rate").get(3)), 1e-5);
        assertTrue(err.toString().contains("2 of 4 runs failed"));
    }

    @Test
    void runningOutOfMemoryEndsOneRunAndTheTableIsWrittenAfterEach() throws IOException {
        StudyPlan plan = StudyPlan.of(
                folder.resolve("case.toml"),
                List.of("time.end=0"),
                List.of(List.of(Variation.parse("--vary", "mesh.cells=2,3"))));
        try (Study study = Study.open(
                plan,
                new Destination(results, Destination.Mode.FRESH),
                new Job.Resources(Catalog.onClassPath(), 1, warning -> {}))) {
            study.runNext(job -> {
                throw new OutOfMemoryError();
            });
            assertTrue(column("message").get(0).startsWith("out of memory"));
            study.runNext(job -> {});
        }
        assertEquals(List.of("failed", "done"), column("status"));
    }

    @Test
    void aCaseCarriesItsStudy() throws IOException {
        // The working directory has a pom.xml too, which a path in the case must not mean.
        Files.writeString(folder.resolve("pom.xml"), "x,y\n0.5,0.5\n");
        Files.writeString(folder.resolve("case.toml"), CASE + """
                [[study.vary]]
                "mesh.cells" = [[2, 2], 4]
                time.step = [0.25, 0.125]
                [[study.vary]]
                "output.probes" = ["pom.xml"]
                """);
        study(0, "");
        assertEquals(List.of("4", "16"), column("cells"));
        assertEquals(List.of("1", "2"), column("steps"));
        study(0, "--overwrite --vary heaviside.width=2");
        assertEquals(List.of("64"), column("cells"));
        assertEquals(0, meniscus("run", "--overwrite --set mesh.cells=3"));
        assertTrue(err.toString().contains(": 9 cells"));
    }

    @Test
    void anEarlierStudyGoesOnlyWithOverwriteAndAValidStudy() throws IOException {
        study(0, "--vary mesh.cells=2,3");
        Path notes = Files.writeString(results.resolve("run-001_2/notes.txt"), "mine");
        study(2, "--vary mesh.cells=4");
        study(2, "--overwrite --vary mesh.upper=-1,-2");
        assertEquals(List.of("4", "9"), column("cells"));
        study(0, "--overwrite --vary mesh.cells=4");
        assertEquals(List.of("16"), column("cells"));
        assertTrue(Files.exists(notes));
        assertFalse(Files.exists(notes.resolveSibling("summary.json")));
        assertFalse(Files.exists(results.resolve("run-002_3")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '' | '' | nothing to vary
            --vary time.stepp=1,2 | '' | unknown key "stepp"
            --vary time.step=-1,0 | '' | --vary: time.step: must be
            --vary mesh.cells=[2,2,2] | '' | the mesh lies in 3D
            --vary time.step | '' | expected section.key=v1,v2
            --vary step=1,2 | '' | expected section.key
            --vary time.step=1,,2 | '' | value 2 is empty
            --vary mesh.cells=[2,2],[3 | '' | brackets of value 2
            --vary initial.phi="x,y | '' | quote is not closed
            --with time.step=1 --vary mesh.cells=2 | '' | needs a --vary before it
            --vary mesh.cells=2,3 --with time.step=1 | '' | as many values, 2, but has 1
            --vary time.step=1 --set Time.step=2 | '' | also given by --set
            --vary a.a=1,2,3,4,5,6 --vary a.b=1,2,3,4,5,6 --vary a.c=1,2,3,4,5,6 --vary a.d=1,2,3,4,5 | '' | limit of 1000
            '' | study.vary = {"time.step" = [1]} | case.toml:7: write each axis
            '' | study.vari = [] | unknown key "vari"
            '' | study.vary = [{"time.step" = 1}] | case.toml:7: time.step: must be a list
            '' | study.vary = [{"time.step" = []}] | has no values
            '' | study.vary = [{"time.stepp" = [1]}] | case.toml:7: [time]: unknown key
            """)
    void aBadStudyIsRefusedBeforeAnythingIsWritten(String options, String line, String message) throws IOException {
        Files.writeString(folder.resolve("case.toml"), CASE + line);
        study(2, options);
        assertTrue(err.toString().contains(message), err.toString());
        assertFalse(Files.exists(results));
    }
}
