package org.meniscus.fem.backend;

import org.meniscus.api.InputException;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.space.Region;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.BatchedDiscretization;
import org.meniscus.fem.internal.batch.Bounds;
import org.meniscus.fem.internal.batch.SharedValues;
import org.meniscus.fem.internal.ranks.GivenPart;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.MovingPoints;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.fem.spi.Unknowns;
import org.meniscus.fem.threads.Threads;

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

    /** As above, for a space that has only this rank's cells. Takes the number in the whole space of each of its unknowns. */
    public static Discretization discretizePart(
            Space part, int[] numbers, Kernels kernels, Threads threads, Ranks ranks) {
        return new BatchedDiscretization(GivenPart.of(part, numbers), kernels, threads, ranks);
    }

    /** Finds points in this rank's cells. The other ranks have their own. */
    public static LocatedPoints locateHere(Discretization discretization, double[] coordinates) {
        return ((BatchedDiscretization) discretization).locateHere(coordinates);
    }

    /** Returns where a discretization holds the whole space's unknowns. */
    public static Unknowns unknowns(Discretization discretization) {
        return ((BatchedDiscretization) discretization).unknowns();
    }

    /** Returns the area or volume of the domain to nearly all digits, also where its cells are curved. */
    public static double accurateMeasure(Discretization discretization) {
        return ((BatchedDiscretization) discretization).accurateMeasure();
    }

    /** Returns points for one thread. Their first use of the mesh must not be made within a visit. */
    public static MovingPoints movingPoints(Discretization discretization) {
        return ((BatchedDiscretization) discretization).newMovingPoints();
    }

    /** Returns the values of a field, which a visit then takes only once. */
    public static double[] sharedValues(Batch batch, double[] field) {
        return SharedValues.of(batch, field);
    }

    /** Returns the least and the greatest coefficient of a field within some rings of cells around each unknown of a region's cells. */
    public static double[][] rangeNearby(Discretization discretization, Region region, double[] field, int rings) {
        BatchedDiscretization own = (BatchedDiscretization) discretization;
        Bounds range =
                own.sparsity().range(field, rings, own.widened(region), new Bounds(own.scratch(0), own.scratch(1)));
        return new double[][] {range.least(), range.greatest()};
    }
}
