package org.meniscus.formula.internal;

/** What a part of a formula varies with. */
public enum Dependence {
    NONE,
    TIME,
    SPACE,
    BOTH;

    public boolean onTime() {
        return this == TIME || this == BOTH;
    }

    boolean onSpace() {
        return this == SPACE || this == BOTH;
    }

    Dependence and(Dependence other) {
        if (this == NONE || this == other) {
            return other;
        }
        return other == NONE ? this : BOTH;
    }
}
