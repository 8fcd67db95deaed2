package org.meniscus.api.mesh;

/**
 * Some sides of a mesh's cells. Do not write to the arrays.
 *
 * @param cells the cell of each side
 * @param indices the place of each among the {@link CellShape#sides} of its cell
 */
public record Sides(int[] cells, int[] indices) {
    /** Checks that the arrays fit together. */
    public Sides {
        if (cells.length != indices.length) {
            throw new IllegalArgumentException(cells.length + " cells do not fit " + indices.length + " sides");
        }
    }

    /** Returns the number of sides. */
    public int count() {
        return cells.length;
    }
}
