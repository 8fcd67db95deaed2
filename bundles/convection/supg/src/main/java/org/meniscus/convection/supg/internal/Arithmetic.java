package org.meniscus.convection.supg.internal;

import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.fem.Bands;
import org.meniscus.fem.Fields;

/** Sums of fields in the region of a step. Outside it, φ does not change. */
final class Arithmetic {
    private final Discretization discretization;
    private final Region region;
    private final double[] scratch;

    /** Takes a field to work in, and clears it outside the region. */
    Arithmetic(Discretization discretization, Region region, double[] scratch) {
        this.discretization = discretization;
        this.region = region;
        this.scratch = Bands.fillOutside(region, scratch, 0);
    }

    /** Writes a x + b y to a field, which may be one of them, and returns it. A new field would have to be cleared, by one thread. */
    double[] combine(double[] out, double a, double[] x, double b, double[] y) {
        Fields.inBlocks(discretization, region, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = a * x[i] + b * y[i];
            }
        });
        return out;
    }

    /** Returns the largest difference between two fields, and overwrites the scratch field. */
    double distance(double[] a, double[] b) {
        return Fields.largest(discretization, combine(scratch, 1, a, -1, b));
    }
}
