package org.meniscus.casefile;

import static org.meniscus.casefile.FixedSection.BOUNDARY;
import static org.meniscus.casefile.FixedSection.CFL;
import static org.meniscus.casefile.FixedSection.END;
import static org.meniscus.casefile.FixedSection.EVERY;
import static org.meniscus.casefile.FixedSection.HEAVISIDE;
import static org.meniscus.casefile.FixedSection.INFLOW;
import static org.meniscus.casefile.FixedSection.INITIAL;
import static org.meniscus.casefile.FixedSection.OUTPUT;
import static org.meniscus.casefile.FixedSection.PHI;
import static org.meniscus.casefile.FixedSection.PROBES;
import static org.meniscus.casefile.FixedSection.STEP;
import static org.meniscus.casefile.FixedSection.TIME;
import static org.meniscus.casefile.FixedSection.U;
import static org.meniscus.casefile.FixedSection.VELOCITY;
import static org.meniscus.casefile.FixedSection.WIDTH;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.Parameter;
import org.meniscus.api.step.Heaviside;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.formula.Formula;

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

    private final Path file;
    private final Section root;
    private final Choices choices;
    private final Consumer<String> warnings;
    private final Map<String, String> places = new HashMap<>();
    private final Map<String, Map<String, Object>> resolved = new LinkedHashMap<>();

    private CaseFile(Path file, Section root, Catalog catalog, Consumer<String> warnings) {
        this.file = file;
        this.root = root;
        this.warnings = warnings;
        choices = new Choices(catalog, warnings);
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
     * @param output the keys of [output], by their dotted names in it
     * @param overrides each {@code section.key=value}, for the sections that bear on φ̂ and H
     */
    public static Case ofField(
            Path file,
            String field,
            Map<String, Object> output,
            List<String> overrides,
            Catalog catalog,
            Consumer<String> warnings) {
        Section root = new Section("", file.toString());
        overrides.forEach(assignment -> TomlSections.override(root, assignment));
        List<String> allowed = List.of(
                Kind.SPACE.section(),
                Kind.REDISTANCE.section(),
                HEAVISIDE.name(),
                INITIAL.name(),
                Kind.MESH_GENERATOR.section());
        for (String key : root.keys()) {
            if (!allowed.contains(key)) {
                throw Names.unknown("section", key, allowed).at(TomlSections.SET);
            }
        }
        TomlSections.override(root, "mesh.file", absolute(file), "FILE");
        TomlSections.override(root, "initial.field", field, "--field");
        output.forEach((key, value) -> TomlSections.override(root, "output." + key, value, "--output"));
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
        return new Choices(catalog, warning -> {}).exactly(root.section(kind.section()), kind, type);
    }

    private Case resolve() {
        checkSections();
        MeshSource mesh = mesh();
        Choice space = choose(Kind.SPACE, choices.defaultSpace(mesh));
        Case.Meaning meaning = meaning();
        Case.Quantity phi = quantity(INITIAL, PHI, mesh, section -> List.of(formula(section, PHI, section.get(PHI))));
        Case.Quantity velocity = quantity(VELOCITY, U, mesh, this::velocity);
        Boundary boundary = boundary();
        Case.Time time = time();
        Methods methods = new Methods(
                choose(Kind.CONVECTION, Methods.DEFAULTS.convection()),
                choose(Kind.REDISTANCE, Methods.DEFAULTS.redistance()),
                choose(Kind.VOLUME, Methods.DEFAULTS.volume()),
                new Heaviside(checked(HEAVISIDE).get(WIDTH)));
        Case.Output output = output(time);
        resolved.values().removeIf(Map::isEmpty);
        resolved.replaceAll((name, values) -> Collections.unmodifiableMap(values));
        return new Case(
                file,
                mesh,
                space,
                phi,
                meaning,
                velocity,
                boundary,
                time,
                methods,
                output,
                Map.copyOf(places),
                Collections.unmodifiableMap(resolved));
    }

    private void checkSections() {
        for (String key : root.keys()) {
            if (SECTIONS.contains(key)) {
                places.put(key, root.section(key).place());
            } else if (root.isSection(key)) {
                throw Names.unknown("section", key, SECTIONS).at(root.origin(key));
            } else {
                throw new InputException(root.place(key) + ": a key must stand below its section, one of "
                        + String.join(", ", SECTIONS));
            }
        }
        for (String required : List.of(Kind.MESH_GENERATOR.section(), INITIAL.name())) {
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
                .putAll(section.settings(fixed.parameters(), observers).asMap());
        return section;
    }

    private Choice choose(Kind<?> kind, Choice byDefault) {
        Choice choice = choices.of(root.section(kind.section()), kind, byDefault.name());
        note(kind, choice);
        return choice;
    }

    private void note(Kind<?> kind, Choice choice) {
        resolved(kind.section()).put(Choices.TYPE.name(), choice.name());
        resolved(kind.section()).putAll(choice.settings().asMap());
    }

    private MeshSource mesh() {
        Kind<?> kind = Kind.MESH_GENERATOR;
        Section section = root.section(kind.section());
        MeshSource source = choices.mesh(section, path(section, Choices.FILE));
        note(kind, source.choice());
        source.file().ifPresent(path -> resolved(kind.section()).put(Choices.FILE.name(), absolute(path)));
        return source;
    }

    private Formula formula(Section section, Parameter<?> key, String text) {
        places.put(section.dotted(key.name()), section.place(key.name()));
        return section.at(key.name(), () -> Formula.parse(text));
    }

    private Case.Meaning meaning() {
        Section section = root.section(INITIAL.name());
        boolean isFraction = section.find(FixedSection.FRACTION).orElse(false);
        if (isFraction) {
            keepOne(section, FixedSection.FRACTION, FixedSection.LEVEL);
        }
        return new Case.Meaning(
                isFraction && section.has(FixedSection.FRACTION.name()), section.find(FixedSection.LEVEL));
    }

    /** The tables are taken out first, since a mesh may call a boundary "inflow". */
    private Boundary boundary() {
        Section section = root.section(BOUNDARY.name());
        List<Boundary.Part> parts = new ArrayList<>();
        for (String name : section.keys().stream().filter(section::isSection).toList()) {
            Section table = section.section(name);
            section.remove(name);
            resolved(BOUNDARY.name())
                    .put(
                            name,
                            table.settings(FixedSection.BOUNDARY_PART.parameters(), List.of())
                                    .asMap());
            places.put(section.dotted(name), table.place());
            parts.add(part(table, name, List.of(Boundary.Type.values())));
        }
        checked(BOUNDARY);
        return new Boundary(
                part(section, "", List.of(Boundary.Type.OPEN, Boundary.Type.WALL, Boundary.Type.SLIP)),
                List.copyOf(parts));
    }

    private Boundary.Part part(Section table, String name, List<Boundary.Type> types) {
        Optional<Boundary.Type> type = table.find(FixedSection.PART_TYPE)
                .map(word -> types.stream()
                        .filter(known -> known.word().equals(Section.fold(word)))
                        .findFirst()
                        .orElseThrow(() -> Names.unknown(
                                        "type",
                                        word,
                                        types.stream().map(Boundary.Type::word).toList())
                                .at(table.place(FixedSection.PART_TYPE.name()))));
        Boundary.Part part = new Boundary.Part(
                name,
                type,
                table.find(FixedSection.WHERE).map(text -> formula(table, FixedSection.WHERE, text)),
                table.find(INFLOW).map(text -> formula(table, INFLOW, text)),
                velocity(table));
        if (part.where().filter(Formula::dependsOnTime).isPresent()) {
            throw new InputException(table.place(FixedSection.WHERE.name()) + ": must not depend on t");
        } else if (!part.u().isEmpty() && part.type() != Boundary.Type.INLET) {
            throw new InputException(table.place(U.name()) + ": only an inlet takes a velocity; set type = \"inlet\"");
        } else if (!name.isEmpty() && part.inflow().isPresent() && part.type().isClosed()) {
            warnings.accept(table.place(INFLOW.name()) + " has no effect, since nothing crosses a wall");
        }
        return part;
    }

    private Case.Quantity quantity(
            FixedSection fixed, Parameter<?> formulaKey, MeshSource mesh, Function<Section, List<Formula>> formulas) {
        Section section = root.section(fixed.name());
        keepOne(section, formulaKey, FixedSection.FIELD);
        if (section.isOverridden(formulaKey.name()) && !section.isOverridden(FixedSection.FILE.name())) {
            section.remove(FixedSection.FILE.name());
        }
        checked(fixed);
        Optional<Path> given = path(section, FixedSection.FILE);
        if (given.isEmpty() && !section.has(FixedSection.FIELD.name())) {
            return new Case.Quantity(formulas.apply(section), Optional.empty());
        }
        String name = section.get(FixedSection.FIELD);
        String place = section.place(FixedSection.FIELD.name());
        Path path = given.or(mesh::file)
                .orElseThrow(() -> new InputException(
                        place + ": the mesh is not from a file, so give the file that has the field"));
        given.ifPresent(own -> resolved(fixed.name()).put(FixedSection.FILE.name(), absolute(own)));
        String reader = given.isEmpty()
                ? mesh.choice().name()
                : section.at(FixedSection.FILE.name(), () -> choices.readerOf(path));
        return new Case.Quantity(
                List.of(),
                Optional.of(new FieldSource(
                        path,
                        name,
                        reader,
                        place,
                        section.find(FixedSection.FRACTION).orElse(false))));
    }

    /** Of two keys that exclude each other, an override displaces the file's. */
    private static void keepOne(Section section, Parameter<?> one, Parameter<?> other) {
        if (section.has(one.name()) && section.has(other.name())) {
            if (section.isOverridden(one.name()) == section.isOverridden(other.name())) {
                throw new InputException(section.place(other.name()) + ": give either " + one.name() + " or "
                        + other.name() + ", not both");
            }
            section.remove(section.isOverridden(one.name()) ? other.name() : one.name());
        }
    }

    private List<Formula> velocity(Section section) {
        List<String> texts = section.find(U).orElse(List.of());
        String place = section.place(U.name());
        if (section.has(U.name()) && texts.size() != 2 && texts.size() != 3) {
            throw new InputException(
                    place + ": must be a list of 2 or 3 formulas, such as [\"-y\", \"x\"], but has " + texts.size());
        }
        places.put(section.dotted(U.name()), place);
        List<Formula> components = new ArrayList<>();
        for (String text : texts) {
            try {
                components.add(Formula.parse(text));
            } catch (InputException e) {
                throw e.at(place + ", component " + (components.size() + 1));
            }
        }
        return List.copyOf(components);
    }

    private Case.Time time() {
        Section section = root.section(TIME.name());
        keepOne(section, STEP, CFL);
        checked(TIME);
        double end = section.keys().isEmpty() ? 0 : section.get(END);
        resolved(TIME.name()).put(END.name(), end);
        Optional<Double> step = section.find(STEP);
        if (step.isPresent()) {
            resolved(TIME.name()).remove(CFL.name());
            if (end / step.get() > Case.STEP_LIMIT) {
                throw new InputException(
                        section.place(STEP.name()) + ": gives more steps than the limit of " + Case.STEP_LIMIT);
            }
        }
        return new Case.Time(end, step, section.get(CFL));
    }

    private Case.Output output(Case.Time time) {
        Section section = checked(OUTPUT);
        Optional<Double> every = section.find(EVERY);
        if (time.step().isEmpty()
                && every.filter(span -> span > 0 && time.end() / span > SNAPSHOT_LIMIT)
                        .isPresent()) {
            throw new InputException(
                    section.place(EVERY.name()) + ": gives more snapshots than the limit of " + SNAPSHOT_LIMIT);
        }
        List<Choice> observers = choices.observers(section);
        Optional<Probes> probes =
                path(section, PROBES).map(path -> section.at(PROBES.name(), () -> ProbeFile.read(path)));
        Map<String, Object> values = resolved(OUTPUT.name());
        probes.ifPresent(points -> values.put(PROBES.name(), absolute(points.file())));
        observers.forEach(
                observer -> values.put(observer.name(), observer.settings().asMap()));
        return new Case.Output(every, section.find(FixedSection.CHECKPOINT_EVERY), probes, observers);
    }

    private Optional<Path> path(Section section, Parameter<String> key) {
        return section.find(key).map(text -> section.at(key.name(), () -> locate(text, section.isTyped(key.name()))));
    }

    /** A path is relative to the case. One typed in a shell may as well be relative to the working directory. */
    private Path locate(String text, boolean isTyped) {
        try {
            if (text.isBlank()) {
                throw new InputException("must name a file, but is empty");
            }
            Path typed = Path.of(text);
            Path besideCase = file.resolveSibling(typed);
            if (!isTyped || !Files.exists(typed)) {
                return besideCase;
            } else if (Files.exists(besideCase) && !Files.isSameFile(typed, besideCase)) {
                throw new InputException(
                        "both " + absolute(typed) + " and " + absolute(besideCase) + " exist; give the full path");
            }
            return typed;
        } catch (InvalidPathException e) {
            throw new InputException("is not a path on this system: " + e.getReason(), e);
        } catch (IOException e) {
            throw FileFaults.unreadable(Path.of(text), e);
        }
    }

    private static String absolute(Path path) {
        return path.toAbsolutePath().toString();
    }
}
