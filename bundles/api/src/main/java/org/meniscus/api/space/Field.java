package org.meniscus.api.space;

import org.osgi.annotation.versioning.ConsumerType;

/** A quantity given over space and time, such as the velocity. Must be safe to use from several threads. */
@ConsumerType
@FunctionalInterface
public interface Field {
    /** Returns each component at the points of a batch. The caller does not write to the arrays. */
    double[][] at(Batch batch, double time);

    /** Gets ready to be asked for times in a span. The engine calls this before each step, outside any visit. */
    default void prepare(double from, double to) {}

    /** Returns the first time after another at which it takes a new course, such as a stored snapshot's; infinity if there is none. */
    default double nextKnot(double after) {
        return Double.POSITIVE_INFINITY;
    }
}
