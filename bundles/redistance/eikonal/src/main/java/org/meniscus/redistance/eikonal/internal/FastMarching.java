package org.meniscus.redistance.eikonal.internal;

import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;
import org.meniscus.fem.Incidence;

/** Sethian's fast marching, in the reference frame: the nearest open corner is final, and updates its neighbours. */
final class FastMarching {
    private static final int MOST_ROUNDS = 100;
    /** A distance from the last round settles this much later than it says, so that its own sources come first. */
    private static final double LATER = 1e-11;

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
        double[] seeds = front.distances().clone();
        corners.combine(seeds, Communicator.Reduction.MIN);
        double[] found = seeds.clone();
        return corners.ranks.size() == 1 ? march(front, cut, found) : marchOnRanks(cut, seeds);
    }

    /** Each rank marches again from what all have found at its border, until that repeats itself. */
    private double[] marchOnRanks(CutCells cut, double[] seeds) {
        double[] known = seeds;
        double[] change = {1};
        for (int round = 0; round < MOST_ROUNDS && change[0] > 1e3 * LATER; round++) {
            double[] last = known;
            Front front = new Front(seeds.length, limit);
            IntStream.range(0, seeds.length)
                    .forEach(corner -> front.offer(
                            corner, Math.min(seeds[corner], corners.isShared[corner] ? last[corner] + LATER : limit)));
            double[] found = seeds.clone();
            march(front, cut, found);
            corners.combine(found, Communicator.Reduction.MIN);
            change[0] = IntStream.range(0, seeds.length)
                    .mapToDouble(corner -> Math.abs(found[corner] - last[corner]))
                    .max()
                    .orElse(0);
            corners.ranks.reduce(change, Communicator.Reduction.MAX);
            known = found;
        }
        return known;
    }

    /** Lowers {@code found} to what this rank's own cells offer. */
    private double[] march(Front front, CutCells cut, double[] found) {
        while (!front.isEmpty()) {
            int corner = front.settleNearest();
            for (int i = 0; i < incidence.cellsAt(corner); i++) {
                int cell = incidence.cell(corner, i);
                if (!cut.contains(cell)) {
                    spread(
                            front,
                            found,
                            cell,
                            Stencils.of(corners.mesh.shape(cell)).reaches[incidence.indexIn(cell, corner)]);
                }
            }
        }
        return front.distances();
    }

    private void spread(Front front, double[] found, int cell, Stencils.Reach[] reaches) {
        for (Stencils.Reach reach : reaches) {
            int target = incidence.point(cell, reach.target());
            if (!front.isSettled(target)) {
                for (Stencils.Stencil stencil : reach.stencils()) {
                    if (gather(front, cell, stencil.sources())) {
                        double distance = stencil.solve(sources, corners.onBoundary[target]);
                        front.offer(target, distance);
                        found[target] = Math.min(found[target], distance);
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
