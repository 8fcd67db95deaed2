package org.meniscus.casefile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;

/** A table of a case as it was given, before its keys are checked. Keys are in lower case. */
final class Section {
    /**
     * What was given for a key.
     *
     * @param value a boolean, number, string, list or {@link Section}
     * @param origin the file and line, or the option
     */
    record Entry(Object value, String origin, boolean isOverride) {}

    private static final List<String> OPTIONS = List.of("--set", "--vary", "--with", "swap");

    private final String name;
    private final String origin;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** Makes an empty section. The name is dotted, and empty for the whole case. */
    Section(String name, String origin) {
        this.name = name;
        this.origin = origin;
    }

    static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    String name() {
        return name;
    }

    List<String> keys() {
        return List.copyOf(entries.keySet());
    }

    Optional<Entry> entry(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    boolean has(String key) {
        return entries.containsKey(key);
    }

    boolean isOverridden(String key) {
        return entry(key).filter(Entry::isOverride).isPresent();
    }

    /** Returns whether a key was given by an option of the command line, and not in the file or its study. */
    boolean isTyped(String key) {
        return isOverridden(key) && OPTIONS.contains(origin(key));
    }

    /** Returns whether the key was given with {@code --set}. */
    boolean isSet(String key) {
        return origin(key).equals(TomlSections.SET);
    }

    boolean isSection(String key) {
        return entry(key).filter(entry -> entry.value() instanceof Section).isPresent();
    }

    void put(String key, Entry entry) {
        entries.put(key, entry);
    }

    void remove(String key) {
        entries.remove(key);
    }

    String dotted(String key) {
        return name.isEmpty() ? key : name + "." + key;
    }

    /** Returns where the section was given, and its name. */
    String place() {
        return origin + ": [" + name + "]";
    }

    /** Returns where a key was given, or would be. */
    String origin(String key) {
        return entry(key).map(Entry::origin).orElse(origin);
    }

    /** Returns where a key was given, and its dotted name. */
    String place(String key) {
        return origin(key) + ": " + dotted(key);
    }

    /** Returns a section within this one; an empty one if it was not given. */
    Section section(String key) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return new Section(dotted(key), origin);
        } else if (entry.value() instanceof Section section) {
            return section;
        }
        throw new InputException(place(key) + ": must be a section, [" + dotted(key) + "], with keys below it");
    }

    /** Returns the value of a key, or its default. */
    <T> Optional<T> find(Parameter<T> parameter) {
        String key = fold(parameter.name());
        return entry(key)
                .map(entry -> at(key, () -> parameter.convert(entry.value())))
                .or(parameter::defaultValue);
    }

    /** Returns the value of a key that has a default or is required. */
    <T> T get(Parameter<T> parameter) {
        return find(parameter)
                .orElseThrow(() -> new InputException(place(parameter.name()) + " is required: " + parameter.help()));
    }

    /** Checks all keys but {@code others}, which the caller reads itself, against their descriptions. */
    Settings settings(List<Parameter<?>> parameters, List<String> others) {
        List<String> known = Stream.concat(others.stream(), parameters.stream().map(p -> fold(p.name())))
                .toList();
        for (String key : entries.keySet()) {
            if (!known.contains(key)) {
                throw Names.unknown("key", key, known).at(origin(key) + ": [" + name + "]");
            }
        }
        Map<String, Object> values = new HashMap<>();
        for (Parameter<?> parameter : parameters) {
            find(parameter).ifPresent(value -> values.put(parameter.name(), value));
        }
        return Settings.of(parameters, values);
    }

    /** Does some work on a key, and gives any fault in it the key's place. */
    <T> T at(String key, Supplier<T> work) {
        return InputException.within(place(key), work);
    }

    /** Of two keys that exclude each other, an override displaces the file's. */
    void keepOne(String one, String other) {
        if (has(one) && has(other)) {
            if (isOverridden(one) == isOverridden(other)) {
                throw new InputException(place(other) + ": give either " + one + " or " + other + ", not both");
            }
            remove(isOverridden(one) ? other : one);
        }
    }

    @Override
    public String toString() {
        return "a section";
    }
}
