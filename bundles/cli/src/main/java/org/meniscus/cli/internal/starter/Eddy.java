package org.meniscus.cli.internal.starter;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.meniscus.api.space.Discretization;

/** Formulas for a drop, and for an eddy that reverses, where a mesh has the most room. */
final class Eddy {
    /** The drop's radius, and its distance from the eddy's centre, in radii of the eddy. */
    private static final double DROP = 0.35;

    private static final double OFFSET = 0.45;

    private final Ball eddy;
    private final int components;
    private final double[] nodes;

    /** Lengths are rounded to a thousandth or so of the eddy. */
    private final int decimals;

    Eddy(Discretization discretization) {
        eddy = Ball.in(discretization);
        components = discretization.ambientDimension();
        nodes = discretization.nodes();
        decimals = 2 - (int) Math.floor(Math.log10(eddy.radius()));
    }

    String drop() {
        double[] centre = eddy.across();
        Arrays.setAll(centre, axis -> eddy.centre()[axis] + OFFSET * eddy.radius() * centre[axis]);
        double radius = DROP * eddy.radius();
        // On a coarse mesh the drop could fall between the nodes.
        double[] nearest = IntStream.range(0, nodes.length / 3)
                .mapToObj(node -> Arrays.copyOfRange(nodes, 3 * node, 3 * node + 3))
                .min(Comparator.comparingDouble(node -> MathArrays.distance(node, centre)))
                .orElseThrow();
        return length(radius) + " - "
                + distanceFrom(MathArrays.distance(nearest, centre) < radius / 2 ? centre : nearest);
    }

    /** u = ω(r, t) a × (x − c), which is free of divergence and at rest outside the eddy. */
    String velocity() {
        String rate = "12 * cos(pi*t) * max(0, 1 - (" + distanceFrom(eddy.centre()) + " / " + length(eddy.radius())
                + ")^2)^2";
        StringBuilder lines = new StringBuilder();
        for (int axis = 0; axis < components; axis++) {
            int u = (axis + 1) % 3;
            int v = (axis + 2) % 3;
            String turn = (term(eddy.axis()[u], v) + term(-eddy.axis()[v], u))
                    .replaceFirst("^ \\+ ", "")
                    .replaceFirst("^ - ", "-");
            lines.append("  \""
                    + (turn.isEmpty() ? "0" : rate + " * " + (turn.matches("-?\\([^()]*\\)") ? turn : "(" + turn + ")"))
                    + "\",\n");
        }
        return lines.toString();
    }

    /** Returns a multiple of one component of x − c, with its sign in front; or nothing. */
    private String term(double factor, int axis) {
        String size = rounded(Math.abs(factor), 4);
        return size.equals("0")
                ? ""
                : (factor < 0 ? " - " : " + ") + (size.equals("1") ? "" : size + " * ") + "("
                        + offset(eddy.centre(), axis) + ")";
    }

    private String distanceFrom(double[] point) {
        return IntStream.range(0, components)
                .mapToObj(axis -> offset(point, axis))
                .collect(Collectors.joining(", ", "hypot(", ")"));
    }

    private String offset(double[] point, int axis) {
        return "xyz".charAt(axis) + (point[axis] < 0 ? " + " : " - ") + length(Math.abs(point[axis]));
    }

    private String length(double value) {
        return rounded(value, decimals);
    }

    private static String rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
