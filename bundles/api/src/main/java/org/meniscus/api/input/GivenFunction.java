package org.meniscus.api.input;

import org.osgi.annotation.versioning.ProviderType;

/** A formula of a case that has further variables beside x, y, z and t. Safe to use from several threads. */
@ProviderType
@FunctionalInterface
public interface GivenFunction {
    /**
     * Returns its value at some points.
     *
     * @param columns x, y, z and then each further variable, at each point
     */
    double[] at(double[][] columns, double time);
}
