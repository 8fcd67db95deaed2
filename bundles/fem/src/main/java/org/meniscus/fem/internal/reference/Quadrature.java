package org.meniscus.fem.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.CellShape;

/**
 * The rule for functions of degree p: p + 1 Gauss points a direction, and degree 2p on simplices. All weights are
 * positive. Up to p = 2 each rule has the symmetry of its cell, so that the order of the corners does not matter.
 */
public final class Quadrature {
    private static final GaussIntegratorFactory GAUSS = new GaussIntegratorFactory();
    private static final Map<Key, Rule> RULES = new ConcurrentHashMap<>();

    private record Key(CellShape shape, int degree, int side) {}

    private record Point(double[] xi, double weight) {}

    private Quadrature() {}

    public static Rule inCell(CellShape shape, int degree) {
        return RULES.computeIfAbsent(new Key(shape, degree, -1), key -> rule(points(shape, degree), null));
    }

    public static Rule onSide(CellShape shape, int degree, int side) {
        return RULES.computeIfAbsent(new Key(shape, degree, side), key -> {
            Side frame = Side.of(shape).get(side);
            List<Point> flat = switch (shape.sides()[side].length) {
                case 2 -> line(degree + 1);
                case 3 -> points(CellShape.TRIANGLE, degree);
                default -> points(CellShape.QUADRILATERAL, degree);
            };
            return rule(
                    flat.stream()
                            .map(p -> new Point(frame.place(p.xi), p.weight))
                            .toList(),
                    frame.normal());
        });
    }

    private static Rule rule(List<Point> points, double @Nullable [] normal) {
        return new Rule(
                points.stream().map(Point::xi).toArray(double[][]::new),
                points.stream().mapToDouble(Point::weight).toArray(),
                normal);
    }

    private static List<Point> points(CellShape shape, int p) {
        return switch (shape) {
            case QUADRILATERAL -> extruded(line(p + 1), p + 1);
            case HEXAHEDRON -> extruded(points(CellShape.QUADRILATERAL, p), p + 1);
            case PRISM -> extruded(points(CellShape.TRIANGLE, p), p + 1);
            case PYRAMID -> cone(points(CellShape.QUADRILATERAL, p), shape.point(4), p + 2);
            case TRIANGLE -> p > 2 ? cone(line(p + 1), shape.point(2), p + 1) : triangle(p);
            case TETRAHEDRON -> p > 2 ? cone(points(CellShape.TRIANGLE, p), shape.point(3), p + 2) : tetrahedron(p);
        };
    }

    /** For p = 2, Dunavant's six points of degree 4. */
    private static List<Point> triangle(int p) {
        List<Point> points = new ArrayList<>();
        double area = Math.sqrt(3) / 4;
        if (p == 1) {
            addOrbit(points, CellShape.TRIANGLE, 1, 1 / 6.0, area / 3);
        } else {
            double root = Math.sqrt(38 - 44 * Math.sqrt(0.4));
            double spread = Math.sqrt(213125 - 53320 * Math.sqrt(10));
            addOrbit(points, CellShape.TRIANGLE, 1, (8 - Math.sqrt(10) + root) / 18, area * (620 + spread) / 3720);
            addOrbit(points, CellShape.TRIANGLE, 1, (8 - Math.sqrt(10) - root) / 18, area * (620 - spread) / 3720);
        }
        return points;
    }

    /** For p = 2, Walkington's fourteen points of degree 5. */
    private static List<Point> tetrahedron(int p) {
        List<Point> points = new ArrayList<>();
        double volume = Math.sqrt(2) / 12;
        if (p == 1) {
            addOrbit(points, CellShape.TETRAHEDRON, 1, (5 - Math.sqrt(5)) / 20, volume / 4);
        } else {
            addOrbit(points, CellShape.TETRAHEDRON, 1, 0.3108859192633006, volume * 0.11268792571801585);
            addOrbit(points, CellShape.TETRAHEDRON, 1, 0.09273525031089122, volume * 0.07349304311636196);
            addOrbit(points, CellShape.TETRAHEDRON, 2, 0.04550370412564965, volume * 0.042546020777081466);
        }
        return points;
    }

    /** Adds a point for each choice of some corners: the others have the barycentric coordinate given. */
    private static void addOrbit(List<Point> points, CellShape shape, int chosen, double others, double weight) {
        int corners = shape.cornerCount();
        double own = (1 - (corners - chosen) * others) / chosen;
        for (int choice = 0; choice < 1 << corners; choice++) {
            if (Integer.bitCount(choice) == chosen) {
                double[] xi = new double[shape.dimension()];
                for (int corner = 0; corner < corners; corner++) {
                    for (int axis = 0; axis < xi.length; axis++) {
                        xi[axis] += (((choice >> corner) & 1) == 1 ? own : others) * shape.point(corner)[axis];
                    }
                }
                points.add(new Point(xi, weight));
            }
        }
    }

    private static List<Point> line(int count) {
        GaussIntegrator gauss = GAUSS.legendre(count, 0, 1);
        return IntStream.range(0, count)
                .mapToObj(i -> new Point(new double[] {gauss.getPoint(i)}, gauss.getWeight(i)))
                .toList();
    }

    private static List<Point> extruded(List<Point> base, int count) {
        List<Point> points = new ArrayList<>();
        for (Point level : line(count)) {
            for (Point point : base) {
                double[] xi = Arrays.copyOf(point.xi, point.xi.length + 1);
                xi[point.xi.length] = level.xi[0];
                points.add(new Point(xi, point.weight * level.weight));
            }
        }
        return points;
    }

    /** The extruded rule, with its top drawn together in the apex. */
    private static List<Point> cone(List<Point> base, double[] apex, int count) {
        int up = apex.length - 1;
        List<Point> points = new ArrayList<>();
        for (Point point : extruded(base, count)) {
            double height = point.xi[up];
            double[] xi = new double[apex.length];
            Arrays.setAll(xi, axis -> height * apex[axis] + (axis == up ? 0 : (1 - height) * point.xi[axis]));
            points.add(new Point(xi, point.weight * apex[up] * Math.pow(1 - height, up)));
        }
        return points;
    }
}
