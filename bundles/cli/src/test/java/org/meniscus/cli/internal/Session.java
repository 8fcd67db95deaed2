package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.meniscus.cli.internal.terminal.Terminal;
import org.meniscus.engine.Catalog;

/** A command line, run in this process. */
record Session(int exitCode, String err) {
    static Session of(String... arguments) {
        return interruptedAt("never", arguments);
    }

    /** Asks the command to stop when it first prints some text. */
    static Session interruptedAt(String text, String... arguments) {
        AtomicReference<Runnable> interrupt = new AtomicReference<>(() -> {});
        StringWriter err = new StringWriter() {
            @Override
            public void flush() {
                if (toString().contains(text)) {
                    Objects.requireNonNull(interrupt.get()).run();
                }
            }
        };
        MeniscusCommand command = new MeniscusCommand(
                Catalog.onClassPath(),
                new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err, true), false));
        interrupt.set(command.interruption()::request);
        return new Session(command.execute("1", arguments), err.toString());
    }

    Session expect(int code, String... texts) {
        assertEquals(code, exitCode, err);
        for (String text : texts) {
            assertTrue(err.contains(text), err);
        }
        return this;
    }

    /** Returns the files of a run and their bytes, without what depends on the clock. */
    static Map<String, String> results(Path folder) throws IOException {
        Map<String, String> results = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                String name = String.valueOf(file.getFileName());
                String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
                results.put(name, name.equals("checkpoint.bin") ? "" : bytes.replaceAll("\"seconds_per_step\".*", ""));
            }
        }
        return results;
    }
}
