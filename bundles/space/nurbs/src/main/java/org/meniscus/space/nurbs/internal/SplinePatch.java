package org.meniscus.space.nurbs.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.Knots;
import org.meniscus.api.mesh.Patch;
import org.meniscus.api.space.Basis;

/** The splines of one patch, cell by cell. Cells and functions are numbered with the first direction fastest. */
final class SplinePatch {
    /** Weights that differ by less than this part are equal, and cancel. */
    private static final double EQUAL_WEIGHTS = 1e-13;

    /** Gives x, y or z of a control point. */
    @FunctionalInterface
    interface Net {
        double coordinate(int point, int axis);
    }

    private final List<Knots> knots;
    private final Net net;
    private final @Nullable Patch rational;
    private final int[][] spanStarts;
    private final Span[][] spans;
    private final Map<List<Span>, Basis> polynomialBases = new ConcurrentHashMap<>();

    SplinePatch(Patch patch) {
        this(patch.knots(), patch::coordinate, isRational(patch) ? patch : null);
    }

    /** B-splines that place nothing. */
    SplinePatch(List<Knots> knots) {
        this(knots, (point, axis) -> Double.NaN, null);
    }

    SplinePatch(List<Knots> knots, Net net) {
        this(knots, net, null);
    }

    private SplinePatch(List<Knots> knots, Net net, @Nullable Patch rational) {
        this.knots = knots;
        this.net = net;
        this.rational = rational;
        spanStarts = knots.stream().map(Knots::spans).toArray(int[][]::new);
        spans = knots.stream().map(Span::allOf).toArray(Span[][]::new);
    }

    static boolean isRational(Patch patch) {
        return IntStream.range(0, patch.pointCount())
                .anyMatch(i -> Math.abs(patch.weight(i) / patch.weight(0) - 1) > EQUAL_WEIGHTS);
    }

    int cellCount() {
        return Arrays.stream(spans).mapToInt(along -> along.length).reduce(1, (a, b) -> a * b);
    }

    Basis basis(int cell) {
        Span[] own = new Span[spans.length];
        for (int direction = 0, rest = cell; direction < own.length; rest /= spans[direction++].length) {
            own[direction] = spans[direction][rest % spans[direction].length];
        }
        if (rational == null) {
            return polynomialBases.computeIfAbsent(Arrays.asList(own), key -> new SplineBasis(own, null));
        }
        int[] functions = functions(cell);
        double[] weights = new double[functions.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = rational.weight(functions[i]);
        }
        return new SplineBasis(own, weights);
    }

    /** Returns the numbers, in the patch, of the functions that live on a cell. */
    int[] functions(int cell) {
        int[] functions = {0};
        for (int direction = 0, rest = cell, stride = 1; direction < spans.length; direction++) {
            int degree = knots.get(direction).degree();
            int first = spanStarts[direction][rest % spans[direction].length] - degree;
            int[] wider = new int[functions.length * (degree + 1)];
            for (int i = 0; i < wider.length; i++) {
                wider[i] = functions[i % functions.length] + stride * (first + i / functions.length);
            }
            functions = wider;
            rest /= spans[direction].length;
            stride *= knots.get(direction).functionCount();
        }
        return functions;
    }

    void controlPoints(int cell, double[] out) {
        int[] points = functions(cell);
        for (int i = 0; i < 3 * points.length; i++) {
            out[i] = net.coordinate(points[i / 3], i % 3);
        }
    }
}
