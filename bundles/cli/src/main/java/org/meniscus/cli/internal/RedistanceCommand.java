package org.meniscus.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.meniscus.cli.internal.inspect.Redistancing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "redistance", description = "Write phi_hat and the Heaviside of a field in a mesh file.")
final class RedistanceCommand implements Runnable {
    private final MeniscusCommand parent;

    @Parameters(paramLabel = "FILE", description = "A mesh file that holds the field.")
    Path file = Path.of("");

    @Option(names = "--field", required = true, paramLabel = "NAME", description = "The field to take as phi.")
    String field = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.vtu",
            description = "The file to write.")
    Path output = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "Set a key of initial, redistance, heaviside, space, mesh or output, such as output.fields=distance.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--overwrite", description = "Replace OUT.vtu if it exists.")
    boolean overwrite;

    RedistanceCommand(MeniscusCommand parent) {
        this.parent = parent;
    }

    @Override
    public void run() {
        Map<String, Number> measures = Redistancing.run(file, field, overrides, output, overwrite, parent.resources());
        parent.terminal().message("Wrote the fields to " + output);
        parent.terminal()
                .message(measures.entrySet().stream()
                        .filter(figure -> !figure.getKey().matches("velocity.*|max_speed")
                                && Double.isFinite(figure.getValue().doubleValue()))
                        .map(figure -> figure.getKey() + " " + figure.getValue())
                        .collect(Collectors.joining(", ")));
    }
}
