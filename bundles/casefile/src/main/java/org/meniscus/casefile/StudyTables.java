package org.meniscus.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads the {@code [[study.vary]]} tables of a case file. */
final class StudyTables {
    static final String SECTION = "study";
    private static final String VARY = "vary";

    private final Path file;
    private final List<List<Variation>> axes = new ArrayList<>();

    private StudyTables(Path file) {
        this.file = file;
    }

    /** Returns the variations of each table; none if the case has no study. */
    static List<List<Variation>> read(Path file) {
        StudyTables tables = new StudyTables(file);
        TomlTable root = TomlSections.parse(file);
        for (String key : keys(root)) {
            if (Section.fold(key).equals(SECTION)) {
                if (!(root.get(List.of(key)) instanceof TomlTable study)) {
                    throw misshapen(tables.origin(root, key));
                }
                keys(study).forEach(name -> tables.addAxes(study, name));
            }
        }
        return tables.axes;
    }

    private void addAxes(TomlTable study, String key) {
        String origin = origin(study, key);
        if (!Section.fold(key).equals(VARY)) {
            throw Names.unknown("key", key, List.of(VARY)).at(origin + ": [study]");
        }
        if (!(study.get(List.of(key)) instanceof TomlArray array)) {
            throw misshapen(origin);
        }
        for (Object item : array.toList()) {
            List<Variation> axis = item instanceof TomlTable table ? variations(table, "") : List.of();
            if (axis.isEmpty()) {
                throw misshapen(origin);
            }
            axes.add(axis);
        }
    }

    /** A dotted key without quotes is a nested table in TOML, and means the same here. */
    private List<Variation> variations(TomlTable table, String prefix) {
        List<Variation> variations = new ArrayList<>();
        for (String key : keys(table)) {
            Object value = Objects.requireNonNull(table.get(List.of(key)));
            String origin = origin(table, key);
            String place = origin + ": " + prefix + key;
            if (value instanceof TomlTable inner) {
                variations.addAll(variations(inner, prefix + key + "."));
            } else if (TomlSections.plain(value, place) instanceof List<?> values) {
                variations.add(new Variation(prefix + key, List.copyOf(values), origin));
            } else {
                throw new InputException(place + ": must be a list of the values to try, such as [1, 2]");
            }
        }
        return variations;
    }

    private static List<String> keys(TomlTable table) {
        Comparator<TomlPosition> inFile =
                Comparator.comparingInt(TomlPosition::line).thenComparingInt(TomlPosition::column);
        return table.keySet().stream()
                .sorted(Comparator.comparing(key -> position(table, key), inFile))
                .toList();
    }

    private static TomlPosition position(TomlTable table, String key) {
        return Objects.requireNonNull(table.inputPositionOf(List.of(key)));
    }

    private String origin(TomlTable table, String key) {
        return file + ":" + position(table, key).line();
    }

    private static InputException misshapen(String origin) {
        return new InputException(origin
                + ": write each axis of a study as [[study.vary]], with keys such as \"time.step\" = [0.02, 0.01]");
    }
}
