package org.meniscus.fem.internal.sparse;

import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.fem.Fields;

/** The rows that other ranks hold too. */
final class Border {
    private final Discretization discretization;
    private int @Nullable [] rows;

    Border(Discretization discretization) {
        this.discretization = discretization;
    }

    /**
     * Drops what other ranks have sent for rows outside a region. They work on whole slices, and this rank's slices are others, so
     * none of its loops may reach such a row, though its products read it. Every rank must call this.
     */
    void clearOutside(Region region, double[] field) {
        if (rows == null) {
            rows = Fields.shared(discretization).stream().toArray();
        }
        for (int row : rows) {
            if (!region.contains(row)) {
                field[row] = 0;
            }
        }
    }
}
