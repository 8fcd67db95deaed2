package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process, started in a folder, whose output is collected. */
final class Command {
    static final Path CHECKOUT =
            Path.of(System.getProperty("meniscus.checkout")).normalize();
    static final Path HOME = CHECKOUT.resolve("launcher/target/home");

    record Outcome(int exitCode, String out, String err) {
        Outcome expect(int code) {
            assertEquals(code, exitCode, err);
            return this;
        }

        Outcome saying(String text) {
            assertTrue(err.contains(text), err);
            assertFalse(err.contains("\tat "), err);
            return this;
        }
    }

    private final Process process;
    private final Path out;
    private final Path err;

    Command(Path folder, Map<String, String> environment, Object program, String... arguments) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(program.toString()), Stream.of(arguments))
                .toList());
        builder.environment().keySet().removeIf(name -> name.startsWith("MENISCUS_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("XDG_CACHE_HOME", folder.toString());
        builder.environment().putAll(environment);
        process = builder.directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
    }

    /** Starts the launcher that this build made. */
    static Command meniscus(Path folder, Map<String, String> environment, String... arguments) throws IOException {
        return new Command(folder, environment, HOME.resolve("bin/meniscus"), arguments);
    }

    static void await(Callable<Boolean> condition) throws Exception {
        for (int tries = 0; !condition.call(); tries++) {
            assertTrue(tries < 60_000, "the run does not get there");
            Thread.sleep(1);
        }
    }

    void signal(String name) throws IOException, InterruptedException {
        new Command(out.getParent(), Map.of(), "sh", "-c", "kill -s " + name + " " + pid())
                .finish()
                .expect(0);
    }

    long pid() {
        return process.pid();
    }

    /** Ends the process with SIGKILL. */
    Outcome kill() throws IOException, InterruptedException {
        process.destroyForcibly();
        return finish();
    }

    Outcome finish() throws IOException, InterruptedException {
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the process hangs");
        } finally {
            process.destroyForcibly();
        }
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
