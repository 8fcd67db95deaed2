package org.meniscus.fem.internal.batch;

import org.meniscus.api.space.Batch;

/** Values that a visit takes only once, since each shift of φ̂ asks for the same ones. {@link Batch#values} shares none, lest an extension write to them. */
public final class SharedValues {
    private SharedValues() {}

    public static double[] of(Batch batch, double[] field) {
        return batch instanceof GroupBatch own ? own.sharedValues(field) : batch.values(field);
    }
}
