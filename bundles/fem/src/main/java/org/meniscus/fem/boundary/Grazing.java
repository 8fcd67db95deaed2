package org.meniscus.fem.boundary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meniscus.api.RunException;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.step.Step;
import org.meniscus.fem.BoundaryFlux;

/**
 * A flow along a curved boundary enters and leaves each of its flat sides in turn. Taken at its word, it would bring
 * the inflow's φ in all along. Such a side is known by fluxes that cancel around its nodes, and is closed for the step.
 */
public final class Grazing {
    /** The sine of the largest angle at which a flow grazes a side. */
    private static final double STEEPEST = 0.35;

    /** The largest part of the flux around a grazed side that may be left when in and out are set against each other. */
    private static final double LEFT_OVER = 0.5;

    private final BoundaryIndex index;
    private final Discretization discretization;
    private final Object onBoundary = new Object();

    /** The flux around each unknown, and that of its size. Only those on the boundary are ever other than 0. */
    private final double[] net;

    private final double[] gross;
    private final int[] outer;

    public Grazing(BoundaryIndex index) {
        this.index = index;
        discretization = index.discretization();
        discretization.boundary().forEach(batch -> batch.cached(onBoundary, Boolean.class, () -> true));
        double[] marks = new double[discretization.dofCount()];
        discretization.boundary().forEach(batch -> Arrays.stream(batch.dofs()).forEach(dof -> marks[dof] = 1));
        discretization.communicator().combine(marks, Communicator.Reduction.MAX);
        outer = IntStream.range(0, marks.length).filter(dof -> marks[dof] > 0).toArray();
        net = marks;
        gross = new double[marks.length];
    }

    /**
     * Returns a step whose velocity crosses no side that it only grazes.
     *
     * @param given the inflow as the user gave it; the step's may be limited
     * @throws RunException if that is not finite where the flow enters
     */
    public Step closed(Step step, Field given) {
        PointSet boundary = discretization.boundary();
        boolean[] isShallow = new boolean[index.count()];
        double found = boundary.max(batch -> survey(batch, step, given, isShallow));
        if (found == Double.POSITIVE_INFINITY) {
            throw new RunException(
                    "the inflow is not finite during this step, at a place where the flow enters; check boundary.inflow");
        } else if (!(found > 0)) {
            return step;
        }
        for (int dof : outer) {
            net[dof] = 0;
            gross[dof] = 0;
        }
        boundary.forEach(batch -> BoundaryFlux.normalVelocity(discretization, batch, step)
                .ifPresent(normal -> {
                    batch.addSource(net, normal);
                    batch.addSource(gross, batch.lengths(new double[][] {normal}));
                }));
        discretization.communicator().combine(net, Communicator.Reduction.SUM);
        discretization.communicator().combine(gross, Communicator.Reduction.SUM);
        for (int dof : outer) {
            net[dof] = Math.abs(net[dof]);
        }
        int[][] closedLanes = new int[boundary.batchCount()][];
        boundary.forEach(batch ->
                closedLanes[batch.index()] = cancelling(batch, isShallow, batch.values(net), batch.values(gross)));
        Field velocity = (batch, time) -> {
            double[][] u = step.velocity().at(batch, time);
            return batch.cached(onBoundary, Boolean.class, () -> false)
                    ? Walls.tangential(batch, u, closedLanes[batch.index()])
                    : u;
        };
        return new Step(step.time(), step.size(), velocity, step.inflow());
    }

    /** Notes the sides that the flow meets at a shallow angle. Returns 1 if there is one, and infinity for a bad inflow. */
    private double survey(Batch batch, Step step, Field given, boolean[] isShallow) {
        double[] normal =
                BoundaryFlux.normalVelocity(discretization, batch, step).orElse(new double[0]);
        if (normal.length == 0) {
            return 0;
        }
        double[] speed = batch.lengths(step.velocity().at(batch, step.midpoint()));
        if (hasBadInflow(given, batch, step, normal, speed)) {
            return Double.POSITIVE_INFINITY;
        }
        int[] sides = index.sidesOf(batch);
        double found = 0;
        for (int lane = 0; lane < sides.length; lane++) {
            boolean shallow = true;
            for (int p = lane; p < batch.size(); p += sides.length) {
                shallow &= Math.abs(normal[p]) <= STEEPEST * speed[p];
            }
            isShallow[sides[lane]] = shallow;
            found = Math.max(found, shallow ? 1 : 0);
        }
        return found;
    }

    /** The convection reads the inflow at the step's middle. The volume's account also reads its end, where a pole would count as the other fluid. */
    private static boolean hasBadInflow(Field given, Batch batch, Step step, double[] normal, double[] speed) {
        double[] middle = null;
        double[] end = null;
        for (int p = 0, size = batch.size(); p < size; p++) {
            if (normal[p] < -1e-9 * speed[p]) {
                if (middle == null || end == null) {
                    middle = Arrays.copyOf(given.at(batch, step.midpoint())[0], size);
                    end = given.at(batch, step.time() + step.size())[0];
                }
                if (!Double.isFinite(middle[p]) || (Double.isInfinite(end[p]) && (end[p] > 0) != (middle[p] > 0))) {
                    return true;
                }
            }
        }
        return false;
    }

    private int[] cancelling(Batch batch, boolean[] isShallow, double[] net, double[] gross) {
        int[] sides = index.sidesOf(batch);
        double[] surplus = new double[sides.length];
        for (int lane = 0, size = batch.size(); lane < sides.length; lane++) {
            for (int p = lane; p < size; p += sides.length) {
                surplus[lane] += LEFT_OVER * gross[p] - net[p];
            }
        }
        return IntStream.range(0, sides.length)
                .filter(lane -> isShallow[sides[lane]] && surplus[lane] > 0)
                .toArray();
    }
}
