package org.meniscus.host;

import org.osgi.annotation.versioning.ProviderType;

/** Points that {@link Coupling#locate} has found. They serve every {@link Solution} of that coupling, and no other. */
@ProviderType
public interface Points {
    /** Returns the number of points. */
    int count();
}
