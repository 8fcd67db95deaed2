package org.meniscus.api.step;

import org.meniscus.api.space.Batch;
import org.osgi.annotation.versioning.ConsumerType;

/** φ̂: the distance to the interface, counted in elements. Immutable, and safe to use from several threads. */
@ConsumerType
@FunctionalInterface
public interface ScaledDistance {
    /**
     * Returns φ̂ of φ + c at the points of a batch. A constant c leaves ∇ξφ alone, so this needs no new solve. The
     * volume correction is fastest where φ̂ is affine in c.
     *
     * @param shift c
     */
    double[] values(Batch batch, double shift);

    /**
     * Returns a number between 0 and all {@link #values} of a batch, as far from 0 as can be told cheaply. Integrals of
     * H skip the batches that this puts beyond the band.
     */
    default double clearance(Batch batch, double shift) {
        return 0;
    }

    /** Returns false if φ̂ may jump between cells, so that output must not join them. */
    default boolean isContinuous() {
        return true;
    }

    /** Returns what the redistancer wants back at the next step, such as a first guess. */
    default Memory memory() {
        return Memory.EMPTY;
    }
}
