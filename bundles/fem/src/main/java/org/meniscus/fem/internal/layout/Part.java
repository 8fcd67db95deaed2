package org.meniscus.fem.internal.layout;

import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.space.Region;

/** Every region that is not the whole. It has its unknowns both as marks and as runs. */
public record Part(PointSet cells, boolean[] marks, Runs runs) implements Region {
    public static Part of(Discretization discretization, PointSet cells, boolean[] marks) {
        return new Part(cells, marks, new Runs(discretization, marks));
    }

    @Override
    public boolean contains(int unknown) {
        return marks[unknown];
    }

    @Override
    public boolean isWhole() {
        return false;
    }
}
