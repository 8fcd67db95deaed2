package org.meniscus.fem.contour;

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
}
