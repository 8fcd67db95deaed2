package org.meniscus.casefile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.meniscus.formula.Formula;

/**
 * The sides of the domain, as a case describes them.
 *
 * @param rest all sides that no part claims
 * @param parts in the order of the case; of two that claim a side, the later has it
 */
public record Boundary(Part rest, List<Part> parts) {
    /** What a side does to the flow. */
    public enum Type {
        OPEN,
        WALL,
        SLIP,
        INLET;

        /** Returns whether nothing crosses such a side. */
        public boolean isClosed() {
            return this == WALL || this == SLIP;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Some sides.
     *
     * @param name of the mesh's boundary, unless {@code where} chooses the sides
     * @param givenType if the case has the key
     * @param inflow φ where the flow enters
     * @param u the velocity of an inlet; else empty
     * @param pressure outside an open side
     * @param contactAngle at a wall, in degrees
     */
    public record Part(
            String name,
            Optional<Type> givenType,
            Optional<Formula> where,
            Optional<Formula> inflow,
            List<String> u,
            List<String> pressure,
            Optional<Double> contactAngle) {
        public Type type() {
            return givenType.orElse(Type.OPEN);
        }

        /** Returns the dotted name of one of this part's keys. */
        public String key(String key) {
            return "boundary." + (name.isEmpty() ? "" : name + ".") + key;
        }
    }
}
