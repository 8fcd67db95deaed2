package org.meniscus.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.formula.Formula;

/** Reads {@code [boundary]} and the tables in it. */
final class BoundaryTables {
    private final Keys keys;
    private final Consumer<String> warnings;

    BoundaryTables(Keys keys, Consumer<String> warnings) {
        this.keys = keys;
        this.warnings = warnings;
    }

    /** Reads a section, and enters its keys in the resolved case. The tables go first, since a mesh may call a boundary "inflow". */
    Boundary read(Section section, Map<String, Object> resolved) {
        List<Boundary.Part> parts = new ArrayList<>();
        for (String name : section.keys().stream().filter(section::isSection).toList()) {
            Section table = section.section(name);
            section.remove(name);
            resolved.put(
                    name,
                    keys.settings(table, FixedSection.BOUNDARY_PART.parameters(), List.of())
                            .asMap());
            parts.add(part(table, name, List.of(Boundary.Type.values())));
        }
        resolved.putAll(keys.settings(section, FixedSection.BOUNDARY.parameters(), List.of())
                .asMap());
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
                table.find(FixedSection.WHERE).map(Formula::parse),
                table.find(FixedSection.INFLOW).map(Formula::parse),
                table.find(FixedSection.INLET_U).orElse(List.of()),
                table.find(FixedSection.PRESSURE).orElse(List.of()),
                table.find(FixedSection.CONTACT_ANGLE));
        if (part.where().filter(Formula::dependsOnTime).isPresent()) {
            throw new InputException(table.place(FixedSection.WHERE.name()) + ": must not depend on t");
        } else if (!part.u().isEmpty() && part.type() != Boundary.Type.INLET) {
            throw new InputException(table.place(FixedSection.INLET_U.name())
                    + ": only an inlet takes a velocity; set type = \"inlet\"");
        } else if (part.pressure().size() > 2) {
            throw new InputException(table.place(FixedSection.PRESSURE.name())
                    + ": takes one formula, or one for each of the two fluids");
        } else if (!name.isEmpty() && !part.pressure().isEmpty() && part.type() != Boundary.Type.OPEN) {
            throw new InputException(
                    table.place(FixedSection.PRESSURE.name()) + ": only an open side takes a pressure");
        } else if (!name.isEmpty()
                && part.contactAngle().isPresent()
                && !part.type().isClosed()) {
            throw new InputException(table.place(FixedSection.CONTACT_ANGLE.name())
                    + ": only a wall takes a contact angle; set type = \"wall\" or \"slip\"");
        } else if (!name.isEmpty() && part.inflow().isPresent() && part.type().isClosed()) {
            warnings.accept(table.place(FixedSection.INFLOW.name()) + " has no effect, since nothing crosses a wall");
        }
        return part;
    }
}
