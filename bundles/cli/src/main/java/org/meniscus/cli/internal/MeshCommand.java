package org.meniscus.cli.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.meniscus.cli.internal.inspect.MeshSurvey;
import org.meniscus.tables.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "mesh", description = "Describe and check a mesh file.")
final class MeshCommand implements Runnable {
    private final MeniscusCommand parent;

    @Parameters(paramLabel = "FILE", description = "The mesh file.")
    Path file = Path.of("");

    @Option(names = "--json", description = "Write JSON.")
    boolean json;

    MeshCommand(MeniscusCommand parent) {
        this.parent = parent;
    }

    @Override
    public void run() {
        Map<String, Object> facts = MeshSurvey.of(file, parent.resources());
        parent.terminal().result(json ? Json.of(facts) : table(facts));
    }

    private static String table(Map<String, Object> facts) {
        return facts.entrySet().stream()
                .filter(fact -> !fact.getKey().equals("warnings"))
                .map(fact -> String.format(
                        Locale.ROOT, "%-18s %s%n", fact.getKey().replace('_', ' '), words(fact.getValue())))
                .collect(Collectors.joining());
    }

    private static String words(Object value) {
        if (value.equals(Map.of())) {
            return "none";
        }
        return value instanceof Map<?, ?> counts
                ? counts.entrySet().stream()
                        .map(count -> count.getKey() + " " + count.getValue())
                        .collect(Collectors.joining(", "))
                : value.toString();
    }
}
