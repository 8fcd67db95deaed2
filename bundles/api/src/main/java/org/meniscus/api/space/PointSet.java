package org.meniscus.api.space;

import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Points in cells, visited a {@link Batch} at a time on all threads. Batches that run at once share no unknown, and
 * the order is fixed, so a visitor may add to fields and matrices, and gets the same bits on any number of threads.
 * A visit within another throws an {@link IllegalStateException}.
 */
@ProviderType
public interface PointSet {
    /** Returns the number of batches. */
    int batchCount();

    /** Visits each batch once. */
    void forEach(Consumer<Batch> visitor);

    /** Returns the sum of a term for each batch, over all ranks. */
    double sum(ToDoubleFunction<Batch> term);

    /** Returns the largest of a term for each batch, over all ranks; negative infinity if there is none. */
    double max(ToDoubleFunction<Batch> term);
}
