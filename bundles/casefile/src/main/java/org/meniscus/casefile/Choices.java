package org.meniscus.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meniscus.api.Parameter;
import org.meniscus.api.Service;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;

/** Resolves the sections in which a case chooses a service. */
final class Choices {
    static final Parameter<String> TYPE = Parameter.text("type", "the name of the service");
    static final Parameter<String> FILE = Parameter.text("file", "the mesh file");

    private static final String BAND = "band";

    private final Catalog catalog;
    private final Keys keys;
    private final Consumer<String> warnings;

    Choices(Catalog catalog, Keys keys, Consumer<String> warnings) {
        this.keys = keys;
        this.catalog = catalog;
        this.warnings = warnings;
    }

    /** Returns the service that the section's {@code type} names, or the default, with the section's other keys. */
    Choice of(Section section, Kind<?> kind, String defaultName) {
        return configure(section, kind, named(section, kind, defaultName), List.of(TYPE.name()));
    }

    /**
     * As {@link #of}, where a section without a type is told by its keys. The first of each service's is its own, and an
     * override of it displaces the file's choice.
     *
     * @param telling for each service, the keys that tell it; the first service is the default
     */
    Choice inferred(Section section, Kind<?> kind, List<Map.Entry<String, List<String>>> telling) {
        for (Map.Entry<String, List<String>> service : telling) {
            String own = service.getValue().get(0);
            for (Map.Entry<String, List<String>> rival : telling) {
                if (!rival.equals(service)) {
                    section.keepOne(own, rival.getValue().get(0));
                    Stream.concat(rival.getValue().stream(), Stream.of(TYPE.name()))
                            .filter(key -> section.isOverridden(own) && !section.isOverridden(key))
                            .filter(key -> !key.equals(TYPE.name())
                                    || Section.fold(section.find(TYPE).orElse(""))
                                            .equals(rival.getKey()))
                            .forEach(section::remove);
                }
            }
        }
        return of(
                section,
                kind,
                telling.stream()
                        .filter(service -> service.getValue().stream().anyMatch(section::has))
                        .findFirst()
                        .orElse(telling.get(0))
                        .getKey());
    }

    /** As {@link #of}, where every key is meant for the service that is named. */
    Choice exactly(Section section, Kind<?> kind, String name) {
        Service service = named(section, kind, name);
        return new Choice(service.name(), keys.settings(section, service.parameters(), List.of(TYPE.name())));
    }

    MeshSource mesh(Section section, Optional<Path> file) {
        Service service;
        if (file.isEmpty()) {
            service = named(section, Kind.MESH_GENERATOR, MeshSource.DEFAULT_GENERATOR);
        } else {
            if (section.isOverridden(FILE.name()) && !section.isOverridden(TYPE.name())) {
                section.remove(TYPE.name());
            }
            service = section.has(TYPE.name())
                    ? named(section, Kind.MESH_READER, section.get(TYPE))
                    : section.at(FILE.name(), () -> Formats.meshReader(file.get(), catalog));
        }
        Choice choice = configure(
                section, Kind.MESH_GENERATOR, service, List.of(TYPE.name(), FILE.name(), MeshSource.FLATTEN.name()));
        return new MeshSource(
                file,
                choice,
                section.find(MeshSource.FLATTEN).orElse(false),
                file.map(Path::toString).orElse(section.place()));
    }

    Map<String, String> preferredWith(Methods methods) {
        Map<String, String> preferred =
                new HashMap<>(catalog.get(Kind.VELOCITY, methods).preferredMethods());
        Choice convection = methods.of(Kind.CONVECTION);
        if (catalog.find(Kind.CONVECTION, convection.name())
                .filter(service -> service.isBanded(convection.settings()))
                .isPresent()) {
            preferred.putIfAbsent(Kind.REINITIALIZE.section(), "closest-point");
        }
        return preferred;
    }

    /** Turns the band on where the flow prefers it, unless the case says otherwise, or leaves φ without the renewal that a band needs. */
    void preferBand(Section root, Methods methods) {
        Section convection = root.section(Kind.CONVECTION.section());
        boolean isRenewed = !Section.fold(
                        root.section(Kind.REINITIALIZE.section()).find(TYPE).orElse(""))
                .equals("none");
        if (Boolean.parseBoolean(
                        catalog.get(Kind.VELOCITY, methods).preferredMethods().get(convection.dotted(BAND)))
                && isRenewed
                && !convection.has(BAND)
                && accepts(
                        named(
                                convection,
                                Kind.CONVECTION,
                                methods.of(Kind.CONVECTION).name()),
                        BAND)) {
            convection.put(BAND, new Section.Entry(true, convection.origin(BAND), false));
            if (!root.has(convection.name())) {
                root.put(convection.name(), new Section.Entry(convection, convection.origin(BAND), false));
            }
        }
    }

    List<String> fieldsOf(Methods methods) {
        return catalog.get(Kind.VELOCITY, methods).fields();
    }

    Choice defaultSpace(MeshSource mesh) {
        return mesh.defaultSpace(catalog);
    }

    /** Returns the observers that {@code [output]} lists. The sections of those it does not list are checked too. */
    List<Choice> observers(Section output) {
        List<String> listed = output.get(FixedSection.OBSERVERS).stream()
                .map(Section::fold)
                .distinct()
                .toList();
        for (String name : output.keys()) {
            if (output.isSection(name) && !listed.contains(name)) {
                observer(output, name, name);
                warnings.accept(
                        output.section(name).place() + " has no effect, since output.observers does not list it");
            }
        }
        return listed.stream()
                .map(name -> observer(output, name, FixedSection.OBSERVERS.name()))
                .toList();
    }

    private Choice observer(Section output, String name, String namingKey) {
        Service service = output.at(namingKey, () -> catalog.get(Kind.OBSERVER, name));
        return new Choice(name, keys.settings(output.section(name), service.parameters(), List.of()));
    }

    private Service named(Section section, Kind<?> kind, String defaultName) {
        String name = Section.fold(section.find(TYPE).orElse(defaultName));
        return section.at(TYPE.name(), () -> catalog.get(kind, name));
    }

    private Choice configure(Section section, Kind<?> kind, Service service, List<String> choosingKeys) {
        if (choosingKeys.stream().anyMatch(section::isOverridden)) {
            dropKeysOfOthers(section, kind.section(), service);
        }
        return new Choice(service.name(), keys.settings(section, service.parameters(), choosingKeys));
    }

    /** When an override chooses the service, the keys that the file or a study has for others are no fault. */
    private void dropKeysOfOthers(Section section, String sectionName, Service chosen) {
        List<Service> rivals = new ArrayList<>();
        Kind.CHOSEN.stream()
                .filter(kind -> kind.section().equals(sectionName))
                .forEach(kind -> rivals.addAll(catalog.all(kind)));
        for (String key : section.keys()) {
            if (!section.isSet(key) && !accepts(chosen, key) && rivals.stream().anyMatch(s -> accepts(s, key))) {
                warnings.accept(section.place(key) + " is left out, since \"" + chosen.name() + "\" has no such key");
                section.remove(key);
            }
        }
    }

    private static boolean accepts(Service service, String key) {
        return service.parameters().stream()
                .anyMatch(parameter -> Section.fold(parameter.name()).equals(key));
    }
}
