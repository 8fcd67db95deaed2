package org.meniscus.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.output.Picture;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.io.Contour;

/** Draws a state: the interface, then on 2D cells the triangles that carry H. Every rank must take part. */
final class StateDrawing {
    static final int MOST_TRIANGLES = 50_000;
    private static final int MOST_SEGMENTS = 20_000;
    private static final int MOST_FIELD_TRIANGLES = 8_000;

    private StateDrawing() {}

    /** Takes the further fields of the state. Speed and pressure are drawn in a plane. */
    static Drawing of(Picture picture, Supplier<Map<String, double[][]>> fields, Discretization discretization) {
        Communicator ranks = discretization.communicator();
        int dimension = discretization.dimension();
        List<String> notes = new ArrayList<>();
        Contour contour = Contour.of(picture, picture.phi(), 0);
        // Ranks, and cells between which H jumps, have points of their own.
        Shape whole = Thinning.welded(
                Shape.of(dimension, contour.points(), contour.cells()).gathered(ranks));
        Shape front = Thinning.to(dimension == 2 ? MOST_SEGMENTS : MOST_TRIANGLES, whole);
        if (front.cellCount() < whole.cellCount()) {
            notes.add("The interface is thinned from " + whole.cellCount() + " to " + front.cellCount()
                    + (dimension == 2 ? " segments." : " triangles."));
        }
        if (dimension == 3) {
            return new Drawing(List.of(front, Shape.empty(3)), notes);
        }
        Shape all = triangles(picture.mesh(), picture.heaviside(), cellsToShow(picture, discretization, notes))
                .gathered(ranks);
        Shape field = Thinning.to(MOST_TRIANGLES, all);
        if (field.cellCount() < all.cellCount()) {
            notes.add("H is averaged from " + all.cellCount() + " onto " + field.cellCount()
                    + " triangles, which hides its jumps.");
        }
        List<Shape> shapes = new ArrayList<>(List.of(front, field));
        if (discretization.ambientDimension() == 2) {
            scalars(fields.get())
                    .forEach((name, values) -> shapes.add(scaled(name, picture.mesh(), values, ranks, notes)));
        }
        return new Drawing(shapes, notes);
    }

    private static Map<String, double[]> scalars(Map<String, double[][]> fields) {
        Map<String, double[]> scalars = new LinkedHashMap<>();
        fields.forEach((name, components) -> {
            if (name.equals("velocity")) {
                scalars.put(
                        "Speed",
                        IntStream.range(0, components[0].length)
                                .mapToDouble(node -> Math.hypot(components[0][node], components[1][node]))
                                .toArray());
            } else if (components.length == 1) {
                scalars.put(
                        name.substring(0, 1).toUpperCase(Locale.ROOT)
                                + name.substring(1).replaceAll("\\W", "_"),
                        components[0]);
            }
        });
        return scalars;
    }

    /** Returns a field's shape with values from 0 to 1, and notes its range in a line that starts with "=". */
    private static Shape scaled(String name, NodalMesh mesh, double[] values, Communicator ranks, List<String> notes) {
        double[] range = {
            -Arrays.stream(values).min().orElse(0), Arrays.stream(values).max().orElse(0)
        };
        ranks.reduce(range, Communicator.Reduction.MAX);
        notes.add("= " + name + " " + -range[0] + " " + range[1]);
        double[] shares = Arrays.stream(values)
                .map(value -> (value + range[0]) / (range[1] + range[0] + Double.MIN_NORMAL))
                .toArray();
        return Thinning.to(
                MOST_FIELD_TRIANGLES, triangles(mesh, shares, cell -> true).gathered(ranks));
    }

    /** In a plane, the blank page stands for H = 0, and if need be for H = 1 as well. */
    private static IntPredicate cellsToShow(Picture picture, Discretization discretization, List<String> notes) {
        if (discretization.ambientDimension() == 3) {
            return cell -> true;
        }
        double[] triangles = {0};
        for (int cell = 0; cell < picture.mesh().cellCount(); cell++) {
            triangles[0] +=
                    isAll(picture, cell, 0) ? 0 : picture.mesh().shape(cell).cornerCount() - 2;
        }
        discretization.communicator().reduce(triangles, Communicator.Reduction.SUM);
        if (triangles[0] <= MOST_TRIANGLES) {
            return cell -> !isAll(picture, cell, 0);
        }
        notes.add("Cells where H is 1 throughout are left blank.");
        return cell -> !isAll(picture, cell, 0) && !isAll(picture, cell, 1);
    }

    private static boolean isAll(Picture picture, int cell, double value) {
        NodalMesh mesh = picture.mesh();
        for (int corner = mesh.shape(cell).cornerCount() - 1; corner >= 0; corner--) {
            if (picture.heaviside()[mesh.node(cell, corner)] != value) {
                return false;
            }
        }
        return true;
    }

    private static Shape triangles(NodalMesh mesh, double[] atNodes, IntPredicate isShown) {
        int[] pointOf = new int[mesh.nodeCount()];
        Arrays.fill(pointOf, -1);
        DoubleStream.Builder points = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        IntStream.Builder cells = IntStream.builder();
        for (int cell = 0, count = 0; cell < mesh.cellCount(); cell++) {
            int corners = isShown.test(cell) ? mesh.shape(cell).cornerCount() : 0;
            for (int last = 2; last < corners; last++) {
                for (int corner : new int[] {0, last - 1, last}) {
                    int node = mesh.node(cell, corner);
                    if (pointOf[node] < 0) {
                        pointOf[node] = count++;
                        points.add(mesh.coordinate(node, 0))
                                .add(mesh.coordinate(node, 1))
                                .add(mesh.coordinate(node, 2));
                        values.add(atNodes[node]);
                    }
                    cells.add(pointOf[node]);
                }
            }
        }
        return new Shape(
                3,
                points.build().toArray(),
                values.build().toArray(),
                cells.build().toArray());
    }
}
