package org.meniscus.casefile;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.meniscus.api.Parameter;
import org.meniscus.api.Service;
import org.meniscus.api.mesh.FileFormat;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;

/** The installed services and all keys of a case, as text for a terminal or a console. */
public final class Listing {
    private Listing() {}

    /** Returns the lines, each ending with a line break. */
    public static String of(Catalog catalog) {
        StringBuilder text = new StringBuilder();
        for (Kind<?> kind : Kind.CHOSEN) {
            text.append("[" + kind.section() + "] " + kind.noun() + ", chosen by " + chosenBy(kind) + "\n");
            for (Service service : catalog.all(kind)) {
                text.append("  " + service.name() + ": " + service.summary() + "\n");
                service.parameters().forEach(parameter -> describe(parameter, "    ", text));
                if (service instanceof FileFormat reader) {
                    text.append("    (files ending in " + String.join(", ", reader.extensions()) + ")\n");
                }
            }
            text.append('\n');
        }
        text.append("[mesh] any mesh\n");
        describe(MeshSource.FLATTEN, "  ", text);
        text.append('\n');
        for (FixedSection section : FixedSection.ALL) {
            text.append("[" + section.name() + "] " + section.summary() + "\n");
            section.parameters().forEach(parameter -> describe(parameter, "  ", text));
            text.append('\n');
        }
        text.append("field readers: ")
                .append(catalog.all(Kind.FIELD_READER).stream()
                        .map(Service::name)
                        .collect(Collectors.joining(", ")))
                .append('\n');
        return text.append("kernels: " + catalog.kernels().name() + "\n").toString();
    }

    private static String chosenBy(Kind<?> kind) {
        if (kind.equals(Kind.MESH_READER)) {
            return "the contents of file, or by type";
        } else if (kind.equals(Kind.OBSERVER)) {
            return "observers, with its keys in [output.NAME]";
        }
        if (kind.equals(Kind.SHAPE) || kind.equals(Kind.VELOCITY)) {
            return "type, or by its keys";
        }
        Map<Kind<?>, Choice> defaults = new HashMap<>(Methods.DEFAULTS.choices());
        defaults.putAll(
                Map.of(Kind.MESH_GENERATOR, Choice.of(MeshSource.DEFAULT_GENERATOR), Kind.SPACE, Case.DEFAULT_SPACE));
        return "type (default " + Objects.requireNonNull(defaults.get(kind)).name() + ")";
    }

    private static void describe(Parameter<?> parameter, String indent, StringBuilder text) {
        String byDefault =
                parameter.defaultValue().map(value -> "; default " + value).orElse("");
        text.append(indent + parameter.name() + " (" + parameter.expects() + byDefault + ")\n");
        text.append(indent + "    " + parameter.help() + "\n");
    }
}
