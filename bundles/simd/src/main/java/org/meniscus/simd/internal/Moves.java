package org.meniscus.simd.internal;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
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
}
