package org.meniscus.geometry;

/**
 * The point of the interface that is closest to another. Do not write to the arrays.
 *
 * @param point its x, y and z
 * @param distance in units of length, positive inside
 * @param normal x, y and z of the unit normal there, which points inwards
 * @param curvature the sum of the principal curvatures there, positive for a ball
 * @param spacing about the least distance between the nodes there
 */
public record Closest(double[] point, double distance, double[] normal, double curvature, double spacing) {}
