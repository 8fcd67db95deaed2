package org.meniscus.casefile;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.meniscus.api.InputException;
import org.meniscus.casefile.text.TextFile;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns a TOML file and its overrides into {@link Section}s. */
final class TomlSections {
    static final String SET = "--set";

    private static final int LIMIT_IN_MEBIBYTES = 1;
    private static final int LONGEST_QUOTED_LINE = 100;
    private static final int MOST_KEY_PARTS = 8;

    private TomlSections() {}

    static TomlTable parse(Path file) {
        String text = TextFile.read(file, LIMIT_IN_MEBIBYTES);
        TomlParseResult toml = Toml.parse(text);
        if (toml.hasErrors()) {
            throw syntaxError(file, text, toml.errors().get(0));
        }
        return toml;
    }

    /** Returns the sections of a file, except its study. */
    static Section read(Path file) {
        Section root = new Section("", file.toString());
        copy(parse(file), root, position -> file + ":" + position.line(), false);
        return root;
    }

    /** Applies {@code section.key=value}, where the value is a TOML value or else a string. */
    static void override(Section root, String assignment) {
        int equals = assignment.indexOf('=');
        String key = assignment.substring(0, Math.max(equals, 0));
        if (!isKey(key)) {
            throw new InputException("--set " + assignment + ": expected section.key=value, such as time.step=0.01");
        }
        override(root, key, value(assignment.substring(equals + 1)), SET);
    }

    static void override(Section root, String dottedKey, Object value, String origin) {
        List<String> path = parts(dottedKey);
        Section section = root;
        for (String key : path.subList(0, path.size() - 1)) {
            if (!section.has(key)) {
                section.put(key, new Section.Entry(new Section(section.dotted(key), origin), origin, true));
            }
            section = section.section(key);
        }
        String key = path.get(path.size() - 1);
        put(section, key, onEveryAxis(section, key, value), origin, position -> origin, true);
    }

    /** A single count of cells stands for each axis of the box that it overrides. */
    private static Object onEveryAxis(Section section, String key, Object value) {
        if (section.dotted(key).equals(StudyPlan.CELLS)
                && value instanceof Number
                && section.entry(key).map(Section.Entry::value).orElse(value) instanceof List<?> counts) {
            return Collections.nCopies(counts.size(), value);
        }
        return value;
    }

    static List<String> parts(String dottedKey) {
        return Arrays.stream(dottedKey.split("\\.", -1)).map(Section::fold).toList();
    }

    static boolean isKey(String dottedKey) {
        List<String> path = parts(dottedKey);
        return path.size() >= 2 && path.size() <= MOST_KEY_PARTS && !path.contains("");
    }

    /** Returns the TOML value that a text is, or else the text. */
    static Object value(String text) {
        TomlParseResult toml = Toml.parse("value = " + text.strip().replaceFirst("^([-+]?)(?=\\.\\d)", "$10"));
        return toml.hasErrors() || toml.size() != 1 ? text.strip() : Objects.requireNonNull(toml.get("value"));
    }

    private static void copy(
            TomlTable table, Section section, Function<TomlPosition, String> origins, boolean isOverride) {
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            String key = Section.fold(entry.getKey());
            if (!isOverride && section.dotted(key).equals(StudyTables.SECTION)) {
                continue;
            }
            String origin = origins.apply(Objects.requireNonNull(table.inputPositionOf(List.of(entry.getKey()))));
            if (section.has(key)) {
                throw new InputException(origin + ": " + section.dotted(key) + " is also given at "
                        + section.origin(key) + ", and letter case does not tell keys apart");
            }
            put(section, key, entry.getValue(), origin, origins, isOverride);
        }
    }

    private static void put(
            Section section,
            String key,
            Object value,
            String origin,
            Function<TomlPosition, String> origins,
            boolean isOverride) {
        if (value instanceof TomlTable table) {
            Section inner = new Section(section.dotted(key), origin);
            copy(table, inner, origins, isOverride);
            section.put(key, new Section.Entry(inner, origin, isOverride));
        } else {
            section.put(key, new Section.Entry(plain(value, origin + ": " + section.dotted(key)), origin, isOverride));
        }
    }

    static Object plain(Object value, String place) {
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(item -> plain(item, place)).toList();
        } else if (value instanceof TomlTable) {
            throw new InputException(place + ": a case has no lists of tables; write a section as [name], once");
        } else if (value instanceof String text && text.indexOf(TextFile.UNDECODED) >= 0) {
            throw new InputException(place + ": the text is not valid UTF-8; save it in that encoding");
        }
        return value;
    }

    private static InputException syntaxError(Path file, String text, TomlParseError error) {
        TomlPosition position = error.position();
        String line =
                text.lines().skip(position.line() - 1L).findFirst().orElse("").strip();
        String quoted = line.isEmpty() || line.length() > LONGEST_QUOTED_LINE ? "" : ", in: " + line;
        return new InputException(
                file + ":" + position.line() + ":" + position.column() + ": not valid TOML: " + error.getMessage()
                        + quoted,
                error);
    }
}
