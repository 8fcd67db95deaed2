package org.meniscus.convection.supg.internal;

/**
 * How far the linear solves of a step go, relative to their right-hand side.
 *
 * @param last for the last pass
 */
record Tolerance(double last) {
    /**
     * A pass before the last only gives κ, and an error there reaches the result times about C h |∇φ| / φ_ref. So it may
     * leave this many times the tolerance, up to a limit.
     */
    private static final double SLACK = 100;

    private static final double ROUGHEST = 1e-6;

    /** A tolerance below this asks for every digit, and holds in all passes. */
    private static final double EXACTING = 1e-11;

    /** A step that does less than the tolerance would do nothing. It is solved to this part of its change, or to round-off. */
    private static final double OF_CHANGE = 1e-3;

    private static final double FINEST = 1e-13;

    /** Returns that of the other passes. */
    double rough() {
        return last < EXACTING ? last : Math.max(last, Math.min(SLACK * last, ROUGHEST));
    }

    /** Returns one that is small against a change of φ, given with the size of φ. */
    Tolerance resolving(double change, double size) {
        return size > 0 ? new Tolerance(Math.min(last, Math.max(FINEST, OF_CHANGE * change / size))) : this;
    }
}
