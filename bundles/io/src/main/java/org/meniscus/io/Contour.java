package org.meniscus.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.output.Picture;

/**
 * Where a field on a picture has one value: segments on 2D cells, triangles in 3D cells. Cells that share nodes share
 * the points between them, so the contour ends only where the picture does.
 *
 * <p>Triangles are anticlockwise seen from the lower side. Segments have the higher side on their left: seen from +z if
 * all nodes have one z, and otherwise from where the corners of their cell are anticlockwise.
 *
 * @param points x, y and z of each point
 * @param cells the points of each segment, in twos, or of each triangle, in threes: as many as the mesh has dimensions
 */
public record Contour(double[] points, int[] cells) {
    /** Interpolates linearly along the edges. A node that has the level itself counts as lower. */
    public static Contour of(Picture picture, double[] valuesAtNodes, double level) {
        return new Marching(picture.mesh(), valuesAtNodes, level).contour();
    }

    /** Returns some contours on cells of a dimension as one, with the points that coincide joined and no cell that collapses. */
    public static Contour welded(List<Contour> parts, int dimension) {
        double extent = IntStream.range(0, 3)
                .mapToObj(axis -> parts.stream()
                        .flatMapToDouble(part ->
                                IntStream.range(0, part.points.length / 3).mapToDouble(p -> part.points[3 * p + axis]))
                        .summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .reduce(0, Math::max);
        PointWelder welder = new PointWelder(1e-9 * extent);
        IntStream.Builder cells = IntStream.builder();
        for (Contour part : parts) {
            int[] joined = IntStream.range(0, part.points.length / 3)
                    .map(point -> welder.add(part.points, 3 * point))
                    .toArray();
            for (int start = 0; start < part.cells.length; start += dimension) {
                int[] corners = Arrays.stream(part.cells, start, start + dimension)
                        .map(point -> joined[point])
                        .toArray();
                if (IntStream.range(0, dimension).allMatch(i -> corners[i] != corners[(i + 1) % dimension])) {
                    Arrays.stream(corners).forEach(cells);
                }
            }
        }
        return new Contour(welder.points(), cells.build().toArray());
    }
}
