package org.meniscus.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.meniscus.cli.internal.inspect.MeshSurvey;
import org.meniscus.tables.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "mesh", description = "Describe and check a mesh file, with its fields, times and boundaries.")
final class MeshCommand implements Runnable {
    private static final int LISTED_TIMES = 8;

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
                        Locale.ROOT,
                        "%-18s %s%n",
                        fact.getKey().replace('_', ' '),
                        words(fact.getKey(), fact.getValue())))
                .collect(Collectors.joining());
    }

    private static String words(String key, Object value) {
        if (value.equals(Map.of()) || value.equals(List.of())) {
            return "none";
        } else if (key.equals("times") && value instanceof List<?> times && times.size() > LISTED_TIMES) {
            return times.size() + ", from " + times.get(0) + " to " + times.get(times.size() - 1);
        } else if (key.equals("fields") && value instanceof List<?> fields) {
            return fields.stream()
                    .map(field -> (Map<?, ?>) field)
                    .map(field ->
                            field.get("name") + " (" + field.get("location") + ", " + field.get("components") + ")")
                    .collect(Collectors.joining(", "));
        }
        return value instanceof Map<?, ?> counts
                ? counts.entrySet().stream()
                        .map(count -> count.getKey() + " " + count.getValue())
                        .collect(Collectors.joining(", "))
                : value.toString();
    }
}
