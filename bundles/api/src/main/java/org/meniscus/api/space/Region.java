package org.meniscus.api.space;

import org.osgi.annotation.versioning.ProviderType;

/** Some of a discretization's unknowns, and the batches that hold all their cells. Work that is kept to it costs in proportion to it. */
@ProviderType
public interface Region {
    /** Returns those batches of {@link Discretization#cells}. They keep their numbers. */
    PointSet cells();

    /** Returns whether it has an unknown. */
    boolean contains(int unknown);

    /** Returns whether it has all. */
    boolean isWhole();
}
