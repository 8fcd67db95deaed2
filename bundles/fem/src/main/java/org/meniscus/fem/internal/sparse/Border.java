package org.meniscus.fem.internal.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;

/** The rows that other ranks hold too. */
public final class Border {
    private final Discretization discretization;
    private int @Nullable [] rows;

    Border(Discretization discretization) {
        this.discretization = discretization;
    }

    public static BitSet of(Discretization discretization) {
        double[] holders = new double[discretization.dofCount()];
        Arrays.fill(holders, 1);
        discretization.communicator().combine(holders, Communicator.Reduction.SUM);
        BitSet shared = new BitSet();
        IntStream.range(0, holders.length).filter(dof -> holders[dof] > 1).forEach(shared::set);
        return shared;
    }

    /**
     * Drops what other ranks have sent for rows outside a region. They work on whole slices, and this rank's slices are others, so
     * none of its loops may reach such a row, though its products read it. Every rank must call this.
     */
    void clearOutside(Region region, double[] field) {
        if (rows == null) {
            rows = of(discretization).stream().toArray();
        }
        for (int row : rows) {
            if (!region.contains(row)) {
                field[row] = 0;
            }
        }
    }
}
