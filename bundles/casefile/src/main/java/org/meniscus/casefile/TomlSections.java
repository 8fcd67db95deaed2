package org.meniscus.casefile;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.meniscus.api.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns a TOML file and its overrides into {@link Section}s. */
final class TomlSections {
    private static final int LIMIT_IN_MEBIBYTES = 1;
    private static final int LONGEST_QUOTED_LINE = 100;
    private static final int MOST_KEY_PARTS = 8;

    private TomlSections() {}

    static Section read(Path file) {
        String text = TextFile.read(file, LIMIT_IN_MEBIBYTES);
        TomlParseResult toml = Toml.parse(text);
        if (toml.hasErrors()) {
            throw syntaxError(file, text, toml.errors().get(0));
        }
        Section root = new Section("", file.toString());
        copy(toml, root, position -> file + ":" + position.line(), false);
        return root;
    }

    /** Applies {@code section.key=value}, where the value is a TOML value or else a string. */
    static void override(Section root, String assignment) {
        int equals = assignment.indexOf('=');
        String[] path = assignment.substring(0, Math.max(equals, 0)).split("\\.", -1);
        if (path.length < 2
                || path.length > MOST_KEY_PARTS
                || Arrays.stream(path).anyMatch(String::isBlank)) {
            throw new InputException("--set " + assignment + ": expected section.key=value, such as time.step=0.01");
        }
        Section section = root;
        for (int i = 0; i < path.length - 1; i++) {
            String key = Section.fold(path[i]);
            if (!section.has(key)) {
                section.put(key, new Section.Entry(new Section(section.dotted(key), "--set"), "--set", true));
            }
            section = section.section(key);
        }
        String text = assignment.substring(equals + 1).strip();
        TomlParseResult toml = Toml.parse("value = " + text);
        Object value = toml.hasErrors() || toml.size() != 1 ? text : Objects.requireNonNull(toml.get("value"));
        put(section, Section.fold(path[path.length - 1]), value, "--set", position -> "--set", true);
    }

    private static void copy(
            TomlTable table, Section section, Function<TomlPosition, String> origins, boolean isOverride) {
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            String key = Section.fold(entry.getKey());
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

    private static Object plain(Object value, String place) {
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
