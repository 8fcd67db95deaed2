package org.meniscus.shell.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;

/** After "meniscus:swap JOB": the sections, then the services of that section, then the keys of that service. */
@Service
@SuppressWarnings("NullAway.Init") // Karaf fills the fields.
public final class SwapCompleter extends WordCompleter {
    private static final int SECTION = 2;
    private static final int TYPE = 3;

    @Reference
    Catalog catalog;

    @Override
    Stream<String> choices(List<String> before) {
        if (before.size() <= SECTION) {
            return Kind.SWAPPABLE.stream().map(Kind::section);
        }
        var services = Kind.SWAPPABLE.stream()
                .filter(kind -> kind.section().equalsIgnoreCase(before.get(SECTION)))
                .<org.meniscus.api.Service>flatMap(kind -> catalog.all(kind).stream());
        if (before.size() == TYPE) {
            return services.map(service -> service.name());
        }
        return services.filter(service -> service.name().equals(before.get(TYPE)))
                .flatMap(service -> service.parameters().stream())
                .map(parameter -> parameter.name() + "=")
                .filter(key -> before.stream().noneMatch(word -> word.startsWith(key)));
    }
}
