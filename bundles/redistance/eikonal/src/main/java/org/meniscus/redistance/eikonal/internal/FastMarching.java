package org.meniscus.redistance.eikonal.internal;

import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;
import org.meniscus.fem.Incidence;

/** Sethian's fast marching, in the reference frame: the nearest open corner is final, and updates its neighbours. */
final class FastMarching {
    private final Corners corners;
    private final Incidence incidence;
    private final double limit;
    private final double[] sources = new double[3];

    /** Corners farther than {@code limit} elements from the interface get that distance. */
    FastMarching(Corners corners, double limit) {
        this.corners = corners;
        this.limit = limit;
        incidence = corners.incidence;
    }

    double[] distances(CutCells cut) {
        Front front = new Front(incidence.pointCount(), limit);
        cut.seed(front);
        if (corners.ranks.size() == 1) {
            return march(front, cut);
        }
        // Each rank marches again from what the others have found at its border, until that is nothing new.
        double[] known = front.distances();
        corners.combine(known, Communicator.Reduction.MIN);
        double[] seeds = known.clone();
        for (double[] changed = {1}; changed[0] > 0; corners.ranks.reduce(changed, Communicator.Reduction.MAX)) {
            Front again = new Front(seeds.length, limit);
            IntStream.range(0, seeds.length).forEach(corner -> again.offer(corner, seeds[corner]));
            double[] own = march(again, cut);
            known = own.clone();
            corners.combine(known, Communicator.Reduction.MIN);
            changed[0] = 0;
            for (int corner = 0; corner < seeds.length; corner++) {
                if (known[corner] < own[corner] - 1e-12) {
                    seeds[corner] = known[corner];
                    changed[0] = 1;
                }
            }
        }
        return known;
    }

    private double[] march(Front front, CutCells cut) {
        while (!front.isEmpty()) {
            int corner = front.settleNearest();
            for (int i = 0; i < incidence.cellsAt(corner); i++) {
                int cell = incidence.cell(corner, i);
                if (!cut.contains(cell)) {
                    spread(front, cell, Stencils.of(corners.mesh.shape(cell)).reaches[incidence.indexIn(cell, corner)]);
                }
            }
        }
        return front.distances();
    }

    private void spread(Front front, int cell, Stencils.Reach[] reaches) {
        for (Stencils.Reach reach : reaches) {
            int target = incidence.point(cell, reach.target());
            if (!front.isSettled(target)) {
                for (Stencils.Stencil stencil : reach.stencils()) {
                    if (gather(front, cell, stencil.sources())) {
                        front.offer(target, stencil.solve(sources, corners.onBoundary[target]));
                    }
                }
            }
        }
    }

    /** Collects the distances of some corners of a cell, and returns whether all are final. */
    private boolean gather(Front front, int cell, int[] indices) {
        for (int i = 0; i < indices.length; i++) {
            int corner = incidence.point(cell, indices[i]);
            if (!front.isSettled(corner)) {
                return false;
            }
            sources[i] = front.distances()[corner];
        }
        return true;
    }
}
