package org.meniscus.host;

/**
 * The interface as segments, with the inside on their left, or as triangles, whose normals point outwards.
 *
 * @param coordinates of each point in turn, as many as a velocity has components
 * @param cells the points of each cell in turn, counted from 0: 2 on a mesh of 2D cells, 3 on one of 3D cells
 */
public record InterfaceMesh(double[] coordinates, int[] cells) {}
