package org.meniscus.fem;

import java.util.function.DoubleSupplier;
import org.meniscus.api.step.Crossing;

/**
 * The volume that a correction aims at. It follows what the flow carries through the boundary.
 *
 * @param measure of the whole domain
 */
public record VolumeTarget(double volume, double measure) {
    /** A volume within this part of the domain of none, or of all of it, is an empty or a full one. */
    private static final double EMPTY = 1e-12;

    /** A target below this part of the domain has too few digits to take a relative drift from. */
    private static final double SMALL = 1e-3;

    /** Returns how far a volume is from the target, relative to it; to a thousandth of the domain if that is more. */
    public double drift(double actual) {
        return Math.abs(actual - volume) / Math.max(volume, SMALL * measure);
    }

    /**
     * Returns the target after a step. Once the last of the interface has left, whatever the flux missed is dropped:
     * restoring it would make a region out of nothing. Fluid that has entered counts also before φ shows it.
     *
     * @param outflow the volume that left through the boundary during the step
     * @param volumeNow gives the volume after the convection
     */
    public VolumeTarget after(double outflow, DoubleSupplier volumeNow) {
        if (Math.abs(outflow) <= Math.ulp(volume)) {
            return this;
        }
        double actual = volumeNow.getAsDouble();
        double next = volume - outflow;
        boolean hasLeft = !hasInterface(actual) && (outflow > 0) == (actual < measure / 2);
        return new VolumeTarget(hasLeft || !hasInterface(next) ? actual : next, measure);
    }

    /** Returns whether fluid has entered that φ does not show yet. A correction must then wait for its interface. */
    public boolean awaits(Crossing crossing, DoubleSupplier volumeNow) {
        return crossing.outflow() != 0 && !hasInterface(volumeNow.getAsDouble());
    }

    private boolean hasInterface(double someVolume) {
        return someVolume > EMPTY * measure && someVolume < (1 - EMPTY) * measure;
    }
}
