package org.meniscus.fem.internal.location;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Probe;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.layout.Layout;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.internal.reference.Side;

/** A probe that searches a {@link CellTree}. Where it ends up depends on the point alone, not on where it was. */
public final class TreeProbe implements Probe {

    /** The search ends at a cell that holds the point but for this many elements. */
    private static final double ROUND_OFF = 1e-9;

    /** A curved cell is inverted if its affine part puts the point within this many elements of it. */
    private static final double WORTH_INVERTING = 0.7;

    private static final Map<CellShape, double[]> CENTRES =
            Arrays.stream(CellShape.values()).collect(Collectors.toMap(shape -> shape, CellShape::centre));

    private final Space space;
    private final Lists dofsOfCells;
    private final CellTree tree;
    private final CellMap map;
    private final int axes;
    private final boolean isSurface;
    private final double[] point = new double[3];
    private final double[] trial;
    private final double[] xi;
    private double[][] terms = new double[1][0];
    private int cell;
    private double squaredDistance;
    private boolean isInside;

    public TreeProbe(Layout layout, CellTree tree) {
        this.tree = tree;
        space = layout.space();
        dofsOfCells = layout.dofsOfCells();
        map = new CellMap(space);
        isSurface = Inside.isSurface(space.mesh());
        axes = space.mesh().ambientDimension();
        trial = new double[space.mesh().dimension()];
        xi = new double[trial.length];
    }

    @Override
    public boolean moveTo(double x, double y, double z) {
        return moveWithin(x, y, z, Double.POSITIVE_INFINITY);
    }

    /** Moves to a point if it lies in the mesh, and returns whether it does. It seeks no nearest point, so it fails fast. */
    boolean enter(double x, double y, double z) {
        return Double.isFinite(x + y + z) && moveWithin(x, y, z, Double.MIN_VALUE);
    }

    private boolean moveWithin(double x, double y, double z, double squaredReach) {
        point[0] = x;
        point[1] = y;
        point[2] = z;
        squaredDistance = squaredReach;
        isInside = false;
        tree.grid.search(point, candidate -> {
            consider(candidate);
            return squaredDistance == 0;
        });
        if (squaredDistance > 0) {
            search(tree.boxes(), 0, tree.cellCount);
        }
        Basis basis = space.basis(cell);
        if (terms[0].length < basis.size()) {
            terms = new double[1 + xi.length][basis.size()];
        }
        basis.evaluate(xi, terms);
        return isInside;
    }

    @Override
    public double value(double[] field) {
        return term(field, 0);
    }

    /** Returns the value of a field for term 0, and its derivative along ξ_a for term 1 + a. */
    double term(double[] field, int term) {
        double value = 0;
        for (int i = 0, size = dofsOfCells.size(cell); i < size; i++) {
            value += terms[term][i] * field[dofsOfCells.item(cell, i)];
        }
        return value;
    }

    /** Returns entry 3 · direction + axis of J⁻¹ in the middle of the cell. */
    double inverseJacobian(int entry) {
        return tree.affinePart(cell, map).numbers()[3 + entry];
    }

    private void search(CellBoxes boxes, int from, int to) {
        if (squaredDistance == 0 || !(boxes.squaredDistance(from, to, point, axes) < squaredDistance)) {
            return;
        }
        int middle = (from + to) >>> 1;
        if (to - from <= PointTree.LEAF) {
            for (int place = from; place < to && squaredDistance > 0; place++) {
                consider(boxes.order[place]);
            }
            return;
        }
        boolean lowerFirst =
                boxes.squaredDistance(from, middle, point, axes) <= boxes.squaredDistance(middle + 1, to, point, axes);
        search(boxes, lowerFirst ? from : middle + 1, lowerFirst ? middle : to);
        if (squaredDistance > 0) {
            consider(boxes.order[middle]);
            search(boxes, lowerFirst ? middle + 1 : from, lowerFirst ? to : middle);
        }
    }

    /** Moves to a cell if it is the nearest so far. A point outside it is drawn in toward its centre. */
    private void consider(int candidate) {
        CellShape shape = space.mesh().shape(candidate);
        double[] centre = Objects.requireNonNull(CENTRES.get(shape));
        CellTree.AffinePart part = tree.affinePart(candidate, map);
        placeAffinely(part.numbers(), centre);
        double excess = Side.excess(shape, trial);
        double off = 0;
        if ((!part.isExact() || isSurface) && excess < WORTH_INVERTING) {
            map.moveTo(candidate);
            off = map.invert(point, 0, trial) / map.size();
            if (off == Double.POSITIVE_INFINITY) {
                off = 0;
                placeAffinely(part.numbers(), centre);
                excess = Math.max(excess, WORTH_INVERTING);
            } else {
                excess = Side.excess(shape, trial);
            }
        }
        double inside = 1;
        double squared = 0;
        boolean holds = Inside.holds(space.mesh(), excess, isSurface ? off : 0);
        if (excess > ROUND_OFF || !holds) {
            double depth = -Side.excess(shape, centre);
            inside = depth / (depth + Math.max(0, excess));
            squared = isSurface && off > 0 ? Math.pow(off * map.size(), 2) : 0;
            for (int axis = 0; axis < axes; axis++) {
                double gap = (1 - inside) * (point[axis] - part.numbers()[axis]);
                squared += gap * gap;
            }
        }
        if (squared < squaredDistance || (holds && !isInside)) {
            isInside = holds;
            squaredDistance = squared;
            cell = candidate;
            for (int direction = 0; direction < xi.length; direction++) {
                xi[direction] = centre[direction] + inside * (trial[direction] - centre[direction]);
            }
        }
    }

    private void placeAffinely(double[] parts, double[] centre) {
        for (int direction = 0; direction < trial.length; direction++) {
            trial[direction] = centre[direction];
            for (int axis = 0; axis < axes; axis++) {
                trial[direction] += parts[3 + 3 * direction + axis] * (point[axis] - parts[axis]);
            }
        }
    }
}
