package org.meniscus.simd.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.meniscus.fem.spi.Conjugate;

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

    static void dots(double[] u, double[] a, double[] b, double[] sums, int from, int to) {
        DoubleVector first = DoubleVector.zero(SPECIES);
        DoubleVector second = first;
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector both = DoubleVector.fromArray(SPECIES, u, i);
            first = first.add(both.mul(DoubleVector.fromArray(SPECIES, a, i)));
            second = second.add(both.mul(DoubleVector.fromArray(SPECIES, b, i)));
        }
        sums[0] += first.lane(0) + first.lane(1);
        sums[0] += WIDTH > 2 ? first.lane(2) + first.lane(3) : 0;
        sums[0] += WIDTH > 4 ? (first.lane(4) + first.lane(5)) + (first.lane(6) + first.lane(7)) : 0;
        sums[1] += second.lane(0) + second.lane(1);
        sums[1] += WIDTH > 2 ? second.lane(2) + second.lane(3) : 0;
        sums[1] += WIDTH > 4 ? (second.lane(4) + second.lane(5)) + (second.lane(6) + second.lane(7)) : 0;
    }

    static void turnAndMove(Conjugate vectors, double beta, double alpha, double[] sums, int from, int to) {
        double[] x = vectors.x();
        double[] t = vectors.t();
        double[] r = vectors.r();
        double[] inverseDiagonal = vectors.inverseDiagonal();
        double[] u = vectors.u();
        double[] au = vectors.au();
        double[] p = vectors.p();
        double[] ap = vectors.ap();
        DoubleVector turn = DoubleVector.broadcast(SPECIES, beta);
        DoubleVector move = DoubleVector.broadcast(SPECIES, alpha);
        DoubleVector back = DoubleVector.broadcast(SPECIES, -alpha);
        DoubleVector first = DoubleVector.zero(SPECIES);
        DoubleVector second = first;
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector direction =
                    DoubleVector.fromArray(SPECIES, p, i).fma(turn, DoubleVector.fromArray(SPECIES, u, i));
            DoubleVector image =
                    DoubleVector.fromArray(SPECIES, ap, i).fma(turn, DoubleVector.fromArray(SPECIES, au, i));
            DoubleVector residual = image.fma(back, DoubleVector.fromArray(SPECIES, t, i));
            DoubleVector scaled = residual.mul(DoubleVector.fromArray(SPECIES, inverseDiagonal, i));
            direction.fma(move, DoubleVector.fromArray(SPECIES, x, i)).intoArray(x, i);
            direction.intoArray(p, i);
            image.intoArray(ap, i);
            residual.intoArray(t, i);
            scaled.intoArray(r, i);
            first = scaled.fma(scaled, first);
            second = direction.fma(direction, second);
        }
        sums[0] += first.lane(0) + first.lane(1);
        sums[0] += WIDTH > 2 ? first.lane(2) + first.lane(3) : 0;
        sums[0] += WIDTH > 4 ? (first.lane(4) + first.lane(5)) + (first.lane(6) + first.lane(7)) : 0;
        sums[1] += second.lane(0) + second.lane(1);
        sums[1] += WIDTH > 2 ? second.lane(2) + second.lane(3) : 0;
        sums[1] += WIDTH > 4 ? (second.lane(4) + second.lane(5)) + (second.lane(6) + second.lane(7)) : 0;
    }
}
