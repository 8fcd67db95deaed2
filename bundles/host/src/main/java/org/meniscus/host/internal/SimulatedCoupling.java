package org.meniscus.host.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.step.Context;
import org.meniscus.engine.Simulation;
import org.meniscus.fem.threads.Threads;
import org.meniscus.host.Coupling;
import org.meniscus.host.Points;
import org.meniscus.host.Solution;
import org.meniscus.host.internal.arrays.Checks;

/** A coupling that puts a host's arrays to a {@link Simulation}. */
final class SimulatedCoupling implements Coupling {
    private record Located(Coupling owner, LocatedPoints points) implements Points {
        @Override
        public int count() {
            return points.count();
        }
    }

    private final Simulation simulation;
    private final Nodes nodes;
    private final Threads threads;
    private final int dimension;
    private Solution accepted;
    private boolean closed;

    SimulatedCoupling(Simulation simulation, Nodes nodes, Threads threads) {
        this.simulation = simulation;
        this.nodes = nodes;
        this.threads = threads;
        dimension = simulation.context().discretization().ambientDimension();
        accepted = new TrialSolution(this, simulation.accepted());
    }

    @Override
    public Points locate(double[] coordinates) {
        LocatedPoints points = context().discretization().locate(Checks.pointsIn3d("point", coordinates, dimension));
        int[] outside = IntStream.range(0, points.count())
                .filter(p -> !points.isInside(p))
                .toArray();
        if (outside.length > 0) {
            double[] first = Arrays.copyOfRange(coordinates, outside[0] * dimension, (outside[0] + 1) * dimension);
            throw new InputException("point " + outside[0] + ", at " + Arrays.toString(first)
                    + ", is outside the mesh (" + outside.length + " of " + points.count() + " are)");
        }
        return new Located(this, points);
    }

    @Override
    public Solution accepted() {
        return accepted;
    }

    @Override
    public Solution tryStep(double size, double[] velocity) {
        double[] initialPhi = context().initialPhi();
        return step(size, velocity, (batch, time) -> new double[][] {batch.values(initialPhi)});
    }

    @Override
    public Solution tryStep(double size, double[] velocity, double[] inflow) {
        return step(size, velocity, nodes().field("inflow", inflow, 1));
    }

    private Solution step(double size, double[] velocity, Field inflow) {
        double end = accepted.time() + size;
        if (!Double.isFinite(end) || end <= accepted.time()) {
            throw new InputException(
                    "the step size must be finite and advance the time from " + accepted.time() + ", but is " + size);
        }
        return new TrialSolution(this, simulation.tryStep(end, nodes().field("velocity", velocity, dimension), inflow));
    }

    @Override
    public void accept(Solution trial) {
        requireOpen();
        if (!(trial instanceof TrialSolution solution) || !equals(solution.coupling())) {
            throw new IllegalStateException("the trial belongs to another coupling");
        }
        simulation.accept(solution.trial());
        accepted = trial;
    }

    @Override
    public void close() {
        closed = true;
        threads.close();
    }

    Context context() {
        requireOpen();
        return simulation.context();
    }

    Nodes nodes() {
        requireOpen();
        return nodes;
    }

    LocatedPoints located(Points points) {
        requireOpen();
        if (!(points instanceof Located located) || !equals(located.owner)) {
            throw new InputException("the points were located by another coupling");
        }
        return located.points;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the coupling is closed");
        }
    }
}
