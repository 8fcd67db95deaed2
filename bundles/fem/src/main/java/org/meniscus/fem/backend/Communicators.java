package org.meniscus.fem.backend;

import org.meniscus.api.space.Communicator;
import org.meniscus.fem.internal.ranks.Halo;
import org.meniscus.fem.internal.ranks.Sharing;
import org.meniscus.fem.spi.Ranks;

/** A {@link Communicator} without other ranks. */
public final class Communicators {
    /** For work that each rank does on its own. */
    public static final Communicator ALONE = new Halo(Ranks.alone(), Sharing.NONE, new int[0]);

    private Communicators() {}
}
