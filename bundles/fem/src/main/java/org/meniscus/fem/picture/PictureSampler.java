package org.meniscus.fem.picture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.output.Picture;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.ScaledDistance;

/** Samples states on straight-sided cells. Make one for a run: it keeps the cells from one picture to the next. */
public final class PictureSampler {
    private final Context context;
    private @Nullable Tessellation tessellation;

    public PictureSampler(Context context) {
        this.context = context;
    }

    /** Returns the picture of a level set. */
    public Picture of(LevelSet levelSet) {
        ScaledDistance distance = levelSet.distance();
        double[] phi = levelSet.phi();
        if (tessellation == null || tessellation.isJoined() != distance.isContinuous()) {
            tessellation = new Tessellation(context.discretization(), distance.isContinuous());
        }
        double[] phiHat = tessellation.sample(batch -> distance.values(batch, 0));
        return new Picture(
                tessellation.mesh(),
                tessellation.sample(batch -> batch.values(phi)),
                phiHat,
                Arrays.stream(phiHat).map(context.heaviside()::value).toArray());
    }
}
