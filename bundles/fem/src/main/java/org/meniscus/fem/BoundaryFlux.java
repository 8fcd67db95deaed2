package org.meniscus.fem;

import java.util.Optional;
import java.util.function.Function;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Crossing;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Step;

/** What the flow carries out of the domain. */
public final class BoundaryFlux {
    /** Flow that crosses less than this part of the domain's length in a step is round-off on a wall. */
    private static final double WALL = 1e-14;

    private BoundaryFlux() {}

    /** Returns u · n halfway through a step at the points of a boundary batch; nothing if they all lie on a wall. */
    public static Optional<double[]> normalVelocity(Discretization discretization, Batch batch, Step step) {
        double least = WALL * Math.pow(discretization.measure(), 1.0 / discretization.dimension()) / step.size();
        double[] normal = batch.dot(batch.normals(), step.velocity().at(batch, step.midpoint()));
        for (int p = 0; p < batch.size(); p++) {
            if (Math.abs(normal[p]) > least) {
                return Optional.of(normal);
            }
        }
        return Optional.empty();
    }

    /** Returns Δt ∮ f u · n, for a density f that is given halfway through the step. */
    public static double outflow(Discretization discretization, Step step, Function<Batch, double[]> density) {
        return step.size()
                * discretization
                        .boundary()
                        .sum(batch -> normalVelocity(discretization, batch, step)
                                .map(normal -> batch.integral(
                                        batch.dot(new double[][] {normal}, new double[][] {density.apply(batch)})))
                                .orElse(0.0));
    }

    /**
     * Returns the part of ∫H that leaves during a step: the {@link LevelSet#crossing()}, and with it the amount by which ∫H
     * exceeds the region at an interface that comes or goes. That amount is taken to be its change in the step, but at most
     * twice what crosses of either fluid. A band that only grazes the boundary thus loses nothing.
     */
    public static double ofHeaviside(Context context, LevelSet before, LevelSet after, Step step) {
        Crossing crossing = after.crossing();
        double most = 2 * Math.min(crossing.entered() + crossing.left(), crossing.others());
        if (most <= 0) {
            return crossing.outflow();
        }
        double gained = (after.volume() - after.sharpVolume()) - (before.volume() - before.sharpVolume());
        return crossing.outflow() - Math.max(-most, Math.min(most, gained));
    }
}
