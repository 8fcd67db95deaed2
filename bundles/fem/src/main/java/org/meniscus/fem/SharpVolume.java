package org.meniscus.fem;

import org.meniscus.api.space.Discretization;

/** The measure of φ &gt; 0. */
public final class SharpVolume {
    public SharpVolume(Discretization discretization) {}

    /** Returns the measure of φ &gt; 0. */
    public double of(double[] phi) {
        throw new UnsupportedOperationException();
    }
}
