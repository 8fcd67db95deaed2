package org.meniscus.fem.internal.location;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.batch.BatchContext;
import org.meniscus.fem.internal.batch.BatchedPoints;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.internal.reference.Side;

/** Points found in the mesh. Of the cells that hold one, it goes to the one that fits best, and of equals to the first in memory. */
public final class PointLocation implements LocatedPoints {
    private static final int POINTS_A_TASK = 256;

    private final boolean[] isInside;
    private final Consumer<double[]> merge;
    private final int[] found;
    private final BatchedPoints sites;

    /** Takes the cell of each point that this rank evaluates, else -1, and how the ranks' values are put together. */
    private PointLocation(
            BatchContext context, int[] cells, double[][] xi, boolean[] isInside, Consumer<double[]> merge) {
        this.isInside = isInside;
        this.merge = merge;
        int[] inside =
                IntStream.range(0, cells.length).filter(i -> cells[i] >= 0).toArray();
        found = inside;
        // Points that are one instance share their tables.
        IdentityHashMap<double[], Rule> shared = new IdentityHashMap<>();
        Rule[] rules = Arrays.stream(inside)
                .mapToObj(i -> shared.computeIfAbsent(xi[i], Rule::at))
                .toArray(Rule[]::new);
        sites = new BatchedPoints(
                context, Arrays.stream(inside).map(i -> cells[i]).toArray(), site -> rules[site], true);
    }

    public static LocatedPoints inCells(BatchContext context, int[] cells, double[][] xi) {
        boolean[] all = new boolean[cells.length];
        Arrays.fill(all, true);
        return new PointLocation(context, cells, xi, all, values -> {});
    }

    public static LocatedPoints locate(BatchContext context, CellTree tree, double[] coordinates, boolean onAllRanks) {
        Space space = context.layout().space();
        Mesh mesh = space.mesh();
        int count = coordinates.length / 3;
        int[] cells = new int[count];
        double[][] xi = new double[count][];
        double[] misfit = new double[count];
        Arrays.fill(cells, -1);
        Arrays.fill(misfit, Double.POSITIVE_INFINITY);
        context.threads().run((count + POINTS_A_TASK - 1) / POINTS_A_TASK, (task, thread) -> {
            CellMap map = new CellMap(space);
            IntStream.range(task * POINTS_A_TASK, Math.min(count, (task + 1) * POINTS_A_TASK))
                    .forEach(point -> {
                        double[] x = Arrays.copyOfRange(coordinates, 3 * point, 3 * point + 3);
                        int end = Double.isFinite(x[0] + x[1] + x[mesh.ambientDimension() - 1]) ? mesh.cellCount() : 0;
                        tree.boxes().forEachAround(0, end, x, mesh.ambientDimension(), cell -> {
                            map.moveTo(cell);
                            if (map.isNear(x, Inside.margin(mesh) * map.size())) {
                                double[] guess = map.shape().centre();
                                double off = map.invert(x, 0, guess) / map.size();
                                double beyond = Math.max(0, Side.excess(map.shape(), guess));
                                double wrong = beyond + (Inside.isSurface(mesh) ? off : 0);
                                if (Inside.holds(mesh, beyond, off)
                                        && (wrong < misfit[point]
                                                || (wrong == misfit[point]
                                                        && context.layout().precedes(cell, cells[point])))) {
                                    misfit[point] = wrong;
                                    cells[point] = cell;
                                    xi[point] = guess;
                                }
                            }
                        });
                    });
        });
        if (onAllRanks) {
            return onBestRanks(context, cells, xi, misfit);
        }
        boolean[] isInside = new boolean[count];
        IntStream.range(0, count).forEach(point -> isInside[point] = cells[point] >= 0);
        return new PointLocation(context, cells, xi, isInside, values -> {});
    }

    /** Each point goes to the lowest of the ranks that it fits best. */
    private static LocatedPoints onBestRanks(BatchContext context, int[] cells, double[][] xi, double[] misfit) {
        Communicator communicator = context.communicator();
        double[] least = misfit.clone();
        communicator.reduce(least, Communicator.Reduction.MIN);
        double[] ranks = new double[cells.length];
        Arrays.setAll(
                ranks,
                point ->
                        cells[point] >= 0 && misfit[point] == least[point] ? communicator.rank() : communicator.size());
        communicator.reduce(ranks, Communicator.Reduction.MIN);
        boolean[] isInside = new boolean[cells.length];
        for (int point = 0; point < cells.length; point++) {
            isInside[point] = ranks[point] < communicator.size();
            cells[point] = ranks[point] == communicator.rank() ? cells[point] : -1;
        }
        return new PointLocation(
                context, cells, xi, isInside, values -> communicator.reduce(values, Communicator.Reduction.SUM));
    }

    @Override
    public int count() {
        return isInside.length;
    }

    @Override
    public boolean isInside(int point) {
        return isInside[point];
    }

    @Override
    public double[][] evaluate(int count, Function<Batch, double[][]> quantities) {
        double[][] values = new double[count][isInside.length];
        sites.collect(quantities, site -> found[site], values);
        for (double[] ofQuantity : values) {
            merge.accept(ofQuantity);
            for (int point = 0; point < isInside.length; point++) {
                ofQuantity[point] = isInside[point] ? ofQuantity[point] : Double.NaN;
            }
        }
        return values;
    }
}
