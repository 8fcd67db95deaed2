package org.meniscus.reinitialize.closestpoint.internal;

import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Step;
import org.meniscus.fem.Fields;

/**
 * Enlarges an inflow that changes far more slowly than a distance, as a constant does. Its small size then tells of no
 * interface nearby, and the convection's ripples would turn it into false fluid.
 */
final class FlatInflow {
    /** The estimate of a distance's slope is at least this. */
    private static final double LEAST_SLOPE = 0.5;

    /** The inflow is raised to at most this many cells, or to the size of φ where that is more. */
    private static final double CELLS = 10;

    /** An inflow within this part of the initial φ goes on from it, and is left to {@link InflowUnits}. */
    private static final double ALIKE = 0.1;

    private final double[] initial;
    private final boolean startsConstant;
    private final double cell;

    FlatInflow(Discretization discretization, double[] initial, double cell) {
        this.initial = initial;
        this.cell = cell;
        startsConstant = Fields.meanSlope(discretization, initial) == 0;
    }

    /**
     * Returns the step's inflow with the least slope of a distance, and with its sign and zeros.
     *
     * @param unconverted that inflow in the units of the initial φ
     */
    Field raised(double[] phi, Step step, Field unconverted) {
        return (batch, time) -> {
            double[] given = step.inflow().at(batch, time)[0];
            if (batch.points() == 1) {
                return new double[][] {given};
            }
            double[] limits = limits(
                    batch,
                    phi,
                    unconverted.equals(step.inflow()) ? given : unconverted.at(batch, time)[0]);
            double[] slopes = null;
            double[] raised = batch.scratch();
            for (int p = 0, size = batch.size(); p < size; p++) {
                double small = Math.abs(given[p]);
                raised[p] = given[p];
                if (small > 0 && small < limits[p]) {
                    slopes = slopes == null ? slopes(batch, phi, given, step, time) : slopes;
                    double gain = slopes[p] < LEAST_SLOPE ? LEAST_SLOPE / slopes[p] : 1;
                    raised[p] = Math.copySign(Math.min(limits[p], gain * small), given[p]);
                }
            }
            return new double[][] {raised};
        };
    }

    /** Returns the size to which the inflow may be raised at each point. */
    private double[] limits(Batch batch, double[] phi, double[] written) {
        double[] own = batch.values(phi);
        double[] first = batch.values(initial);
        double[] limits = batch.scratch();
        for (int p = 0, size = batch.size(); p < size; p++) {
            boolean goesOn = !startsConstant && Math.abs(written[p] - first[p]) <= ALIKE * Math.abs(first[p]);
            limits[p] = goesOn ? 0 : Math.max(CELLS * cell, Math.abs(own[p]));
        }
        return limits;
    }

    /** Estimates the slope of what enters: that along the side, plus |∂φ/∂t| over the speed along the gradient of φ. */
    private static double[] slopes(Batch batch, double[] phi, double[] given, Step step, double time) {
        double[] first = step.inflow().at(batch, step.time())[0];
        double[] last = step.inflow().at(batch, step.time() + step.size())[0];
        double[][] u = step.velocity().at(batch, time);
        double[][] gradients = batch.toPhysical(batch.gradients(phi));
        double[] speeds = batch.lengths(u);
        double[] inside = batch.lengths(gradients);
        double[] carried = batch.dot(gradients, u);
        double[] slopes = alongSides(batch, given);
        for (int p = 0, size = batch.size(); p < size; p++) {
            double change = Math.abs(given[p] - first[p]) + Math.abs(last[p] - given[p]);
            double speed = inside[p] > LEAST_SLOPE ? Math.abs(carried[p]) / inside[p] : speeds[p];
            slopes[p] += change > 0 ? change / (speed * step.size()) : 0;
        }
        return slopes;
    }

    /** Returns the steepest slope from each point to the others of its side. */
    private static double[] alongSides(Batch batch, double[] values) {
        double[][] x = batch.positions();
        double[] slopes = batch.scratch();
        for (int p = 0, size = batch.size(), lanes = batch.lanes(); p < size; p++) {
            double steepest = 0;
            for (int q = p % lanes; q < size; q += lanes) {
                double squared = 0;
                for (double[] axis : x) {
                    squared += (axis[q] - axis[p]) * (axis[q] - axis[p]);
                }
                if (squared > 0) {
                    steepest = Math.max(steepest, (values[q] - values[p]) * (values[q] - values[p]) / squared);
                }
            }
            slopes[p] = Math.sqrt(steepest);
        }
        return slopes;
    }
}
