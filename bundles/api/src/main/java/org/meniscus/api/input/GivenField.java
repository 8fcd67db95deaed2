package org.meniscus.api.input;

import org.meniscus.api.InputException;
import org.meniscus.api.space.PointField;
import org.osgi.annotation.versioning.ProviderType;

/** A field that a case gives, by formulas or in a file. */
@ProviderType
public interface GivenField extends PointField {
    /** Returns whether it is the same at all times. */
    boolean isSteady();

    /**
     * Returns the coefficients of each component at the start: at the run's first time, or a file's own if that is later.
     *
     * @throws InputException naming a point at which it is not finite
     */
    double[][] atStart();

    /**
     * Checks that it can be read for the rest of the run: that formulas are finite now, and that a file has all times.
     *
     * @throws InputException if not
     */
    void requireUsable();
}
