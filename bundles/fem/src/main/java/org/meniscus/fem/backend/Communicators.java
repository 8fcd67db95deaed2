package org.meniscus.fem.backend;

import java.util.Arrays;
import org.meniscus.api.space.Communicator;
import org.meniscus.fem.internal.ranks.Halo;
import org.meniscus.fem.internal.ranks.Sharing;
import org.meniscus.fem.spi.Ranks;

/** Collective calls made of a {@link Communicator}'s own. */
public final class Communicators {
    /** For work that each rank does on its own. */
    public static final Communicator ALONE = new Halo(Ranks.alone(), Sharing.NONE, new int[0]);

    private Communicators() {}

    /** Returns the values of all ranks, one after the other, on every rank. */
    public static double[] gatherOnAll(Communicator communicator, double[] own) {
        if (communicator.size() == 1) {
            return own;
        }
        double[] lengths = new double[communicator.size()];
        lengths[communicator.rank()] = own.length;
        communicator.reduce(lengths, Communicator.Reduction.SUM);
        double[] all = new double[(int) Arrays.stream(lengths).sum()];
        System.arraycopy(
                own,
                0,
                all,
                (int) Arrays.stream(lengths, 0, communicator.rank()).sum(),
                own.length);
        communicator.reduce(all, Communicator.Reduction.SUM);
        return all;
    }
}
