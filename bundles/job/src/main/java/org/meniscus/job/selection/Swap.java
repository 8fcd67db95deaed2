package org.meniscus.job.selection;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.casefile.CaseFile;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.tables.JsonObject;

/** Another service for one part of the step. */
public record Swap(Kind<?> kind, Choice choice) {
    /**
     * A swap that took effect.
     *
     * @param step the last step before it
     */
    public record Made(int step, double time, String words) {
        public static Made from(JsonObject json) {
            return new Made(json.integer("after_step"), json.number("time"), json.text("to"));
        }

        public Map<String, Object> asMap() {
            return new TreeMap<>(Map.of("after_step", step, "time", time, "to", words));
        }
    }

    /**
     * Reads a swap as it is typed.
     *
     * @param keys each {@code key=value}
     * @throws InputException if the section, the service or a key is unknown, or a value is not valid
     */
    public static Swap parse(String section, String type, List<String> keys, Catalog catalog) {
        Kind<?> kind = kindOf(section);
        return new Swap(kind, CaseFile.choice(kind, type, keys, catalog));
    }

    /** Throws an {@link InputException} unless a section can be swapped. */
    public static Kind<?> kindOf(String section) {
        return Kind.SWAPPABLE.stream()
                .filter(swappable -> swappable.section().equalsIgnoreCase(section))
                .findFirst()
                .orElseThrow(() -> Names.unknown(
                        "section to swap",
                        section,
                        Kind.SWAPPABLE.stream().map(Kind::section).toList()));
    }

    /** Returns whether the service before passes its memory on. A flow goes on when only its keys change. */
    public boolean keepsMemoryOf(String before) {
        return kind.equals(Kind.VELOCITY) && choice.name().equals(before);
    }
}
