package org.meniscus.fem.internal.reference;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A reference cell cut into simplices, and how much of them lies where a function that is linear on each is positive. */
public final class Simplices {
    private final Subdivision subdivision;
    private final double[] sizes;
    private final double wholeSize;

    /** For each simplex, a bit for each of its points. Beyond 64 of them, several share a bit. */
    private final long[] masks;

    public Simplices(Subdivision subdivision) {
        this.subdivision = subdivision;
        sizes = IntStream.range(0, subdivision.parts().length)
                .mapToDouble(subdivision::size)
                .toArray();
        wholeSize = Arrays.stream(sizes).reduce(0, Double::sum);
        masks = Arrays.stream(subdivision.parts())
                .mapToLong(part ->
                        Arrays.stream(part).mapToLong(point -> 1L << point).reduce(0, (a, b) -> a | b))
                .toArray();
    }

    public double[][] points() {
        return subdivision.points();
    }

    /** Returns the positive fraction of one lane's cell, given the values and |det J| at {@link #points}. */
    public double positiveFraction(double[] values, double[] determinants, int lane, int lanes) {
        double[] corners = new double[subdivision.shape().cornerCount()];
        double positive = 0;
        double total = 0;
        for (int part = 0; part < sizes.length; part++) {
            double weight = 0;
            for (int point : subdivision.parts()[part]) {
                weight += determinants[point * lanes + lane];
            }
            total += sizes[part] * weight;
            positive += sizes[part] * weight * ofPart(part, values, lane, lanes, corners);
        }
        return positive / total;
    }

    /** As the other form, for one cell whose |det J| is the same all over. */
    double positiveFraction(double[] values) {
        long inside = 0;
        long outside = 0;
        for (int point = 0; point < values.length; point++) {
            long isInside = values[point] > 0 ? 1 : 0;
            inside |= isInside << point;
            outside |= (1 - isInside) << point;
        }
        double[] corners = new double[subdivision.shape().cornerCount()];
        double positive = 0;
        for (int part = 0; part < sizes.length; part++) {
            if ((masks[part] & inside) != 0) {
                positive += sizes[part] * ((masks[part] & outside) == 0 ? 1 : ofPart(part, values, 0, 1, corners));
            }
        }
        return positive / wholeSize;
    }

    private double ofPart(int part, double[] values, int lane, int lanes, double[] corners) {
        // Positive values go to the front, the others to the back.
        int front = 0;
        int back = corners.length;
        for (int point : subdivision.parts()[part]) {
            double value = values[point * lanes + lane];
            corners[value > 0 ? front++ : --back] = value;
        }
        return fraction(corners, front);
    }

    private static double fraction(double[] v, int positives) {
        if (positives == 0 || positives == v.length) {
            return positives == 0 ? 0 : 1;
        } else if (positives == 1) {
            return tip(v, 0);
        } else if (positives == v.length - 1) {
            return 1 - tip(v, v.length - 1);
        }
        // A wedge between two corners of a tetrahedron, in three tetrahedra.
        double ac = v[0] / (v[0] - v[2]);
        double ad = v[0] / (v[0] - v[3]);
        double bc = v[1] / (v[1] - v[2]);
        double bd = v[1] / (v[1] - v[3]);
        return ac * ad + ac * (1 - ad) * bd + (1 - ac) * bc * bd;
    }

    /** The simplex cut off around the one corner whose sign differs from the others'. */
    private static double tip(double[] v, int corner) {
        double fraction = 1;
        for (int other = 0; other < v.length; other++) {
            if (other != corner) {
                fraction *= v[corner] / (v[corner] - v[other]);
            }
        }
        return fraction;
    }
}
