package org.meniscus.fem;

/**
 * The volume that a correction aims at.
 *
 * @param measure of the whole domain
 */
public record VolumeTarget(double volume, double measure) {
    /** A target below this part of the domain is an empty one, from which no relative drift can be taken. */
    private static final double EMPTY = 1e-12;

    /** Returns how far a volume is from the target: relative to it, or to the domain if the target is empty. */
    public double drift(double actual) {
        return Math.abs(actual - volume) / (volume > EMPTY * measure ? volume : measure);
    }
}
