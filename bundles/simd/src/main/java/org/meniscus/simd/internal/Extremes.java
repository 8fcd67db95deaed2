package org.meniscus.simd.internal;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.meniscus.fem.spi.Places;
import org.meniscus.fem.spi.Slices;

/** The kernels that find least and greatest values. Most compare and blend, since Java's rules for NaN and −0 make a min six instructions. */
final class Extremes {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int WIDTH = SPECIES.length();

    /** For each set of a stack's rows, NaN in those and 0 in the others. What it is added to then fails each comparison. */
    private static final double[] LEFT_OUT = IntStream.range(0, Slices.HEIGHT << Slices.HEIGHT)
            .mapToDouble(i -> (((i / Slices.HEIGHT) >> (i % Slices.HEIGHT)) & 1) == 0 ? 0 : Double.NaN)
            .toArray();

    private Extremes() {}

    /** One vector of a slice's rows. */
    static void ofDiagonals(
            Slices slices, byte[] gaps, double[] low, double[] high, double[] least, double[] greatest, int row) {
        int slice = row / Slices.HEIGHT;
        int[] offsets = slices.offsets();
        int first = slices.firstStack()[slice];
        int index = slices.firstIndex()[slice];
        int k = row % Slices.HEIGHT;
        DoubleVector lowest = DoubleVector.fromArray(SPECIES, low, row);
        DoubleVector highest = DoubleVector.fromArray(SPECIES, high, row);
        for (int stack = 0, stacks = slices.stacks(slice); stack < stacks; stack++) {
            DoubleVector gap =
                    DoubleVector.fromArray(SPECIES, LEFT_OUT, (gaps[first + stack] & 0xFF) * Slices.HEIGHT + k);
            DoubleVector below = DoubleVector.fromArray(SPECIES, low, row + offsets[index + stack])
                    .add(gap);
            DoubleVector above = DoubleVector.fromArray(SPECIES, high, row + offsets[index + stack])
                    .add(gap);
            lowest = lowest.blend(below, below.compare(VectorOperators.LT, lowest));
            highest = highest.blend(above, highest.compare(VectorOperators.LT, above));
        }
        lowest.intoArray(least, row);
        highest.intoArray(greatest, row);
    }

    /** One vector of each of four slices that have the same offsets and no gaps. */
    static void ofFourDiagonals(
            int[] offsets,
            int first,
            int stacks,
            double[] low,
            double[] high,
            double[] least,
            double[] greatest,
            int row) {
        DoubleVector l0 = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
        DoubleVector l1 = l0;
        DoubleVector l2 = l0;
        DoubleVector l3 = l0;
        DoubleVector h0 = DoubleVector.broadcast(SPECIES, Double.NEGATIVE_INFINITY);
        DoubleVector h1 = h0;
        DoubleVector h2 = h0;
        DoubleVector h3 = h0;
        for (int stack = first; stack < first + stacks; stack++) {
            int column = row + offsets[stack];
            DoubleVector next = DoubleVector.fromArray(SPECIES, low, column);
            l0 = l0.blend(next, next.compare(VectorOperators.LT, l0));
            next = DoubleVector.fromArray(SPECIES, low, column + Slices.HEIGHT);
            l1 = l1.blend(next, next.compare(VectorOperators.LT, l1));
            next = DoubleVector.fromArray(SPECIES, low, column + 2 * Slices.HEIGHT);
            l2 = l2.blend(next, next.compare(VectorOperators.LT, l2));
            next = DoubleVector.fromArray(SPECIES, low, column + 3 * Slices.HEIGHT);
            l3 = l3.blend(next, next.compare(VectorOperators.LT, l3));
            next = DoubleVector.fromArray(SPECIES, high, column);
            h0 = h0.blend(next, h0.compare(VectorOperators.LT, next));
            next = DoubleVector.fromArray(SPECIES, high, column + Slices.HEIGHT);
            h1 = h1.blend(next, h1.compare(VectorOperators.LT, next));
            next = DoubleVector.fromArray(SPECIES, high, column + 2 * Slices.HEIGHT);
            h2 = h2.blend(next, h2.compare(VectorOperators.LT, next));
            next = DoubleVector.fromArray(SPECIES, high, column + 3 * Slices.HEIGHT);
            h3 = h3.blend(next, h3.compare(VectorOperators.LT, next));
        }
        l0.intoArray(least, row);
        l1.intoArray(least, row + Slices.HEIGHT);
        l2.intoArray(least, row + 2 * Slices.HEIGHT);
        l3.intoArray(least, row + 3 * Slices.HEIGHT);
        h0.intoArray(greatest, row);
        h1.intoArray(greatest, row + Slices.HEIGHT);
        h2.intoArray(greatest, row + 2 * Slices.HEIGHT);
        h3.intoArray(greatest, row + 3 * Slices.HEIGHT);
    }

