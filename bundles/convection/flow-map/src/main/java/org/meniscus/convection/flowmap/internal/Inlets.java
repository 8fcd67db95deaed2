package org.meniscus.convection.flowmap.internal;

import java.util.stream.IntStream;
import org.meniscus.api.space.Field;
import org.meniscus.fem.Fields;

/** Where fluid enters during one Runge-Kutta step, and with what φ. */
final class Inlets {
    /** A point is outside the mesh from this part of a lattice cell on. */
    private static final double OUTSIDE = 1e-7;

    private static final int BISECTIONS = 30;

    private final Embedding embedding;
    private final Lattice lattice;

    /** For each point of the rim: whether the flow enters at its anchor, and φ there at the start and the end. */
    private final boolean[] enters;

    private final double[] atStart;
    private final double[] atEnd;

    /** Takes the constant that the chain adds to all that it holds. */
    Inlets(Embedding embedding, boolean[] enters, Field inflow, double start, double end, double offset) {
        this.embedding = embedding;
        this.enters = enters;
        lattice = embedding.lattice;
        boolean any = any(enters);
        atStart = any ? Fields.shifted(embedding.atAnchors(inflow, start), -offset) : new double[0];
        atEnd = any ? Fields.shifted(embedding.atAnchors(inflow, end), -offset) : new double[0];
    }

    static boolean any(boolean[] flags) {
        return IntStream.range(0, flags.length).anyMatch(i -> flags[i]);
    }

    boolean isEmpty() {
        return atEnd.length == 0;
    }

    /** Returns φ of a lattice point whose fluid has entered on its way from a foot; else NaN. */
    double admitted(int point, double[] foot) {
        if (isEmpty() || embedding.rimPlaces[point] < 0 || !embedding.inside[point] || !isOutside(foot)) {
            return Double.NaN;
        }
        double[] x = new double[3];
        double in = 0;
        double out = 1;
        for (int bisection = 0; bisection < BISECTIONS; bisection++) {
            double middle = (in + out) / 2;
            if (isOutside(along(point, foot, middle, x))) {
                out = middle;
            } else {
                in = middle;
            }
        }
        along(point, foot, out, x);
        int first = lattice.cellAt(x[0], x[1], x[2]);
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < lattice.cornerOffsets.length; corner++) {
            double inflow = continued(first + lattice.cornerOffsets[corner], out);
            if (Double.isFinite(inflow)) {
                double weight = lattice.cornerWeight(corner, x);
                sum += weight * inflow;
                weights += weight;
            }
        }
        return weights > 0 ? sum / weights : nearestInflow(x, out);
    }

    /** Returns the inflow at a point's anchor, a part of the step before its end; NaN if nothing enters there. */
    private double atAnchor(int point, double earlier) {
        int place = point >= 0 && point < lattice.size ? embedding.rimPlaces[point] : -1;
        return place >= 0 && enters[place] ? atEnd[place] + earlier * (atStart[place] - atEnd[place]) : Double.NaN;
    }

    /** A row that leaves the boundary has one anchor for all its points, which lies elsewhere. So a row along it comes first. */
    private double continued(int point, double earlier) {
        double alongSide = continued(point, earlier, lattice.dimension - 1, 0.5);
        return Double.isFinite(alongSide)
                ? alongSide
                : continued(point, earlier, lattice.dimension - 1, Double.POSITIVE_INFINITY);
    }

    /**
     * On an inlet's edge, a point may have its anchor on the other side. It then continues the inflow of three points in a row beside it, with the lesser of
     * their slopes, which keeps a jump from overshooting. In a corner, those may need the same.
     *
     * @param steepest the sine of the largest angle between such a row and the boundary
     */
    private double continued(int point, double earlier, int turns, double steepest) {
        double own = atAnchor(point, earlier);
        if (Double.isFinite(own) || turns == 0) {
            return own;
        }
        for (int allowed = 0; allowed < turns; allowed++) {
            for (int way = 0; way < 2 * lattice.dimension; way++) {
                int sign = way % 2 == 0 ? 1 : -1;
                if (!hasRow(point, way / 2, sign, steepest)) {
                    continue;
                }
                int stride = sign * lattice.strides[way / 2];
                double first = continued(point + stride, earlier, allowed, steepest);
                double second =
                        Double.isFinite(first) ? continued(point + 2 * stride, earlier, allowed, steepest) : first;
                double third =
                        Double.isFinite(second) ? continued(point + 3 * stride, earlier, allowed, steepest) : second;
                if (Double.isFinite(third)) {
                    double near = first - second;
                    double far = second - third;
                    return first + (near * far <= 0 ? 0 : Math.abs(near) < Math.abs(far) ? near : far);
                }
            }
        }
        return Double.NaN;
    }

    private boolean hasRow(int point, int axis, int sign, double steepest) {
        int last = lattice.index(point, axis) + 3 * sign;
        int stride = sign * lattice.strides[axis];
        return last >= 0
                && last < lattice.counts[axis]
                && Math.abs(embedding.distances[point + 3 * stride] - embedding.distances[point + stride])
                        <= 2 * steepest * lattice.spacing[axis];
    }

    /** Where an inlet meets a wall, the corners of the cell may all have their anchors on the wall. */
    private double nearestInflow(double[] x, double earlier) {
        int centre = lattice.nearestPoint(x);
        double nearest = Double.POSITIVE_INFINITY;
        double inflow = Double.NaN;
        for (int ahead : lattice.cornerOffsets) {
            for (int behind : lattice.cornerOffsets) {
                int point = centre + ahead - behind;
                double own = atAnchor(point, earlier);
                if (Double.isFinite(own) && embedding.gap(point, x, 0) < nearest) {
                    nearest = embedding.gap(point, x, 0);
                    inflow = own;
                }
            }
        }
        return inflow;
    }

    private double[] along(int point, double[] foot, double share, double[] x) {
        for (int axis = 0; axis < 3; axis++) {
            x[axis] = embedding.positions[3 * point + axis]
                    + share * (foot[axis] - embedding.positions[3 * point + axis]);
        }
        return x;
    }

    private boolean isOutside(double[] x) {
        int first = lattice.cellAt(x[0], x[1], x[2]);
        double distance = 0;
        for (int corner = 0; corner < lattice.cornerOffsets.length; corner++) {
            distance += lattice.cornerWeight(corner, x) * embedding.distances[first + lattice.cornerOffsets[corner]];
        }
        return distance > OUTSIDE * lattice.spacing[0];
    }

    /**
     * Gives the ghosts where fluid enters the inflow of the step's start or end, and makes the spline.
     *
     * @param values φ and the share at the lattice points, which are used up
     */
    Entered completed(double[] values, boolean isEnd) {
        double[] bounds = values.clone();
        if (!isEmpty()) {
            double[] inflow = isEnd ? atEnd : atStart;
            double[] spline = lattice.toSpline(values.clone());
            double[] mirrored = new double[3];
            for (int ghost = 0; ghost < embedding.ghostCount; ghost++) {
                if (enters[ghost] && Double.isFinite(inflow[ghost])) {
                    lattice.evaluate(
                            spline,
                            embedding.mirror(ghost, 0),
                            embedding.mirror(ghost, 1),
                            embedding.mirror(ghost, 2),
                            mirrored);
                    int at = lattice.dimension * embedding.rim[ghost];
                    values[at] = embedding.extrapolated(ghost, inflow[ghost], mirrored[0]);
                    bounds[at] = inflow[ghost];
                    values[at + 1] = 1;
                    bounds[at + 1] = 1;
                }
            }
        }
        return new Entered(lattice.toSpline(values), bounds);
    }
}
