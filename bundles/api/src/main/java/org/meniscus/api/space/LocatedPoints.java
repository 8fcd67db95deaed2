package org.meniscus.api.space;

import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/** Points given by their coordinates, and found in the mesh. */
@ProviderType
public interface LocatedPoints {
    /** Returns the number of points. */
    int count();

    /** Returns whether a point lies in the mesh or on its boundary. */
    boolean isInside(int point);

    /** Returns a quantity at each point, in the order given; NaN at a point outside the mesh. */
    default double[] evaluate(Function<Batch, double[]> quantity) {
        return evaluate(1, batch -> new double[][] {quantity.apply(batch)})[0];
    }

    /** Returns several quantities at once, each as {@link #evaluate(Function)} would. */
    double[][] evaluate(int count, Function<Batch, double[][]> quantities);
}
