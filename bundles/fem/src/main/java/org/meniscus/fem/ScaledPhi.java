package org.meniscus.fem;

import java.util.function.Function;
import org.meniscus.api.space.Batch;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.ScaledDistance;

/**
 * φ̂ = φ / s for a positive s, the change of φ across one element. It has the sign of φ everywhere, so the interface
 * stays where it is.
 *
 * @param scale gives s at the points of a batch
 * @param isContinuous whether s is
 * @param memory for the next step
 */
public record ScaledPhi(double[] phi, Function<Batch, double[]> scale, boolean isContinuous, Memory memory)
        implements ScaledDistance {
    @Override
    public double[] values(Batch batch, double shift) {
        double[] numerator = batch.values(phi);
        double[] denominator = scale.apply(batch);
        double[] phiHat = batch.scratch();
        for (int p = 0, size = batch.size(); p < size; p++) {
            phiHat[p] = (numerator[p] + shift) / denominator[p];
        }
        return phiHat;
    }
}
