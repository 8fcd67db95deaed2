package org.meniscus.space.nurbs.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.Knots;
import org.meniscus.api.mesh.Patch;

/**
 * Knot insertion and degree elevation, as one operation that leaves the geometry exact. A B-spline coefficient is the
 * blossom of the curve at the knots inside its support, and the blossom at a higher degree is the mean of those at
 * each choice of p of its arguments.
 */
final class Refinement {
    /** A new coefficient as a combination of p + 1 old ones, from {@code first} on. */
    private record Row(int first, double[] factors) {}

    private Refinement() {}

    /**
     * Returns knots of another degree, with each span halved some times. The old knots keep their continuity as far as
     * the degree allows, and the new ones have the highest.
     */
    static Knots knots(Knots old, int degree, int halvings) {
        DoubleStream.Builder values = DoubleStream.builder();
        int before = -1;
        for (int start : old.spans()) {
            for (int i = 0; i < Math.max(1, start - before + degree - old.degree()); i++) {
                values.add(old.knot(start));
            }
            for (int part = 1; part < 1 << halvings; part++) {
                values.add(old.knot(start)
                        + Math.scalb((double) part, -halvings) * (old.knot(start + 1) - old.knot(start)));
            }
            before = start;
        }
        for (int i = 0; i <= degree; i++) {
            values.add(old.knot(old.functionCount()));
        }
        return new Knots(degree, values.build().toArray());
    }

    /** Returns the same patch in splines that contain its own. */
    static Patch onto(Patch patch, List<Knots> knots) {
        // Homogeneous coordinates: w x, w y, w z and w.
        double[] net = new double[4 * patch.pointCount()];
        Arrays.setAll(net, i -> patch.weight(i / 4) * (i % 4 == 3 ? 1 : patch.coordinate(i / 4, i % 4)));
        int stride = 4;
        for (int direction = 0; direction < knots.size(); direction++) {
            net = along(net, stride, patch.knots().get(direction), knots.get(direction));
            stride *= knots.get(direction).functionCount();
        }
        double[] points = new double[net.length / 4 * 3];
        double[] weights = new double[net.length / 4];
        for (int i = 0; i < points.length; i++) {
            weights[i / 3] = net[i / 3 * 4 + 3];
            points[i] = net[i / 3 * 4 + i % 3] / weights[i / 3];
        }
        return new Patch(knots, points, weights);
    }

    private static double[] along(double[] net, int stride, Knots old, Knots finer) {
        int lines = net.length / (stride * old.functionCount());
        double[] refined = new double[Math.multiplyExact(lines * stride, finer.functionCount())];
        int[] spans = old.spans();
        double[] breaks = Arrays.stream(spans).mapToDouble(old::knot).toArray();
        for (int i = 0; i < finer.functionCount(); i++) {
            int found = Arrays.binarySearch(breaks, middleOfLongestSpan(finer, i));
            Row row = row(old, spans[found >= 0 ? found : -found - 2], finer, i);
            for (int line = 0; line < lines; line++) {
                for (int j = 0; j < row.factors.length; j++) {
                    for (int k = 0; k < stride; k++) {
                        refined[(line * finer.functionCount() + i) * stride + k] +=
                                row.factors[j] * net[(line * old.functionCount() + row.first + j) * stride + k];
                    }
                }
            }
        }
        return refined;
    }

    /** Any piece under a function gives the same blossom; the longest needs the least extrapolation. */
    private static double middleOfLongestSpan(Knots knots, int function) {
        int longest = IntStream.rangeClosed(function, function + knots.degree())
                .reduce((a, b) -> knots.knot(a + 1) - knots.knot(a) >= knots.knot(b + 1) - knots.knot(b) ? a : b)
                .orElseThrow();
        return (knots.knot(longest) + knots.knot(longest + 1)) / 2;
    }

    private static Row row(Knots old, int span, Knots finer, int function) {
        int p = old.degree();
        int[] choices = IntStream.range(0, 1 << finer.degree())
                .filter(choice -> Integer.bitCount(choice) == p)
                .toArray();
        double[] factors = new double[p + 1];
        for (int choice : choices) {
            double[] arguments = IntStream.range(0, finer.degree())
                    .filter(i -> ((choice >> i) & 1) == 1)
                    .mapToDouble(i -> finer.knot(function + 1 + i))
                    .toArray();
            double[] blossom = blossom(old, span, arguments);
            Arrays.setAll(factors, j -> factors[j] + blossom[j] / choices.length);
        }
        return new Row(span - p, factors);
    }

    /** The recursion of Cox and de Boor, with another argument at each stage. */
    private static double[] blossom(Knots knots, int span, double[] arguments) {
        double[] values = new double[arguments.length + 1];
        values[0] = 1;
        for (int stage = 1; stage <= arguments.length; stage++) {
            double carried = 0;
            for (int i = 0; i < stage; i++) {
                double left = knots.knot(span + 1 - stage + i);
                double right = knots.knot(span + 1 + i);
                double quotient = values[i] / (right - left);
                values[i] = carried + (right - arguments[stage - 1]) * quotient;
                carried = (arguments[stage - 1] - left) * quotient;
            }
            values[stage] = carried;
        }
        return values;
    }
}
