package org.meniscus.api.mesh;

/**
 * A field at one time. It is matched to a mesh by position, so its order is free. Do not write to the arrays.
 *
 * @param inCells whether each value belongs to a cell rather than to a node
 * @param positions x, y and z of each node that is in a cell, or of the mean of each cell's corners. Only cells of the
 *     highest dimension count. Matching is skipped if this is the same array as at the time before
 * @param values the components of each in turn; NaN where the file gives none
 */
public record FieldValues(boolean inCells, double[] positions, int components, double[] values) {
    /** Checks that the arrays fit together. */
    public FieldValues {
        if (components < 1 || positions.length % 3 != 0 || values.length != (long) positions.length / 3 * components) {
            throw new IllegalArgumentException(values.length + " values of " + components + " components do not fit "
                    + positions.length / 3 + " places");
        }
    }
}
