package org.meniscus.api.step;

import org.meniscus.api.space.Batch;

/**
 * The smooth step: H = ½(1 + sin(π φ̂ / 2α)) for |φ̂| ≤ α, 0 below and 1 above.
 *
 * @param width α, in elements
 */
public record Heaviside(double width) {
    /** Returns H(φ̂). */
    public double value(double phiHat) {
        if (Math.abs(phiHat) >= width) {
            return phiHat > 0 ? 1 : 0;
        }
        // The part that is missing to 0 or 1, as a square, is never negative and rises from the very end of the band.
        double sine = sine(Math.PI / 4 * (1 - Math.abs(phiHat) / width));
        return phiHat == 0 ? 0.5 : phiHat > 0 ? 1 - sine * sine : sine * sine;
    }

    /** Taylor's series, which up to π/4 is exact to round-off, and cheaper than the library's sine. */
    private static double sine(double x) {
        double x2 = x * x;
        double x4 = x2 * x2;
        double low = (-1 / 6.0 + x2 * (1 / 120.0)) + x4 * (-1 / 5040.0 + x2 * (1 / 362880.0));
        double high = (-1 / 39916800.0 + x2 * (1 / 6227020800.0)) - x4 * (1 / 1307674368000.0);
        return x + x * x2 * (low + x4 * x4 * high);
    }

    /** Returns dH/dφ̂. */
    public double derivative(double phiHat) {
        return Math.abs(phiHat) >= width ? 0 : Math.PI / 4 / width * Math.cos(Math.PI / 2 * phiHat / width);
    }

    /** Returns the mean of H while φ̂ goes evenly from one value to another. */
    public double mean(double from, double to) {
        if (Math.abs(to - from) < 1e-5 * width || Math.min(from, to) >= width || Math.max(from, to) <= -width) {
            return value((from + to) / 2);
        }
        return (antiderivative(to) - antiderivative(from)) / (to - from);
    }

    private double antiderivative(double phiHat) {
        if (Math.abs(phiHat) >= width) {
            return Math.max(phiHat, 0);
        }
        return (phiHat + width) / 2 - width / Math.PI * Math.cos(Math.PI / 2 * phiHat / width);
    }

    /** Returns ∫H over a batch. */
    public double integral(Batch batch, ScaledDistance distance) {
        double clearance = distance.clearance(batch, 0);
        return Math.abs(clearance) < width
                ? batch.integral(values(batch, distance))
                : clearance > 0 ? batch.measure() : 0;
    }

    /** Returns H at the points of a batch. */
    public double[] values(Batch batch, ScaledDistance distance) {
        double[] phiHat = distance.values(batch, 0);
        double[] values = batch.scratch();
        for (int p = 0, size = batch.size(); p < size; p++) {
            values[p] = value(phiHat[p]);
        }
        return values;
    }
}
