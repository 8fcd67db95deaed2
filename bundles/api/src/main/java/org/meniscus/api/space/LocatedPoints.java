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
    double[] evaluate(Function<Batch, double[]> quantity);
}
