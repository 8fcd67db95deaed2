package org.meniscus.fem.internal.batch;

import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Batch;

/** Values that a visit takes only once, since each shift of φ̂ asks for the same ones. {@link Batch#values} shares none, lest an extension write to them. */
public final class SharedValues {
    record Evaluated(
            double[] field, double[] values, @Nullable Evaluated earlier) {}

    private SharedValues() {}

    public static double[] of(Batch batch, double[] field) {
        if (!(batch instanceof GroupBatch own)) {
            return batch.values(field);
        }
        for (Evaluated known = own.evaluated; known != null; known = known.earlier) {
            if (known.field == field) {
                return known.values;
            }
        }
        own.evaluated = new Evaluated(field, own.values(field), own.evaluated);
        return own.evaluated.values;
    }
}
