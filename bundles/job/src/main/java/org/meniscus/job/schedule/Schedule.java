package org.meniscus.job.schedule;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.meniscus.casefile.Case;

/** When the steps end, and which states are snapshots. Each answer is a pure function of its arguments. */
public sealed interface Schedule permits FixedSteps, CflSteps {
    /** The snapshots after the first, if the case does not say. */
    int DEFAULT_SNAPSHOTS = 20;

    /** A remainder below this share of an interval joins the interval before it. */
    double SLIVER = 1e-3;

    /** Relative differences below this are round-off. */
    double ROUND_OFF = 1e-9;

    /** The state from which fixed steps count: the start, or where a resumed run took another size. */
    public record Origin(int step, double time) {
        public static final Origin START = new Origin(0, 0);

        double timeOf(int laterStep, double size) {
            return time + (laterStep - step) * size;
        }

        public boolean leadsTo(int laterStep, double laterTime, double size) {
            return Math.abs(timeOf(laterStep, size) - laterTime) <= Math.max(ROUND_OFF * size, 2 * Math.ulp(laterTime));
        }
    }

    /**
     * Returns the schedule of a case.
     *
     * @param rate gives the elements that the flow crosses in unit time, at a time
     * @param knots gives the first time after another at which the flow takes a new course
     */
    static Schedule of(
            Case.Time time,
            Optional<Double> every,
            Origin origin,
            DoubleUnaryOperator rate,
            DoubleUnaryOperator knots) {
        return time.step().isPresent()
                ? new FixedSteps(time.start(), time.end(), time.step().get(), every, origin)
                : new CflSteps(
                        time.start(),
                        time.end(),
                        time.cfl(),
                        every.orElse((time.end() - time.start()) / DEFAULT_SNAPSHOTS),
                        rate,
                        knots);
    }

    /** Returns the whole intervals that fit between the start and a time, whose digits may mostly be the start's. */
    static double intervals(double time, double start, double interval) {
        return Math.floor((time - start + 4 * Math.ulp(start)) / interval + ROUND_OFF);
    }

    /** Returns the end of the step that follows a state. That of the last step is the end of the run, exactly. */
    double next(int steps, double time);

    /** Returns whether a step, counted from 1, ends in a snapshot. The caller adds the first and the last state. */
    boolean isSnapshot(int step, double from, double to);
}
