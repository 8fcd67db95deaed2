package org.meniscus.api.space;

import org.osgi.annotation.versioning.ProviderType;

/** All that passes between the ranks of a run. In a serial run it has nothing to do. */
@ProviderType
public interface Communicator {
    /** How the values of several ranks become one. */
    enum Reduction {
        SUM,
        MIN,
        MAX
    }

    /** Replaces each value by its reduction over all ranks. */
    void reduce(double[] values, Reduction reduction);

    /** Replaces each entry of a field that several ranks hold by its reduction over those ranks. */
    void combine(double[] field, Reduction reduction);
}
