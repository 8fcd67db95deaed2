package org.meniscus.fem.backend;

import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Space;

/** Turns a space into what the engine computes on. */
public final class Backend {
    private Backend() {}

    /**
     * Numbers, batches and measures a space.
     *
     * @throws InputException naming the cell, if one is tangled or has no area or volume
     */
    public static Discretization discretize(Space space, Kernels kernels, Threads threads) {
        throw new UnsupportedOperationException();
    }
}
