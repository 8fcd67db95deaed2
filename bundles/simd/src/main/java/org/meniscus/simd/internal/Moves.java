package org.meniscus.simd.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.meniscus.fem.spi.Places;

/** The kernels that move entries between a batch and a large array. */
final class Moves {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int WIDTH = SPECIES.length();

    private Moves() {}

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

    /** The greatest is the negative of the least of the negatives, so one loop serves both. The lanes must fill whole vectors. */
    static void extremes(double[] in, int depth, double sign, double[] out, int rows, int lanes) {
        for (int lane = 0; lane < lanes; lane += WIDTH) {
            DoubleVector least = DoubleVector.fromArray(SPECIES, in, lane).mul(sign);
            for (int k = 1; k < depth; k++) {
                least = least.min(
                        DoubleVector.fromArray(SPECIES, in, k * lanes + lane).mul(sign));
            }
            for (int row = 0; row < rows; row++) {
                least.mul(sign).intoArray(out, row * lanes + lane);
            }
        }
    }

    /** The range must hold a vector. The last one overlaps the others. */
    static double largest(double[] values, double sign, int from, int to) {
        DoubleVector largest =
                DoubleVector.fromArray(SPECIES, values, to - WIDTH).mul(sign);
        for (int i = from; i < to - WIDTH; i += WIDTH) {
            largest = largest.max(DoubleVector.fromArray(SPECIES, values, i).mul(sign));
        }
        return largest.reduceLanes(VectorOperators.MAX);
    }
}
