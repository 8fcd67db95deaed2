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
            int place = embedding.rimPlaces[first + lattice.cornerOffsets[corner]];
            if (place >= 0 && enters[place] && Double.isFinite(atStart[place] + atEnd[place])) {
                double weight = lattice.cornerWeight(corner, x);
                sum += weight * (atEnd[place] + out * (atStart[place] - atEnd[place]));
                weights += weight;
            }
        }
        return weights > 0 ? sum / weights : nearestInflow(x, out);
    }

    /** Where an inlet meets a wall, the corners of the cell may all have their anchors on the wall. */
    private double nearestInflow(double[] x, double earlier) {
        int centre = lattice.nearestPoint(x);
        double nearest = Double.POSITIVE_INFINITY;
        double inflow = Double.NaN;
        for (int ahead : lattice.cornerOffsets) {
            for (int behind : lattice.cornerOffsets) {
                int point = centre + ahead - behind;
                int place = point >= 0 && point < lattice.size ? embedding.rimPlaces[point] : -1;
                if (place >= 0 && enters[place] && embedding.gap(point, x, 0) < nearest) {
                    nearest = embedding.gap(point, x, 0);
                    inflow = atEnd[place] + earlier * (atStart[place] - atEnd[place]);
                }
            }
        }
        return Double.isFinite(inflow) ? inflow : Double.NaN;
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
