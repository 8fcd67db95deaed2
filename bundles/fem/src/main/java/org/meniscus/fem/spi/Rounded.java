package org.meniscus.fem.spi;

/**
 * The values of a matrix in single precision.
 *
 * @param starts where the values of each of its {@link Slices} start. Equal slices may share theirs
 */
public record Rounded(int[] starts, float[] values) {}
