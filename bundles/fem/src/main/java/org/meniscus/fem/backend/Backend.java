package org.meniscus.fem.backend;

import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.BatchedDiscretization;

/** Turns a space into what the engine computes on. */
public final class Backend {
    private Backend() {}

    /**
     * Numbers, batches and measures a space.
     *
     * @throws InputException naming the cell, if one is tangled or has no area or volume
     */
    public static Discretization discretize(Space space, Kernels kernels, Threads threads) {
        return discretize(space, kernels, threads, Ranks.alone());
    }

    /** As above, for this rank's share of the cells. */
    public static Discretization discretize(Space space, Kernels kernels, Threads threads, Ranks ranks) {
        return new BatchedDiscretization(space, kernels, threads, ranks);
    }

    /** Returns where a discretization holds the whole space's unknowns. */
    public static Unknowns unknowns(Discretization discretization) {
        return ((BatchedDiscretization) discretization).unknowns();
    }

    /**
     * Returns the area or volume of a space's domain to nearly all digits, also where its cells are curved.
     *
     * @throws InputException naming the cell, if one is tangled or has no area or volume
     */
    public static double measure(Space space, Kernels kernels, Threads threads) {
        return new BatchedDiscretization(space, kernels, threads, Ranks.alone()).accurateMeasure();
    }
}
