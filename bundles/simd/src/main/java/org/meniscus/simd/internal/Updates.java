package org.meniscus.simd.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A solver's work on its vectors, over ranges that whole vectors fill. The JIT's own vector loops start too slowly for a band's short ranges.
 * The lanes are summed one by one, since reduceLanes may add in any order, and may change it once compiled.
 */
final class Updates {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int WIDTH = SPECIES.length();

    private Updates() {}

    static double dot(double[] a, double[] b, int from, int to) {
        DoubleVector parts = DoubleVector.zero(SPECIES);
        for (int i = from; i < to; i += WIDTH) {
            parts = parts.add(DoubleVector.fromArray(SPECIES, a, i).mul(DoubleVector.fromArray(SPECIES, b, i)));
        }
        double sum = parts.lane(0) + parts.lane(1);
        sum += WIDTH > 2 ? parts.lane(2) + parts.lane(3) : 0;
        sum += WIDTH > 4 ? (parts.lane(4) + parts.lane(5)) + (parts.lane(6) + parts.lane(7)) : 0;
        return sum;
    }

    static double combine(double[] out, double a, double[] x, double b, double[] y, int from, int to) {
        DoubleVector ofX = DoubleVector.broadcast(SPECIES, a);
        DoubleVector ofY = DoubleVector.broadcast(SPECIES, b);
        DoubleVector parts = DoubleVector.zero(SPECIES);
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector next = DoubleVector.fromArray(SPECIES, y, i)
                    .fma(ofY, DoubleVector.fromArray(SPECIES, x, i).mul(ofX));
            next.intoArray(out, i);
            parts = next.fma(next, parts);
        }
        double sum = parts.lane(0) + parts.lane(1);
        sum += WIDTH > 2 ? parts.lane(2) + parts.lane(3) : 0;
        sum += WIDTH > 4 ? (parts.lane(4) + parts.lane(5)) + (parts.lane(6) + parts.lane(7)) : 0;
        return sum;
    }

    static double scale(double[] out, double[] factors, double[] x, int from, int to) {
        DoubleVector parts = DoubleVector.zero(SPECIES);
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector next = DoubleVector.fromArray(SPECIES, factors, i).mul(DoubleVector.fromArray(SPECIES, x, i));
            next.intoArray(out, i);
            parts = next.fma(next, parts);
        }
        double sum = parts.lane(0) + parts.lane(1);
        sum += WIDTH > 2 ? parts.lane(2) + parts.lane(3) : 0;
        sum += WIDTH > 4 ? (parts.lane(4) + parts.lane(5)) + (parts.lane(6) + parts.lane(7)) : 0;
        return sum;
    }

    static double turnAndMove(double[] p, double beta, double[] u, double[] x, double alpha, int from, int to) {
        DoubleVector turn = DoubleVector.broadcast(SPECIES, beta);
        DoubleVector move = DoubleVector.broadcast(SPECIES, alpha);
        DoubleVector parts = DoubleVector.zero(SPECIES);
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector next = DoubleVector.fromArray(SPECIES, p, i).fma(turn, DoubleVector.fromArray(SPECIES, u, i));
            next.intoArray(p, i);
            next.fma(move, DoubleVector.fromArray(SPECIES, x, i)).intoArray(x, i);
            parts = next.fma(next, parts);
        }
        double sum = parts.lane(0) + parts.lane(1);
        sum += WIDTH > 2 ? parts.lane(2) + parts.lane(3) : 0;
        sum += WIDTH > 4 ? (parts.lane(4) + parts.lane(5)) + (parts.lane(6) + parts.lane(7)) : 0;
        return sum;
    }
}
