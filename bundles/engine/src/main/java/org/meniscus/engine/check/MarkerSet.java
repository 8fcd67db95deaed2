package org.meniscus.engine.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meniscus.api.space.PointField;
import org.meniscus.api.step.Step;
import org.meniscus.fem.spi.MovingPoints;

/**
 * Points that move with the fluid. Immutable.
 *
 * @param positions x, y and z, each with a value for each marker
 */
record MarkerSet(double[][] positions) {
    /** A Runge-Kutta step may move a marker this many elements. */
    private static final double LONGEST_MOVE = 2;

    /** Its velocities may bend a marker's path by this many. */
    private static final double MOST_BEND = 0.25;

    private static final int MOST_SUBSTEPS = 1000;

    static final MarkerSet NONE = new MarkerSet(new double[3][0]);

    /** Returns these markers and more, up to a count. Each goes to the point farthest from all before, so that every body gets some. */
    MarkerSet spreadOver(double[] points, int wanted, double leastGap) {
        double[] gaps = new double[points.length / 3];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        double[][] x = Arrays.stream(positions)
                .map(axis -> Arrays.copyOf(axis, Math.max(wanted, axis.length)))
                .toArray(double[][]::new);
        int next = IntStream.range(0, gaps.length)
                .reduce((a, b) -> Arrays.compare(points, 3 * a, 3 * a + 3, points, 3 * b, 3 * b + 3) <= 0 ? a : b)
                .orElse(0);
        int count = 0;
        for (; count < count() || (count < wanted && next < gaps.length && gaps[next] > leastGap * leastGap); count++) {
            for (int axis = 0; axis < 3 && count >= count(); axis++) {
                x[axis][count] = points[3 * next + axis];
            }
            next = narrow(gaps, points, x[0][count], x[1][count], x[2][count]);
        }
        int all = count;
        return new MarkerSet(
                Arrays.stream(x).map(axis -> Arrays.copyOf(axis, all)).toArray(double[][]::new));
    }

    /** Lowers the squared gaps to those from a new marker, and returns the place of the widest. */
    private static int narrow(double[] gaps, double[] points, double x, double y, double z) {
        int widest = 0;
        for (int p = 0; p < gaps.length; p++) {
            double dx = points[3 * p] - x;
            double dy = points[3 * p + 1] - y;
            double dz = points[3 * p + 2] - z;
            double gap = dx * dx + dy * dy + dz * dz;
            if (gap < gaps[p]) {
                gaps[p] = gap;
            }
            widest = gaps[p] > gaps[widest] ? p : widest;
        }
        return widest;
    }

    int count() {
        return positions[0].length;
    }

    /** Returns the markers after a step. Their cells are looked for only if they may leave the mesh, or the step may be too long for one. */
    MarkerSet carried(MovingPoints points, PointField velocity, Step step, boolean mayLeave) {
        MarkerSet markers = this;
        double end = step.time() + step.size();
        double longest = step.size();
        for (double time = step.time(); time < end && markers.count() > 0; ) {
            double knot = Math.min(end, velocity.nextKnot(time + 1e-9 * step.size()));
            double size = knot - time < 1.01 * longest ? knot - time : longest;
            points.moveTo(markers.positions);
            double[][] first = points.evaluate(velocity, time);
            double[][] inverse = mayLeave ? points.inverseJacobians() : null;
            double[][][] k = markers.stages(points, velocity, first, time, size);
            if (inverse == null && !markers.isShortEverywhere(k, size * points.steepest())) {
                points.moveTo(markers.positions);
                inverse = points.inverseJacobians();
            }
            double[] finiteInside = inverse == null ? markers.positions[0] : inverse[0];
            double excess = inverse == null ? 0 : markers.excess(k, inverse, size);
            if (excess > 1 && size > step.size() / MOST_SUBSTEPS) {
                longest = size / Math.min(MOST_SUBSTEPS, Math.ceil(excess));
            } else {
                markers = markers.moved(k, size).where(finiteInside);
                time = size == knot - time ? knot : time + size;
            }
        }
        return markers;
    }

    /** The velocities of the classical Runge-Kutta method, given the first. */
    private double[][][] stages(MovingPoints points, PointField velocity, double[][] first, double time, double size) {
        double[][][] k = new double[4][][];
        k[0] = first;
        for (int stage = 1; stage < 4; stage++) {
            double ahead = stage < 3 ? size / 2 : size;
            points.moveTo(displaced(positions, ahead, k[stage - 1]));
            k[stage] = points.evaluate(velocity, time + ahead);
        }
        return k;
    }

    private MarkerSet moved(double[][][] k, double size) {
        double[][] x = positions;
        for (int stage = 0; stage < 4; stage++) {
            x = displaced(x, stage % 3 == 0 ? size / 6 : size / 3, k[stage]);
        }
        return new MarkerSet(x);
    }

    private static double[][] displaced(double[][] from, double time, double[][] velocities) {
        double[][] to = from.clone();
        for (int axis = 0; axis < velocities.length; axis++) {
            to[axis] = new double[from[axis].length];
            for (int p = 0; p < to[axis].length; p++) {
                to[axis][p] = from[axis][p] + time * velocities[axis][p];
            }
        }
        return to;
    }

    /** Returns whether a step is short enough for the smallest cell. Takes the most elements that a unit of speed crosses in it. */
    private boolean isShortEverywhere(double[][][] k, double elements) {
        for (int p = 0; p < count(); p++) {
            double bend = 0;
            double speed = 0;
            for (int axis = 0; axis < k[0].length; axis++) {
                double first = k[0][axis][p];
                double second = k[1][axis][p] - first;
                double third = k[2][axis][p] - first;
                double fourth = k[3][axis][p] - first;
                bend += Math.abs(fourth - second - third);
                speed += Math.abs(first) + Math.abs(second) + Math.abs(third) + Math.abs(fourth);
            }
            if (!(speed * elements <= LONGEST_MOVE && bend * elements <= MOST_BEND)) {
                return false;
            }
        }
        return true;
    }

    /** Returns by what factor a step is too long. A stage outside the mesh is NaN, and does not count. */
    private double excess(double[][][] k, double[][] inverse, double size) {
        double excess = 0;
        for (int p = 0; p < count(); p++) {
            for (int direction = 0; direction < inverse.length / 3; direction++) {
                double bend = 0;
                for (int stage = 0; stage < 4; stage++) {
                    double move = 0;
                    for (int axis = 0; axis < k[0].length; axis++) {
                        move += size * inverse[3 * direction + axis][p] * k[stage][axis][p];
                    }
                    bend += stage % 3 == 0 ? move : -move;
                    excess = Math.abs(move) > LONGEST_MOVE * excess ? Math.abs(move) / LONGEST_MOVE : excess;
                }
                excess = Math.abs(bend) > MOST_BEND * excess * excess * excess
                        ? Math.cbrt(Math.abs(bend) / MOST_BEND)
                        : excess;
            }
        }
        return excess;
    }

    /** Returns the markers at which a value and the position are finite. */
    MarkerSet where(double[] values) {
        int[] kept = new int[count()];
        int count = 0;
        for (int p = 0; p < kept.length; p++) {
            kept[count] = p;
            count += Double.isFinite(values[p] + positions[0][p] + positions[1][p] + positions[2][p]) ? 1 : 0;
        }
        if (count == kept.length) {
            return this;
        }
        int[] inside = Arrays.copyOf(kept, count);
        return new MarkerSet(Arrays.stream(positions)
                .map(axis -> Arrays.stream(inside).mapToDouble(p -> axis[p]).toArray())
                .toArray(double[][]::new));
    }
}
