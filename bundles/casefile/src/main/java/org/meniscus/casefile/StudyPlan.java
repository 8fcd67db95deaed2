package org.meniscus.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.engine.Catalog;

/**
 * The runs of a study: each combination of a position on every axis, with the last axis changing fastest.
 *
 * @param overrides for every run, each {@code section.key=value}
 * @param axes each with the keys that vary in step
 */
public record StudyPlan(Path file, List<String> overrides, List<List<Variation>> axes) {
    static final String CELLS = "mesh.cells";

    private static final int RUN_LIMIT = 1000;

    /** The keys that set the fineness of a mesh. Of several that vary, the first does. */
    private static final List<String> REFINING_KEYS = List.of(CELLS, "mesh.refine", "mesh.file");

    /**
     * Checks the shape of the study, but not its keys and values against the case.
     *
     * @param given the axes; if there are none, those in the case file
     */
    public static StudyPlan of(Path file, List<String> overrides, List<List<Variation>> given) {
        List<List<Variation>> axes = given.isEmpty() ? StudyTables.read(file) : given;
        if (axes.isEmpty()) {
            throw new InputException(
                    file + ": nothing to vary; give --vary KEY=V1,V2, or add [[study.vary]] to the case");
        }
        requireDistinctKeys(overrides, axes);
        long runs = 1;
        for (List<Variation> axis : axes) {
            requireEqualLengths(axis);
            runs *= length(axis);
            if (runs > RUN_LIMIT) {
                throw new InputException(axis.get(0).place() + ": gives more runs than the limit of " + RUN_LIMIT);
            }
        }
        return new StudyPlan(
                file, List.copyOf(overrides), axes.stream().map(List::copyOf).toList());
    }

    private static void requireDistinctKeys(List<String> overrides, List<List<Variation>> axes) {
        Map<String, String> origins = new HashMap<>();
        for (String override : overrides) {
            origins.put(String.join(".", TomlSections.parts(override.split("=", 2)[0])), "--set");
        }
        axes.stream().flatMap(List::stream).forEach(variation -> {
            String other = origins.put(variation.key(), variation.origin());
            if (other != null) {
                throw new InputException(variation.place() + ": is also given by " + other + "; give it once");
            }
        });
    }

    private static void requireEqualLengths(List<Variation> axis) {
        for (Variation variation : axis) {
            if (variation.values().size() != length(axis)) {
                throw new InputException(variation.place() + ": varies in step with "
                        + axis.get(0).key() + ", so it needs as many values, " + length(axis) + ", but has "
                        + variation.values().size());
            }
        }
    }

    private static int length(List<Variation> axis) {
        return axis.get(0).values().size();
    }

    /** Returns the number of runs. */
    public int size() {
        return axes.stream().mapToInt(StudyPlan::length).reduce(1, Math::multiplyExact);
    }

    /** Returns the varied keys. */
    public List<String> keys() {
        return axes.stream().flatMap(List::stream).map(Variation::key).toList();
    }

    /** Returns the keys of the axis along which the mesh gets finer; none if there is no such axis. */
    public List<String> meshKeys() {
        return REFINING_KEYS.stream()
                .flatMap(key -> axes.stream()
                        .map(axis -> axis.stream().map(Variation::key).toList())
                        .filter(keys -> keys.contains(key)))
                .findFirst()
                .orElse(List.of());
    }

    /** Returns the values of a run, counted from 0, in the order of {@link #keys}. */
    public List<Assignment> values(int run) {
        List<Assignment> values = new ArrayList<>();
        int stride = size();
        for (List<Variation> axis : axes) {
            stride /= length(axis);
            int position = run / stride % length(axis);
            axis.forEach(
                    one -> values.add(new Assignment(one.key(), one.values().get(position), one.origin())));
        }
        return List.copyOf(values);
    }

    /** Reads the case of a run. */
    public Case read(int run, Catalog catalog, Consumer<String> warnings) {
        return CaseFile.read(file, overrides, values(run), catalog, warnings);
    }
}
