package org.meniscus.fem;

import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.step.Context;
import org.meniscus.fem.internal.BatchedDiscretization;
import org.meniscus.fem.internal.batch.Sieve;

/**
 * The batches that an integral over φ &gt; 0 must visit. Making one is a parallel loop, on all ranks.
 *
 * @param measureBeyond that of the other batches in which φ is positive, over all ranks
 */
public record Nearby(PointSet cells, double measureBeyond) {
    /** A constant φ of this part of the largest is a plateau. */
    private static final double PLATEAU = 0.9;

    /** Leaves out batches in which φ has one sign. */
    public static Nearby zero(Discretization discretization, double[] phi) {
        return of(discretization, bounded(discretization, phi).sift((low, high) -> low <= 0 && high > 0, 0));
    }

    /** Leaves out batches on the plateaus of a banded run, where the H of φ + shift is 0 or 1; in another run, none. */
    public static Nearby smoothStep(Context context, double[] phi, double shift) {
        Discretization discretization = context.discretization();
        if (!context.isBanded()) {
            return new Nearby(discretization.cells(), 0);
        }
        Sieve.Bounded bounded = bounded(discretization, phi);
        double[] largest = {bounded.largest()};
        discretization.communicator().reduce(largest, Communicator.Reduction.MAX);
        double height = PLATEAU * largest[0];
        return of(discretization, bounded.sift((low, high) -> low < high || Math.abs(low + shift) <= height, -shift));
    }

    private static Sieve.Bounded bounded(Discretization discretization, double[] phi) {
        return ((BatchedDiscretization) discretization).bounded(phi);
    }

    private static Nearby of(Discretization discretization, Sieve.Kept kept) {
        double[] measure = {kept.droppedAbove()};
        discretization.communicator().reduce(measure, Communicator.Reduction.SUM);
        return new Nearby(kept.cells(), measure[0]);
    }
}
