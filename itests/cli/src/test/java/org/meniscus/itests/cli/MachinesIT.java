package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher on machines that differ from ours. */
class MachinesIT {
    @TempDir
    Path folder;

    private Command.Outcome run(String file, Map<String, String> environment, String... more) throws Exception {
        Files.writeString(folder.resolve("case.toml"), RunIT.VORTEX);
        String script = "cp -n case.toml \"$0\"; exec \"$LAUNCHER\" run \"$0\" -o out \"$@\"".replace("\"$0\"", file);
        Map<String, String> all = new HashMap<>(environment);
        all.put("LAUNCHER", Command.HOME.resolve("bin/meniscus").toString());
        return new Command(
                        folder,
                        all,
                        "sh",
                        Stream.concat(Stream.of("-c", script, "sh"), Stream.of(more))
                                .toArray(String[]::new))
                .finish()
                .expect(0);
    }

    @Test
    void withoutFusedMultiplyAddTheScalarKernelsRunAndThatIsSaid() throws Exception {
        run("case.toml", Map.of("MENISCUS_JAVA_OPTS", "-XX:-UseFMA")).saying("a processor with FMA");
    }

    @Test
    void aMissingLocaleAndAnotherCollectorDoNoHarmAndNothingWarnsOfTheIncubator() throws Exception {
        String err = run(
                        "\"$(printf 'b\\303\\244r.toml')\"",
                        Map.of("LC_ALL", "xx_XX.UTF-8", "_JAVA_OPTIONS", "-XX:+UseSerialGC"))
                .err();
        assertFalse(err.contains("incubator") || err.contains("scalar"), err);
    }

    @Test
    void aResumeWithOtherVectorsIsNoticed() throws Exception {
        assumeTrue(System.getProperty("os.arch").equals("amd64"));
        run("case.toml", Map.of("MENISCUS_JAVA_OPTS", "-XX:MaxVectorSize=32"), "--set", "time.end=0.05");
        run("case.toml", Map.of("MENISCUS_JAVA_OPTS", "-XX:MaxVectorSize=16"), "--resume", "--set", "time.end=0.1")
                .saying("4 numbers at a time to the Vector API, 2 numbers");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "--version"})
    void whatTheScriptAnswersItselfIsWhatTheProgramSays(String option) throws Exception {
        assertEquals(
                Command.meniscus(folder, Map.of(), "--debug", option)
                        .finish()
                        .expect(0)
                        .out(),
                Command.meniscus(folder, Map.of("JAVA_HOME", "/nowhere"), option)
                        .finish()
                        .expect(0)
                        .out());
    }

    /** Without the programs that count processors. A rank that may use only one gets one. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "OMPI_COMM_WORLD_LOCAL_SIZE=4|-XX:MaxRAMPercentage=18.75 -XX:ActiveProcessorCount=",
                "SLURM_STEP_TASKS_PER_NODE=1,8 SLURM_NODEID=1 SLURM_CPUS_ON_NODE=8|-XX:MaxRAMPercentage=9.37 -XX:ActiveProcessorCount=1 ",
                "SLURM_STEP_TASKS_PER_NODE=1,8 SLURM_NODEID=0|-XX:MaxRAMPercentage=75 -D",
                "'SLURM_STEP_TASKS_PER_NODE=\"4(x2),2\" SLURM_NODEID=2'|-XX:MaxRAMPercentage=37.50 "
            })
    void theRanksOfAHostShareIt(String variables, String options) throws Exception {
        String script = "nproc() { exit 9; }; getconf() { exit 9; }; export " + variables
                + "; . \"$0\"; echo \"$java_options\"";
        String said = new Command(
                        folder,
                        Map.of(),
                        "sh",
                        "-ec",
                        script,
                        Command.HOME.resolve("bin/meniscus-env").toString())
                .finish()
                .expect(0)
                .out();
        assertTrue(said.startsWith(options), said);
    }
}