    /** A whole slice, whose short rows repeat their last column. */
    static void ofScattered(Slices slices, double[] low, double[] high, double[] least, double[] greatest, int row) {
        int[] columns = slices.columns();
        int first = ~slices.firstIndex()[row / Slices.HEIGHT];
        int end = first + slices.stacks(row / Slices.HEIGHT) * Slices.HEIGHT;
        for (int k = 0; k < Slices.HEIGHT; k++) {
            double lowest = low[row + k];
            double highest = high[row + k];
            for (int i = first + k; i < end; i += Slices.HEIGHT) {
                lowest = Math.min(lowest, low[columns[i]]);
                highest = Math.max(highest, high[columns[i]]);
            }
            least[row + k] = lowest;
            greatest[row + k] = highest;
        }
    }

    static void widen(int[] runs, int first, double[] low, double[] high, double[] least, double[] greatest) {
        for (int i = 0; i < runs.length; i += 2) {
            for (int k = 0, place = first + runs[i + 1]; k < Places.RUN; k += WIDTH) {
                DoubleVector lowest = DoubleVector.fromArray(SPECIES, least, place + k);
                DoubleVector below = DoubleVector.fromArray(SPECIES, low, runs[i] + k);
                lowest.blend(below, below.compare(VectorOperators.LT, lowest)).intoArray(least, place + k);
                DoubleVector highest = DoubleVector.fromArray(SPECIES, greatest, place + k);
                DoubleVector above = DoubleVector.fromArray(SPECIES, high, runs[i] + k);
                highest.blend(above, highest.compare(VectorOperators.LT, above)).intoArray(greatest, place + k);
            }
        }
    }

    /** Four rows become one, until one is left. The lanes must fill whole vectors. */
    static void ofRows(double[] low, double[] high, int rows, double[] least, double[] greatest, int lanes) {
        for (int first = 0; first < rows; first += 4) {
            ofFourRows(low, high, first, rows, least, greatest, lanes);
        }
        if (rows > 4) {
            ofRows(least, greatest, (rows + 3) / 4, least, greatest, lanes);
        }
    }

    /** Writes the extremes of the four rows from a first one on to row first / 4. The last row stands for those past it. */
    private static void ofFourRows(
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

    /** The range must fill pairs of vectors. No comparison takes a NaN, so a sum carries it. */
    static double largestSize(double[] values, int from, int to) {
        DoubleVector largest = DoubleVector.zero(SPECIES);
        DoubleVector sum = largest;
        for (int i = from; i < to; i += 2 * WIDTH) {
            DoubleVector one = DoubleVector.fromArray(SPECIES, values, i).abs();
            DoubleVector other =
                    DoubleVector.fromArray(SPECIES, values, i + WIDTH).abs();
            DoubleVector larger = one.blend(other, one.compare(VectorOperators.LT, other));
            largest = largest.blend(larger, largest.compare(VectorOperators.LT, larger));
            sum = sum.add(one.add(other));
        }
        return Double.isNaN(sum.reduceLanes(VectorOperators.ADD))
                ? Double.NaN
                : largest.reduceLanes(VectorOperators.MAX);
    }
}
