package org.meniscus.casefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.formula.Formula;

/**
 * A case whose keys are all checked. Immutable, and holds no code of any service.
 *
 * @param initial φ at the start
 * @param velocity neither formulas nor a field if at rest
 * @param meaning how the initial values give φ
 * @param places for messages: where each section and formula was given, by dotted name
 * @param asMap every key with its value or default, as nested maps in the form of a case file
 */
public record Case(
        Path file,
        MeshSource mesh,
        Choice space,
        Quantity initial,
        Meaning meaning,
        Quantity velocity,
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

    /** Something that a case gives as a formula for each component, or else as a field in a file. */
    public record Quantity(List<Formula> formulas, Optional<FieldSource> stored) {}

    /**
     * What the initial values are.
     *
     * @param isFraction whether they are a volume fraction
     * @param level their value at the interface, if given
     */
    public record Meaning(boolean isFraction, Optional<Double> level) {}

    /**
     * The span of a run, from 0.
     *
     * @param step a fixed step; without one, {@code cfl} sets the steps
     */
    public record Time(double end, Optional<Double> step, double cfl) {}

    /**
     * What a run writes.
     *
     * @param every the time between snapshots; 0 for only the first and the last
     * @param checkpointEvery the steps between checkpoints; without it, they go by the clock
     */
    public record Output(
            Optional<Double> every,
            Optional<Integer> checkpointEvery,
            Optional<Probes> probes,
            List<Choice> observers) {}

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
                .ifPresent(path -> inputs.addAll(withParts(path, mesh.choice().name(), catalog)));
        for (FieldSource field :
                Stream.concat(initial.stored.stream(), velocity.stored.stream()).toList()) {
            try {
                inputs.addAll(withParts(field.file(), field.reader(), catalog));
            } catch (InputException e) {
                throw e.at(field.place());
            }
        }
        return inputs;
    }

    private static List<Path> withParts(Path file, String reader, Catalog catalog) {
        try {
            return Stream.concat(Stream.of(file), catalog.get(Kind.MESH_READER, reader).parts(file).stream())
                    .toList();
        } catch (IOException e) {
            throw FileFaults.unreadable(file, e);
        }
    }
}
