package org.meniscus.fem.backend;

import org.meniscus.api.output.Picture;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;

/** Samples states on straight-sided cells. Make one for a run: it keeps the cells from one picture to the next. */
public final class Pictures {
    public Pictures(Context context) {}

    /** Returns the picture of a level set. */
    public Picture of(LevelSet levelSet) {
        throw new UnsupportedOperationException();
    }
}
