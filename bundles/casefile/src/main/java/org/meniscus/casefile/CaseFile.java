package org.meniscus.casefile;

import static org.meniscus.casefile.FixedSection.BOUNDARY;
import static org.meniscus.casefile.FixedSection.CFL;
import static org.meniscus.casefile.FixedSection.END;
import static org.meniscus.casefile.FixedSection.EVERY;
import static org.meniscus.casefile.FixedSection.HEAVISIDE;
import static org.meniscus.casefile.FixedSection.OUTPUT;
import static org.meniscus.casefile.FixedSection.PROBES;
import static org.meniscus.casefile.FixedSection.STEP;
import static org.meniscus.casefile.FixedSection.TIME;
import static org.meniscus.casefile.FixedSection.WIDTH;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.step.Heaviside;
import org.meniscus.casefile.probes.ProbeFile;
import org.meniscus.casefile.probes.Probes;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;

/** Reads a case file and checks it against the descriptions of its keys. */
public final class CaseFile {
    /** The most snapshots that may cut steps short. */
    private static final int SNAPSHOT_LIMIT = 100_000;

    private static final List<String> SECTIONS = Stream.concat(
                    Kind.CHOSEN.stream().map(Kind::section),
                    FixedSection.ALL.stream().map(FixedSection::name))
            .filter(name -> !name.contains("."))
            .distinct()
            .toList();

    private static final Map.Entry<String, List<String>> STORED = Map.entry("stored", List.of("field", "file"));
    private static final List<Map.Entry<String, List<String>>> SHAPES =
            List.of(Map.entry("formula", List.of("phi")), STORED, Map.entry("surface", List.of("surface")));
    private static final List<Map.Entry<String, List<String>>> VELOCITIES = List.of(
            Map.entry("formula", List.of("u")),
            Map.entry("stored", List.of("field", "components", "file")),
            Map.entry("normal", List.of("speed")),
            Map.entry("two-fluid", List.of("density")));

    private final Path file;
    private final Section root;
    private final Choices choices;
    private final Consumer<String> warnings;
    private final Keys keys;
    private final Map<String, Map<String, Object>> resolved = new LinkedHashMap<>();

    private CaseFile(Path file, Section root, Catalog catalog, Consumer<String> warnings) {
        this.file = file;
        this.root = root;
        this.warnings = warnings;
        keys = new Keys(file);
        choices = new Choices(catalog, keys, warnings);
    }

    /**
     * Reads a case.
     *
     * @param overrides each {@code section.key=value}; the last one for a key holds
     * @throws InputException naming the file, the line and the key
     */
    public static Case read(Path file, List<String> overrides, Catalog catalog, Consumer<String> warnings) {
        return read(file, overrides, List.of(), catalog, warnings);
    }

    /** Reads a case with the values of one run of a study, which apply after the overrides. */
    public static Case read(
            Path file, List<String> overrides, List<Assignment> varied, Catalog catalog, Consumer<String> warnings) {
        Section root = TomlSections.read(file);
        overrides.forEach(assignment -> TomlSections.override(root, assignment));
        varied.forEach(one -> TomlSections.override(root, one.key(), one.value(), one.origin()));
        return new CaseFile(file, root, catalog, warnings).resolve();
    }

    /**
     * Returns the case that only redistances a field in a mesh file.
     *
     *
     * @param overrides each {@code section.key=value}, for the sections that bear on φ̂ and H
     */
    public static Case ofField(
            Path file, String field, List<String> overrides, Catalog catalog, Consumer<String> warnings) {

        Section root = new Section("", file.toString());
        overrides.forEach(assignment -> TomlSections.override(root, assignment));
        List<String> allowed = List.of(
                Kind.SPACE.section(),
                Kind.REDISTANCE.section(),
                HEAVISIDE.name(),
                Kind.SHAPE.section(),
                OUTPUT.name(),
                Kind.MESH_GENERATOR.section());
        for (String key : root.keys()) {
            if (!allowed.contains(key)) {
                throw Names.unknown("section", key, allowed).at(TomlSections.SET);
            }
        }
        TomlSections.override(root, "mesh.file", absolute(file), "FILE");
        TomlSections.override(root, "initial.field", field, "--field");
        TomlSections.override(root, "output.observers", List.of(), "--output");
        return new CaseFile(file, root, catalog, warnings).resolve();
    }

