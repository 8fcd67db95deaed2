package org.meniscus.fem.internal.batch;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.spi.Places;

/** Derives a group's unknowns, tables and geometry from the space when a visit first needs them. */
final class GroupData {
    private final BatchContext context;
    private final Space space;
    final Group group;
    private final Arena arena;
    private final boolean lasting;
    private final int lanes;
    private @Nullable Tables tables;
    private @Nullable Metric metric;

    GroupData(BatchContext context, Group group, Arena arena, boolean lasting) {
        this.context = context;
        this.group = group;
        this.arena = arena;
        this.lasting = lasting;
        space = context.layout().space();
        lanes = group.lanes;
        tables = group.sharedTables != null ? group.sharedTables : group.laneTables;
        metric = group.metric;
    }

    int[] dofs() {
        int[] dofs = group.dofs;
        if (dofs == null) {
            dofs = new int[group.functions * lanes];
            for (int lane = 0; lane < lanes; lane++) {
                for (int i = 0; i < group.functions; i++) {
                    dofs[i * lanes + lane] = context.layout().dofsOfCells().item(group.cells[lane], i);
                }
            }
            group.dofs = dofs;
        }
        return dofs;
    }

    /** A batch that is visited once or twice would spend more on finding its runs than they save. */
    Places places() {
        if (group.places == null) {
            group.places = lasting ? Places.of(dofs(), context.distinct::shared) : new Places(0, new int[0], dofs());
        }
        return group.places;
    }

    int[] stretches() {
        if (group.stretches == null) {
            int[] distinct = Lists.sortedDistinct(dofs().clone());
            int[] found = new int[2 * distinct.length];
            int filled = 0;
            for (int dof : distinct) {
                if (filled == 0 || found[filled - 1] < dof) {
                    found[filled] = dof;
                    filled += 2;
                }
                found[filled - 1] = dof + 1;
            }
            group.stretches = Arrays.copyOf(found, filled);
        }
        return group.stretches;
    }

    /** May take arrays from the arena that last for the visit. */
    Tables tables() {
        if (tables == null) {
            long bytes = 2L * Double.BYTES * (1 + group.shape.dimension()) * group.functions * size();
            boolean keep = lasting && context.mayKeep(bytes);
            LaneTables made = tabulate(space::basis, keep ? new Arena() : arena);
            group.laneTables = keep ? made : null;
            tables = made;
        }
        return tables;
    }

    Metric metric() {
        if (metric == null) {
            int mark = arena.mark();
            Tables geometry = geometry();
            double[][] points = controlPoints(true);
            double[][][] jacobian = new double[group.shape.dimension()][][];
            for (int direction = 0; direction < jacobian.length; direction++) {
                jacobian[direction] = arena.take(3, size());
                for (int axis = 0; axis < 3; axis++) {
                    geometry.evaluate(1 + direction, points[axis], jacobian[direction][axis], lanes);
                }
            }
            metric = Metric.of(
                    jacobian,
                    group.rules,
                    space.mesh().ambientDimension(),
                    lasting ? context.distinct::shared : values -> values);
            group.metric = lasting ? metric : null;
            arena.release(mark);
        }
        return metric;
    }

    /** Returns the data of the cells' centroids, if the cells last and are straight linear simplices. */
    @Nullable
    GroupData atCentroids() {
        Group centroids = centroids();
        return centroids == null ? null : new GroupData(context, centroids, arena, lasting);
    }

    @Nullable
    Group centroids() {
        if (group.centroids == null) {
            SharedTables reduced = lasting && group.sharedTables != null ? group.sharedTables.atCentroid() : null;
            if (reduced == null || metric().ruleWeights().length == 0) {
                return null;
            }
            Rule[] rules = new Rule[lanes];
            Arrays.fill(rules, reduced.rule);
            Group centroids = new Group(group.sites, group.cells, rules, space.basis(group.cells[0]), reduced, null);
            centroids.index = group.index;
            centroids.dofs = dofs();
            centroids.places = places();
            centroids.metric = metric().atCentroids(reduced.rule.weight(0), context.distinct::shared);
            group.centroids = centroids;
        }
        return group.centroids;
    }

    double[][] positions() {
        double[][] positions = arena.take(3, size());
        int mark = arena.mark();
        Tables geometry = geometry();
        double[][] points = controlPoints(false);
        for (int axis = 0; axis < 3; axis++) {
            geometry.evaluate(0, points[axis], positions[axis], lanes);
        }
        arena.release(mark);
        return positions;
    }

    void requireSoundCells() {
        Metric checked = metric();
        if (checked.faultyLane() < 0) {
            return;
        }
        int cell = group.cells[checked.faultyLane()];
        String name = "element " + space.mesh().label(cell);
        if (checked.tangled()) {
            throw new InputException("tangled cell: the Jacobian of " + name + " changes sign");
        }
        throw new InputException(
                group.shape.dimension() == 2
                        ? "zero area: the corners of " + name + " are collinear"
                        : "zero volume: the corners of " + name + " lie in one plane");
    }

    private int size() {
        return group.points * lanes;
    }

    private Tables geometry() {
        return group.sharedGeometry != null ? group.sharedGeometry : tabulate(space::geometry, arena);
    }

    private LaneTables tabulate(IntFunction<Basis> bases, Arena memory) {
        int functions = bases.apply(group.cells[0]).size();
        int terms = 1 + group.shape.dimension();
        double[][] byPoint = memory.take(terms, functions * size());
        double[][] byFunction = memory.take(terms, functions * size());
        for (int lane = 0; lane < lanes; lane++) {
            LaneTables.fill(bases.apply(group.cells[lane]), group.rules[lane], byPoint, byFunction, lane, lanes);
        }
        return new LaneTables(functions, group.points, byPoint, byFunction, context.kernels());
    }

    /** Returns [axis][k][l]; relative to each cell's first point, derivatives lose no digits far from the origin. */
    private double[][] controlPoints(boolean relative) {
        int count = space.geometry(group.cells[0]).size();
        double[][] points = arena.take(3, count * lanes);
        double[] ofCell = arena.take(3 * count);
        for (int lane = 0; lane < lanes; lane++) {
            space.controlPoints(group.cells[lane], ofCell);
            for (int axis = 0; axis < 3; axis++) {
                double origin = relative ? ofCell[axis] : 0;
                for (int k = 0; k < count; k++) {
                    points[axis][k * lanes + lane] = ofCell[3 * k + axis] - origin;
                }
            }
        }
        return points;
    }
}
