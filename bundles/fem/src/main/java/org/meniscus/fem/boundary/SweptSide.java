package org.meniscus.fem.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.fem.internal.reference.Side;
import org.meniscus.fem.internal.reference.Simplices;
import org.meniscus.fem.internal.reference.Subdivision;

/**
 * A side of a reference cell, swept through the time of a step: a square, a prism or a cube, cut into simplices.
 *
 * @param points the distinct places in the cell at which φ is needed
 * @param places which of them each point of the simplices lies over
 */
record SweptSide(Simplices simplices, double[][] points, int[] places) {
    private static final Map<List<Object>, SweptSide> KNOWN = new ConcurrentHashMap<>();

    static SweptSide of(CellShape shape, int side) {
        return KNOWN.computeIfAbsent(List.of(shape, side), key -> {
            CellShape swept = switch (shape.sides()[side].length) {
                case 2 -> CellShape.QUADRILATERAL;
                case 3 -> CellShape.PRISM;
                default -> CellShape.HEXAHEDRON;
            };
            Simplices simplices = new Simplices(Subdivision.symmetric(swept, 1));
            List<double[]> points = new ArrayList<>();
            int[] places = Arrays.stream(simplices.points())
                    .mapToInt(point -> placeIn(points, Side.of(shape).get(side).place(point)))
                    .toArray();
            return new SweptSide(simplices, points.toArray(double[][]::new), places);
        });
    }

    private static int placeIn(List<double[]> points, double[] point) {
        for (int place = 0; place < points.size(); place++) {
            if (MathArrays.distanceInf(points.get(place), point) < 1e-9) {
                return place;
            }
        }
        points.add(point);
        return points.size() - 1;
    }

    /** Returns the part of one lane's side and step in which φ is positive, as it goes evenly from start to end. */
    double positiveShare(double[] start, double[] end, int lane, int lanes) {
        int positives = 0;
        for (int place = 0, p = lane; place < points.length; place++, p += lanes) {
            positives += (start[p] > 0 ? 1 : 0) + (end[p] > 0 ? 1 : 0);
        }
        if (positives == 0 || positives == 2 * points.length) {
            return positives == 0 ? 0 : 1;
        }
        double[] values = new double[places.length];
        for (int i = 0; i < values.length; i++) {
            double[] point = simplices.points()[i];
            double time = point[point.length - 1];
            values[i] = (1 - time) * start[places[i] * lanes + lane] + time * end[places[i] * lanes + lane];
            // A formula may be singular at a corner of the boundary, where no solver reads it.
            values[i] = Double.isFinite(values[i]) ? values[i] : 0;
        }
        double[] ones = new double[values.length];
        Arrays.fill(ones, 1);
        return simplices.positiveFraction(values, ones, 0, 1);
    }

    boolean changesSign(double[] start, double[] end, int lane, int lanes) {
        return IntStream.range(0, points.length)
                .anyMatch(place -> (start[place * lanes + lane] > 0) != (end[place * lanes + lane] > 0));
    }
}
