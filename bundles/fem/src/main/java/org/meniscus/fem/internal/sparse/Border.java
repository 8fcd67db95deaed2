package org.meniscus.fem.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Region;

/** The rows that other ranks hold too. */
final class Border {
    private final int count;
    private final Communicator communicator;
    private int @Nullable [] rows;

    Border(int count, Communicator communicator) {
        this.count = count;
        this.communicator = communicator;
    }

    /**
     * Drops what other ranks have sent for rows outside a region. They work on whole slices, and this rank's slices are others, so
     * none of its loops may reach such a row, though its products read it. Every rank must call this.
     */
    void clearOutside(Region region, double[] field) {
        if (rows == null) {
            double[] holders = new double[count];
            Arrays.fill(holders, 1);
            communicator.combine(holders, Communicator.Reduction.SUM);
            rows = IntStream.range(0, count).filter(row -> holders[row] > 1).toArray();
        }
        for (int row : rows) {
            if (!region.contains(row)) {
                field[row] = 0;
            }
        }
    }
}
