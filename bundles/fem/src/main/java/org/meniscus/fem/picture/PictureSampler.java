package org.meniscus.fem.picture;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.output.Picture;
import org.meniscus.api.space.Batch;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.ScaledDistance;

/** Samples states on straight-sided cells. Make one for a run: it keeps the cells from one picture to the next. */
public final class PictureSampler {
    private final Context context;
    private @Nullable Tessellation last;

    public PictureSampler(Context context) {
        this.context = context;
    }

    /** Returns the picture of a level set. */
    public Picture of(LevelSet levelSet) {
        ScaledDistance distance = levelSet.distance();
        double[] phi = levelSet.phi();
        Tessellation tessellation = cellsFor(levelSet);
        double[] phiHat = tessellation.sample(batch -> distance.values(batch, 0));
        return new Picture(
                tessellation.mesh(),
                tessellation.sample(batch -> batch.values(phi)),
                phiHat,
                Arrays.stream(phiHat).map(context.heaviside()::value).toArray());
    }

    /** Returns a quantity at the nodes of a level set's picture. */
    public double[] sample(LevelSet levelSet, Function<Batch, double[]> quantity) {
        return cellsFor(levelSet).sample(quantity);
    }

    private Tessellation cellsFor(LevelSet levelSet) {
        boolean isJoined = levelSet.distance().isContinuous();
        if (last == null || last.isJoined() != isJoined) {
            last = new Tessellation(context.discretization(), isJoined);
        }
        return last;
    }
}
