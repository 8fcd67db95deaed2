package org.meniscus.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.api.step.Context;
import org.meniscus.fem.internal.BatchedDiscretization;
import org.meniscus.fem.internal.batch.Marks;
import org.meniscus.fem.internal.batch.Sieve;
import org.meniscus.fem.internal.layout.Runs;

/** Where a banded run has work to do. */
public final class Bands {
    private Bands() {}

    /** Returns the unknowns of the cells in which φ varies; in a run that is not banded, all. φ must not change afterwards. */
    public static Region of(Context context, double[] phi) {
        Discretization discretization = context.discretization();
        return context.isBanded()
                ? ((BatchedDiscretization) discretization)
                        .regionOf(phi, bounded -> varying(discretization, phi, bounded))
                : discretization.whole();
    }

    /** Marks the unknowns of the cells in which a field varies. */
    public static boolean[] varying(Discretization discretization, double[] field) {
        return varying(discretization, field, ((BatchedDiscretization) discretization).bounded(field));
    }

    private static boolean[] varying(Discretization discretization, double[] field, Sieve.Bounded bounded) {
        boolean[] marks = new boolean[field.length];
        bounded.sift((low, high) -> low < high, 0).cells().forEach(batch -> Marks.ofVarying(batch, field, marks));
        return agreed(discretization, marks);
    }

    /** Marks each unknown that another rank has marked too, and returns the marks. */
    public static boolean[] agreed(Discretization discretization, boolean[] marks) {
        if (discretization.communicator().size() > 1) {
            double[] field = IntStream.range(0, marks.length)
                    .mapToDouble(dof -> marks[dof] ? 1 : 0)
                    .toArray();
            discretization.communicator().combine(field, Communicator.Reduction.MAX);
            IntStream.range(0, marks.length).forEach(dof -> marks[dof] = field[dof] > 0);
        }
        return marks;
    }

    /** Gives a field another's entries outside a region, and returns it. */
    public static double[] fillOutside(Region region, double[] field, double[] other) {
        forEachOutside(region, (from, to) -> System.arraycopy(other, from, field, from, to - from));
        return field;
    }

    /** As the other form, with one value. */
    public static double[] fillOutside(Region region, double[] field, double value) {
        forEachOutside(region, (from, to) -> Arrays.fill(field, from, to, value));
        return field;
    }

    private static void forEachOutside(Region region, Fields.Block stretch) {
        if (!region.isWhole()) {
            Runs.of(region).forEachGap(stretch::on);
        }
    }
}
