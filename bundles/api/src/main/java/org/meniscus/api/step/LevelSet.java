package org.meniscus.api.step;

import org.osgi.annotation.versioning.ProviderType;

/** φ together with its φ̂, which is derived when first asked for. Immutable. */
@ProviderType
public interface LevelSet {
    /** Returns the coefficients of φ, which is positive inside. Do not write to them. */
    double[] phi();

    /** Returns φ̂. Call this before a visit of batches, not within one. */
    ScaledDistance distance();

    /** Returns ∫H(φ̂). */
    double volume();

    /** Returns the measure of φ &gt; 0. */
    double sharpVolume();

    /** Returns φ + c, which needs no new redistancing. */
    LevelSet shifted(double shift);

    /** Returns the constant that {@link #shifted} has added since φ was last convected or replaced. */
    default double shift() {
        return 0;
    }

    /** Returns another φ, with the same redistancer. */
    LevelSet with(double[] phi);

    /** Returns what crossed the boundary in the step that led here. A volume's target changes by this alone. */
    default Crossing crossing() {
        return Crossing.NONE;
    }
}
