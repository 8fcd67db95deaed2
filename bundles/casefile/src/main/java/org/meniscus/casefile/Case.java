package org.meniscus.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.casefile.probes.Probes;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;

/**
 * A case whose keys are all checked. Immutable, and holds no code of any service.
 *
 * @param places for messages: where each section and formula was given, by dotted name
 * @param asMap every key with its value or default, as nested maps in the form of a case file
 */
public record Case(
        Path file,
        MeshSource mesh,
        Choice space,
        Choice initial,
        Boundary boundary,
        Time time,
        Methods methods,
        Output output,
        Map<String, String> places,
        Map<String, Object> asMap) {
    /** What a case gets if it chooses no space. */
    public static final Choice DEFAULT_SPACE = Choice.of("lagrange");

    /** The most steps of a run. */
    public static final int STEP_LIMIT = 1_000_000_000;

    /**
     * The span of a run.
     *
     * @param step a fixed step; without one, {@code cfl} sets the steps
     */
    public record Time(double start, double end, Optional<Double> step, double cfl) {}

    /** Returns whether {@code time.start} is set. */
    public boolean namesStart() {
        return timeKeys().containsKey(FixedSection.START.name());
    }

    private Map<?, ?> timeKeys() {
        return asMap.get(FixedSection.TIME.name()) instanceof Map<?, ?> keys ? keys : Map.of();
    }

    /** Returns this case with another start. If it takes no step, it ends there. */
    public Case startingAt(double start) {
        double end = time.end == time.start ? start : time.end;
        if (end < start) {
            throw new InputException(place("time.end") + ": is " + end + ", but the run starts at " + start
                    + ", the first time of its velocity");
        }
        Map<Object, Object> keys = new LinkedHashMap<>(timeKeys());
        keys.put(FixedSection.START.name(), start);
        keys.put(FixedSection.END.name(), end);
        Map<String, Object> all = new LinkedHashMap<>(asMap);
        all.put(FixedSection.TIME.name(), Collections.unmodifiableMap(keys));
        return new Case(
                file,
                mesh,
                space,
                initial,
                boundary,
                new Time(start, end, time.step, time.cfl),
                methods,
                output,
                places,
                Collections.unmodifiableMap(all));
    }

    /**
     * What a run writes.
     *
     * @param every the time between snapshots; 0 for only the first and the last
     * @param checkpointEvery the steps between checkpoints; without it, they go by the clock
     * @param probeEvery the steps between samples of the probes over time
     * @param fields those that are written beside φ, φ̂ and H
     */
    public record Output(
            Optional<Double> every,
            Optional<Integer> checkpointEvery,
            Optional<Probes> probes,
            Optional<Integer> probeEvery,
            List<String> fields,
            List<Choice> observers) {
        /** The fields that can be asked for. */
        public static final List<String> FIELDS = List.of("distance", "normal", "curvature", "velocity");
    }

    /** Returns the file, line and name of a section or formula, such as "space" or "initial.phi". */
    public String place(String name) {
        return places.getOrDefault(name, file + ": " + name);
    }

    /**
     * Returns the files that the case was read from or refers to, and those that these name in turn.
     *
     * @throws InputException if one that names others cannot be read
     */
    public List<Path> inputs(Catalog catalog) {
        List<Path> inputs = new ArrayList<>(List.of(file));
        output.probes().ifPresent(probes -> inputs.add(probes.file()));
        mesh.file()
                .ifPresent(path -> inputs.addAll(Formats.withParts(
                        path,
                        Optional.of(catalog.get(Kind.MESH_READER, mesh.choice().name())),
                        catalog)));
        Map<Kind<?>, Choice> choices = new HashMap<>(methods.choices());
        choices.putAll(Map.of(Kind.SHAPE, initial, Kind.SPACE, space));
        choices.forEach((kind, choice) -> inputs.addAll(filesOf(kind, choice, catalog)));
        output.observers().forEach(observer -> inputs.addAll(filesOf(Kind.OBSERVER, observer, catalog)));
        return inputs;
    }

    /** Returns the files that a service's keys name, with their parts. */
    public List<Path> filesOf(Kind<?> kind, Choice choice, Catalog catalog) {
        List<Path> files = new ArrayList<>();
        for (Parameter<?> key : catalog.get(kind, choice.name()).parameters()) {
            if (key.isFile() && choice.settings().asMap().get(key.name()) instanceof String path) {
                files.addAll(InputException.within(
                        place(kind.section() + "." + key.name()),
                        () -> Formats.withParts(Path.of(path), Optional.empty(), catalog)));
            }
        }
        return files;
    }
}
