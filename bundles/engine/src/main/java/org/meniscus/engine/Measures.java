package org.meniscus.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.ScaledDistance;

/** Figures that compare or size states. */
public final class Measures {
    private Measures() {}

    /** Returns ∫|H(φ̂_a) − H(φ̂_b)|, the mismatched area or volume. */
    public static double l1Heaviside(Context context, LevelSet a, LevelSet b) {
        ScaledDistance first = a.distance();
        ScaledDistance second = b.distance();
        return context.discretization().cells().sum(batch -> {
            double[] one = context.heaviside().values(batch, first);
            return batch.integral(differences(batch, one, context.heaviside().values(batch, second)));
        });
    }

    /** Returns max |φ_a − φ_b| over the points of the second-order lattice of each cell. */
    public static double linfPhi(Discretization discretization, LevelSet a, LevelSet b) {
        double[] first = a.phi();
        double[] second = b.phi();
        int[] all =
                IntStream.range(0, discretization.space().mesh().cellCount()).toArray();
        return discretization
                .sample(
                        all,
                        shape -> Arrays.stream(shape.nodes(2)).map(shape::point).toArray(double[][]::new))
                .max(batch -> largest(batch, differences(batch, batch.values(first), batch.values(second))));
    }

    /** Returns max |J⁻¹u|: the elements that the flow crosses in unit time. The CFL number is this times Δt. */
    public static double crossingRate(Discretization discretization, Field velocity, double time) {
        velocity.prepare(time, time);
        return discretization
                .cells()
                .max(batch -> largest(batch, batch.lengths(batch.toReference(velocity.at(batch, time)))));
    }

    private static double[] differences(Batch batch, double[] a, double[] b) {
        double[] differences = batch.scratch();
        for (int p = 0, size = batch.size(); p < size; p++) {
            differences[p] = Math.abs(a[p] - b[p]);
        }
        return differences;
    }

    private static double largest(Batch batch, double[] values) {
        double largest = 0;
        for (int p = 0, size = batch.size(); p < size; p++) {
            largest = Math.max(largest, values[p]);
        }
        return largest;
    }
}
