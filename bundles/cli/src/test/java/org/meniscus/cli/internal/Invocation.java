package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.meniscus.cli.internal.terminal.Terminal;
import org.meniscus.engine.Catalog;

/** A command line that has been run. */
record Invocation(int exitCode, String out, String err) {
    private static final Catalog CATALOG = Catalog.onClassPath();

    static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), false);
        String[] words = Stream.concat(Stream.of(arguments), Stream.of("--threads", 1))
                .map(Object::toString)
                .toArray(String[]::new);
        int exitCode = new MeniscusCommand(CATALOG, terminal).execute("test", words);
        return new Invocation(exitCode, out.toString(), err.toString());
    }

    void assertDone() {
        assertEquals(0, exitCode, err);
    }

    void assertRefused(String cause) {
        assertEquals(2, exitCode, err);
        assertTrue(err.contains(cause), err);
    }

    /** Returns a number of the JSON on standard output. */
    double number(String key) {
        return Double.parseDouble(out.replaceFirst("(?s).*?\"" + key + "\"\\s*:\\s*([^,\\s]+).*", "$1"));
    }

    /** Returns a column of a CSV file of numbers. */
    static double[] column(Path file, String name) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int column = List.of(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }
}
