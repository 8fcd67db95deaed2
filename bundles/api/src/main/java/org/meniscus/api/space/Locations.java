package org.meniscus.api.space;

import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Some points of the mesh, over which a formula is a loop from 0 to {@link #size()}. Unlike those of a {@link Batch}
 * they may lie anywhere, and have no weights. Arrays may be longer than the size.
 */
@ProviderType
public interface Locations {
    /** Returns the number of points. */
    default int size() {
        return positions()[0].length;
    }

    /** Returns x, y and z. */
    double[][] positions();

    /** Returns the values of a field. */
    double[] values(double[] field);

    /** Returns an array for a value at each point. Its contents are undefined. */
    default double[] scratch() {
        return new double[size()];
    }

    /** Returns such an array for each of some components. */
    default double[][] scratch(int components) {
        return new double[components][size()];
    }

    /** Returns what {@code compute} gave when these same points were first asked with this key. Points that move keep nothing. */
    default <T> T cached(Object key, Class<T> type, Supplier<T> compute) {
        return compute.get();
    }
}
