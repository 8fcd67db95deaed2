package org.meniscus.engine;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;

/**
 * Narrow-band codes write a huge number wherever they have no distance. It would swamp every tolerance, and any
 * convection would smear it into the interface, so it is replaced by the largest true value.
 */
public final class Sentinels {
    /** Sizes fall into octaves. So many empty ones in a row part the true values from the sentinels. */
    private static final int GAP = 5;

    private static final int OCTAVES = Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3;

    /** Beyond this many times its change across a cut cell, φ leaves the solvers too few digits at the interface. */
    private static final double WIDEST_RANGE = 1e7;

    private Sentinels() {}

    /** Returns φ, or a copy without sentinels. */
    public static double[] clipped(Discretization discretization, double[] phi, Consumer<String> warnings) {
        double[] largest = new double[OCTAVES];
        Arrays.stream(phi)
                .map(Math::abs)
                .forEach(size -> largest[octave(size)] = Math.max(largest[octave(size)], size));
        discretization.communicator().reduce(largest, Communicator.Reduction.MAX);
        double all = Arrays.stream(largest).max().orElseThrow();
        int typical = medianOctaveOfCutCells(discretization, phi);
        double limit = 0;
        for (int octave = 0, empty = 0; octave < OCTAVES && (empty < GAP || octave <= typical + GAP); octave++) {
            empty = largest[octave] > 0 ? 0 : empty + 1;
            limit = Math.max(limit, largest[octave]);
        }
        double bound = limit;
        double[] clipped = Arrays.stream(phi)
                .map(value -> Math.max(-bound, Math.min(bound, value)))
                .toArray();
        if (limit > 0
                && limit < all
                && !(steepest(discretization, phi) < (1 << GAP) * steepest(discretization, clipped))) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "the initial phi jumps to %.3g away from the interface; values beyond %.3g in size are taken as that,"
                            + " with their signs, which must tell inside from outside; for a volume fraction, set initial.fraction = true",
                    all,
                    limit));
            return clipped;
        } else if (typical < OCTAVES && octave(all / WIDEST_RANGE) > typical) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "the initial phi reaches %.3g, over %.0e times its change across a cell at the interface, which costs its accuracy there;"
                            + " limit it in initial.phi, as with max(-L, min(L, ...))",
                    all,
                    WIDEST_RANGE));
        }
        return phi;
    }

    private static int octave(double size) {
        return Math.getExponent(size) - Double.MIN_EXPONENT + 1;
    }

    /** Returns the octave of φ's range over a cut cell; one past the last if none is cut. */
    private static int medianOctaveOfCutCells(Discretization discretization, double[] phi) {
        AtomicIntegerArray counts = new AtomicIntegerArray(OCTAVES);
        discretization.cells().forEach(batch -> {
            int[] dofs = batch.dofs();
            boolean isCut = batch.least(phi) <= 0 && batch.greatest(phi) > 0;
            for (int lane = 0; isCut && lane < batch.lanes(); lane++) {
                double least = Double.POSITIVE_INFINITY;
                double greatest = Double.NEGATIVE_INFINITY;
                for (int i = lane; i < dofs.length; i += batch.lanes()) {
                    least = Math.min(least, phi[dofs[i]]);
                    greatest = Math.max(greatest, phi[dofs[i]]);
                }
                if (least <= 0 && greatest > 0) {
                    counts.incrementAndGet(octave(greatest - least));
                }
            }
        });
        double[] cumulative =
                IntStream.range(0, OCTAVES).mapToDouble(counts::get).toArray();
        discretization.communicator().reduce(cumulative, Communicator.Reduction.SUM);
        Arrays.parallelPrefix(cumulative, Double::sum);
        return IntStream.range(0, OCTAVES)
                .filter(octave -> 2 * cumulative[octave] > cumulative[OCTAVES - 1])
                .findFirst()
                .orElse(OCTAVES);
    }

    /** A gap in the values alone may only be a gap in the sizes of the cells. */
    private static double steepest(Discretization discretization, double[] phi) {
        return discretization
                .cells()
                .max(batch -> Arrays.stream(batch.lengths(batch.toPhysical(batch.gradients(phi))), 0, batch.size())
                        .max()
                        .orElse(0));
    }
}