    /**
     * Reads the choice of one service, as its section of a case would give it.
     *
     * @param keys each {@code key=value}
     * @throws InputException naming the key
     */
    public static Choice choice(Kind<?> kind, String type, List<String> keys, Catalog catalog) {
        String origin = "swap";
        Section root = new Section("", origin);
        TomlSections.override(root, kind.section() + "." + Choices.TYPE.name(), type, origin);
        for (String key : keys) {
            String[] sides = key.split("=", 2);
            if (sides.length < 2
                    || !TomlSections.isKey(kind.section() + "." + sides[0])
                    || Section.fold(sides[0]).equals(Choices.TYPE.name())) {
                throw new InputException(
                        origin + ": expected key=value, such as smoothing=1, but found \"" + key + "\"");
            }
            TomlSections.override(root, kind.section() + "." + sides[0], TomlSections.value(sides[1]), origin);
        }
        return new Choices(catalog, new Keys(Path.of(origin)), warning -> {})
                .exactly(root.section(kind.section()), kind, type);
    }

    private Case resolve() {
        checkSections();
        MeshSource mesh = mesh();
        Choice space = choose(Kind.SPACE, choices.defaultSpace(mesh));
        Choice initial = noted(Kind.SHAPE, choices.inferred(root.section(Kind.SHAPE.section()), Kind.SHAPE, SHAPES));
        Methods methods = Methods.DEFAULTS.with(
                Kind.VELOCITY,
                noted(
                        Kind.VELOCITY,
                        choices.inferred(root.section(Kind.VELOCITY.section()), Kind.VELOCITY, VELOCITIES)));
        Boundary boundary =
                new BoundaryTables(keys, warnings).read(root.section(BOUNDARY.name()), resolved(BOUNDARY.name()));
        Case.Time time = time();
        choices.preferBand(root, methods);
        for (Kind<?> kind : List.of(Kind.CONVECTION, Kind.REINITIALIZE, Kind.REDISTANCE, Kind.VOLUME)) {
            Map<String, String> preferred = choices.preferredWith(methods);
            methods = methods.with(
                    kind,
                    choose(
                            kind,
                            Choice.of(preferred.getOrDefault(
                                    kind.section(), methods.of(kind).name()))));
        }
        Section heaviside = checked(HEAVISIDE);
        methods = methods.with(new Heaviside(heaviside.get(WIDTH))).confined(heaviside.get(FixedSection.CONFINED));
        Case.Output output = output(time, choices.fieldsOf(methods));
        resolved.values().removeIf(Map::isEmpty);
        resolved.replaceAll((name, values) -> Collections.unmodifiableMap(values));
        return new Case(
                file,
                mesh,
                space,
                initial,
                boundary,
                time,
                methods,
                output,
                keys.places(),
                Collections.unmodifiableMap(resolved));
    }

    private void checkSections() {
        for (String key : root.keys()) {
            if (SECTIONS.contains(key)) {
                root.section(key); // refuses a plain value
            } else if (root.isSection(key)) {
                throw Names.unknown("section", key, SECTIONS).at(root.origin(key));
            } else {
                throw new InputException(root.place(key) + ": a key must stand below its section, one of "
                        + String.join(", ", SECTIONS));
            }
        }
        for (String required : List.of(Kind.MESH_GENERATOR.section(), Kind.SHAPE.section())) {
            if (!root.has(required)) {
                throw new InputException(file + ": the section [" + required + "] is required");
            }
        }
    }

    private Map<String, Object> resolved(String section) {
        return resolved.computeIfAbsent(section, name -> new LinkedHashMap<>());
    }

