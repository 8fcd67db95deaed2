package org.meniscus.simd.internal;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.meniscus.fem.spi.Places;
import org.meniscus.fem.spi.Slices;

/** The kernels that move entries between a batch and a large array. */
final class Moves {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int WIDTH = SPECIES.length();

    /** For each set of a stack's rows, a 1 in those and a 0 in the others. A masked store is slow on Java 17. */
    private static final double[] CHOSEN_ROWS = IntStream.range(0, Slices.HEIGHT << Slices.HEIGHT)
            .mapToDouble(i -> ((i / Slices.HEIGHT) >> (i % Slices.HEIGHT)) & 1)
            .toArray();

    private Moves() {}

    static void addToStacks(int[] stacks, int first, double[] own, double[] values) {
        for (int i = 0; i < stacks.length; i += 3) {
            for (int k = 0, top = first + stacks[i + 1]; k < Slices.HEIGHT; k += WIDTH) {
                DoubleVector.fromArray(SPECIES, own, stacks[i] + k)
                        .fma(
                                DoubleVector.fromArray(SPECIES, CHOSEN_ROWS, stacks[i + 2] * Slices.HEIGHT + k),
                                DoubleVector.fromArray(SPECIES, values, top + k))
                        .intoArray(values, top + k);
            }
        }
    }

    static void gather(int[] runs, int first, double[] large, double[] own) {
        for (int i = 0; i < runs.length; i += 2) {
            for (int k = 0; k < Places.RUN; k += WIDTH) {
                DoubleVector.fromArray(SPECIES, large, first + runs[i + 1] + k).intoArray(own, runs[i] + k);
            }
        }
    }

    static void add(int[] runs, int first, double[] own, double[] large) {
        for (int i = 0; i < runs.length; i += 2) {
            for (int k = 0, place = first + runs[i + 1]; k < Places.RUN; k += WIDTH) {
                DoubleVector.fromArray(SPECIES, large, place + k)
                        .add(DoubleVector.fromArray(SPECIES, own, runs[i] + k))
                        .intoArray(large, place + k);
            }
        }
    }

    static void widen(int[] runs, int first, double[] low, double[] high, double[] least, double[] greatest) {
        for (int i = 0; i < runs.length; i += 2) {
            for (int k = 0, place = first + runs[i + 1]; k < Places.RUN; k += WIDTH) {
                DoubleVector.fromArray(SPECIES, least, place + k)
                        .min(DoubleVector.fromArray(SPECIES, low, runs[i] + k))
                        .intoArray(least, place + k);
                DoubleVector.fromArray(SPECIES, greatest, place + k)
                        .max(DoubleVector.fromArray(SPECIES, high, runs[i] + k))
                        .intoArray(greatest, place + k);
            }
        }
    }

    /** Writes the extremes of the four rows from a first one on to row first / 4. The last row stands for those past it. The lanes must fill whole vectors. */
    static void extremesOfFour(
            double[] low, double[] high, int first, int rows, double[] least, double[] greatest, int lanes) {
        int r0 = first * lanes;
        int r1 = Math.min(first + 1, rows - 1) * lanes;
        int r2 = Math.min(first + 2, rows - 1) * lanes;
        int r3 = Math.min(first + 3, rows - 1) * lanes;
        for (int lane = 0; lane < lanes; lane += WIDTH) {
            DoubleVector.fromArray(SPECIES, low, r0 + lane)
                    .min(DoubleVector.fromArray(SPECIES, low, r1 + lane))
                    .min(DoubleVector.fromArray(SPECIES, low, r2 + lane)
                            .min(DoubleVector.fromArray(SPECIES, low, r3 + lane)))
                    .intoArray(least, r0 / 4 + lane);
            DoubleVector.fromArray(SPECIES, high, r0 + lane)
                    .max(DoubleVector.fromArray(SPECIES, high, r1 + lane))
                    .max(DoubleVector.fromArray(SPECIES, high, r2 + lane)
                            .max(DoubleVector.fromArray(SPECIES, high, r3 + lane)))
                    .intoArray(greatest, r0 / 4 + lane);
        }
    }

    /**
     * No stretch may be shorter than a vector; the last vector of each overlaps the others. Nested loops would make the
     * JIT box the result so far.
     */
    static double largest(double[] values, double sign, int[] stretches) {
        DoubleVector largest = DoubleVector.broadcast(SPECIES, Double.NEGATIVE_INFINITY);
        for (int s = 0, offset = 0; s < stretches.length; ) {
            int last = stretches[s + 1] - WIDTH;
            int from = Math.min(stretches[s] + offset, last);
            largest = largest.max(DoubleVector.fromArray(SPECIES, values, from).mul(sign));
            s += from == last ? 2 : 0;
            offset = from == last ? 0 : offset + WIDTH;
        }
        return largest.reduceLanes(VectorOperators.MAX);
    }
}
