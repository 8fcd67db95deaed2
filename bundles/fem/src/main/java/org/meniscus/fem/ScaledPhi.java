package org.meniscus.fem;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.meniscus.api.space.Batch;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.fem.internal.batch.SharedValues;

/**
 * φ̂ = φ / s for a positive s, the change of φ across one element. It has the sign of φ everywhere, so the interface
 * stays where it is.
 *
 * @param scale gives s at the points of a batch
 * @param largestScale gives a number that s does not pass in a batch
 * @param isContinuous whether s is
 * @param memory for the next step
 */
public record ScaledPhi(
        double[] phi,
        Function<Batch, double[]> scale,
        ToDoubleFunction<Batch> largestScale,
        boolean isContinuous,
        Memory memory)
        implements ScaledDistance {
    /** Takes an s that has no known bound. */
    public ScaledPhi(double[] phi, Function<Batch, double[]> scale, boolean isContinuous, Memory memory) {
        this(phi, scale, batch -> Double.POSITIVE_INFINITY, isContinuous, memory);
    }

    /** Takes an s that is a field with positive coefficients. */
    public ScaledPhi(double[] phi, double[] scale, Memory memory) {
        this(phi, batch -> SharedValues.of(batch, scale), batch -> batch.greatest(scale), true, memory);
    }

    @Override
    public double clearance(Batch batch, double shift) {
        boolean positive = phi[batch.dofs()[0]] + shift > 0;
        double nearest = positive ? Math.max(0, batch.least(phi) + shift) : Math.min(0, batch.greatest(phi) + shift);
        return nearest == 0 ? 0 : nearest / largestScale.applyAsDouble(batch);
    }

    @Override
    public double[] values(Batch batch, double shift) {
        double[] numerator = SharedValues.of(batch, phi);
        double[] denominator = scale.apply(batch);
        double[] phiHat = batch.scratch();
        for (int p = 0, size = batch.size(); p < size; p++) {
            phiHat[p] = (numerator[p] + shift) / denominator[p];
        }
        return phiHat;
    }
}