    private Section checked(FixedSection fixed) {
        Section section = root.section(fixed.name());
        List<String> observers = fixed.equals(OUTPUT)
                ? section.keys().stream().filter(section::isSection).toList()
                : List.of();
        resolved(fixed.name())
                .putAll(keys.settings(section, fixed.parameters(), observers).asMap());
        return section;
    }

    private Choice choose(Kind<?> kind, Choice byDefault) {
        return noted(kind, choices.of(root.section(kind.section()), kind, byDefault.name()));
    }

    private Choice noted(Kind<?> kind, Choice choice) {
        resolved(kind.section()).put(Choices.TYPE.name(), choice.name());
        resolved(kind.section()).putAll(choice.settings().asMap());
        return choice;
    }

    private MeshSource mesh() {
        Kind<?> kind = Kind.MESH_GENERATOR;
        Section section = root.section(kind.section());
        MeshSource source = choices.mesh(section, keys.path(section, Choices.FILE));
        noted(kind, source.choice());
        section.find(MeshSource.FLATTEN)
                .ifPresent(flatten -> resolved(kind.section()).put(MeshSource.FLATTEN.name(), flatten));
        source.file().ifPresent(path -> resolved(kind.section()).put(Choices.FILE.name(), absolute(path)));
        return source;
    }

    private Case.Time time() {
        Section section = root.section(TIME.name());
        section.keepOne(STEP.name(), CFL.name());
        checked(TIME);
        double start = section.find(FixedSection.START).orElse(0.0);
        double end = section.keys().stream().allMatch(FixedSection.START.name()::equals) ? start : section.get(END);
        if (end < start) {
            throw new InputException(section.place(END.name()) + ": is " + end + ", before time.start = " + start);
        }
        resolved(TIME.name()).put(END.name(), end);
        Optional<Double> step = section.find(STEP);
        if (step.isPresent()) {
            resolved(TIME.name()).remove(CFL.name());
            if ((end - start) / step.get() > Case.STEP_LIMIT) {
                throw new InputException(
                        section.place(STEP.name()) + ": gives more steps than the limit of " + Case.STEP_LIMIT);
            }
        }
        return new Case.Time(start, end, step, section.get(CFL));
    }

    private Case.Output output(Case.Time time, List<String> ofFlow) {
        Section section = checked(OUTPUT);
        Optional<Double> every = section.find(EVERY);
        if (time.step().isEmpty()
                && every.filter(span -> span > 0 && (time.end() - time.start()) / span > SNAPSHOT_LIMIT)
                        .isPresent()) {
            throw new InputException(
                    section.place(EVERY.name()) + ": gives more snapshots than the limit of " + SNAPSHOT_LIMIT);
        }
        List<Choice> observers = choices.observers(section);
        Optional<Probes> probes =
                keys.path(section, PROBES).map(path -> section.at(PROBES.name(), () -> ProbeFile.read(path)));
        Map<String, Object> values = resolved(OUTPUT.name());

        observers.forEach(
                observer -> values.put(observer.name(), observer.settings().asMap()));
        List<String> fields = Stream.concat(
                        ofFlow.stream(),
                        section.find(FixedSection.FIELDS).orElse(List.of()).stream()
                                .map(Section::fold))
                .distinct()
                .toList();
        fields.stream()
                .filter(name -> !Case.Output.FIELDS.contains(name) && !ofFlow.contains(name))
                .forEach(name -> {
                    throw (name.equals("pressure")
                                    ? new InputException("only a two-fluid flow has a pressure")
                                    : Names.unknown("field", name, Case.Output.FIELDS))
                            .at(section.place(FixedSection.FIELDS.name()));
                });
        Optional<Integer> probeEvery = section.find(FixedSection.PROBE_EVERY);
        if (probeEvery.isPresent() && probes.isEmpty()) {
            throw new InputException(section.place(FixedSection.PROBE_EVERY.name()) + ": needs output.probes");
        }
        return new Case.Output(
                every, section.find(FixedSection.CHECKPOINT_EVERY), probes, probeEvery, fields, observers);
    }

    private static String absolute(Path path) {
        return path.toAbsolutePath().toString();
    }
}
