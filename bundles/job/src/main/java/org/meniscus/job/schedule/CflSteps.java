package org.meniscus.job.schedule;

import java.util.function.DoubleUnaryOperator;
import org.meniscus.api.RunException;
import org.meniscus.casefile.Case;

/**
 * Steps in which the flow crosses at most {@code cfl} elements. The time to the next snapshot is divided evenly, so
 * that no short step is left before it.
 *
 * @param every the time between snapshots, or 0
 * @param rate the elements crossed in unit time, at a time
 * @param knots the first time after another at which the flow takes a new course
 */
record CflSteps(double start, double end, double cfl, double every, DoubleUnaryOperator rate, DoubleUnaryOperator knots)
        implements Schedule {
    /**
     * Where in a step the rate is checked besides its start, which says little if the flow is at rest there. One share
     * is irrational, so that a periodic flow cannot be at rest at all of them.
     */
    private static final double[] AHEAD = {0.5, Math.sqrt(0.5), 1};

    /** In a long step the rate is also checked at every knot, and at least this often in the whole run. */
    private static final int LOOKS_A_RUN = 100;

    @Override
    public double next(int steps, double time) {
        double target = target(time);
        double span = target - time;
        double parts = parts(span, time);
        while (true) {
            double size = span / parts;
            if (parts > 1 && size < (end - start) / Case.STEP_LIMIT) {
                throw new RunException(
                        "time.cfl asks for a step of " + size + ", which gives more steps than the limit of "
                                + Case.STEP_LIMIT + "; check the velocity and its units");
            }
            double needed = parts;
            for (double share : AHEAD) {
                needed = Math.max(needed, parts(span, time + share * size));
            }
            for (double look = nextLook(time); needed == parts && look < time + size; look = nextLook(look)) {
                needed = Math.max(needed, parts(span, look));
            }
            if (needed == parts) {
                return parts == 1 ? target : time + size;
            }
            // At most halve, since a fast flow far ahead need not shorten this step.
            parts = Math.min(needed, 2 * parts);
        }
    }

    @Override
    public boolean isSnapshot(int step, double from, double to) {
        return every > 0 && to == target(from);
    }

    private double nextLook(double time) {
        return Math.min(knots.applyAsDouble(time), Math.max(Math.nextUp(time), time + (end - start) / LOOKS_A_RUN));
    }

    private double target(double time) {
        if (every == 0) {
            return end;
        }
        double snapshot = start + (Schedule.intervals(time, start, every) + 1) * every;
        return snapshot > end - SLIVER * Math.min(every, end - start) ? end : snapshot;
    }

    /** Returns the steps that a span needs at the rate of one moment. */
    private double parts(double span, double time) {
        double crossed = span * rate.applyAsDouble(time);
        if (!Double.isFinite(crossed)) {
            throw new RunException("the velocity is not finite at t = " + time + "; check the keys of [velocity]");
        }
        return Math.max(1, Math.ceil(crossed / cfl * (1 - ROUND_OFF)));
    }
}
