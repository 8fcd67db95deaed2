package org.meniscus.fem.internal;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.batch.Sites;
import org.meniscus.fem.internal.batch.Workshop;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.internal.reference.Side;

/** Points found in the mesh, by showing each cell the points in its box. */
final class PointLocation implements LocatedPoints {
    /** How far outside a cell, in elements, a point still counts as in it. */
    private static final double SLACK = 1e-6;
    /** The same for the distance from a surface, which flat cells only approximate. */
    private static final double SURFACE_SLACK = 0.1;

    private final boolean[] isInside;
    private final Consumer<double[]> merge;
    private final int[] found;
    private final Sites sites;

    /** Takes the cell of each point that this rank evaluates, else -1, and how the ranks' values are put together. */
    private PointLocation(Workshop workshop, int[] cells, double[][] xi, boolean[] isInside, Consumer<double[]> merge) {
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
        sites = new Sites(workshop, Arrays.stream(inside).map(i -> cells[i]).toArray(), site -> rules[site], true);
    }

    static LocatedPoints inCells(Workshop workshop, int[] cells, double[][] xi) {
        boolean[] all = new boolean[cells.length];
        Arrays.fill(all, true);
        return new PointLocation(workshop, cells, xi, all, values -> {});
    }

    static LocatedPoints locate(Workshop workshop, double[] coordinates) {
        Space space = workshop.layout().space();
        boolean surface = space.mesh().dimension() < space.mesh().ambientDimension();
        double offSlack = surface ? SURFACE_SLACK : SLACK;
        int count = coordinates.length / 3;
        int[] cells = new int[count];
        double[][] xi = new double[count][];
        double[] misfit = new double[count];
        Arrays.fill(cells, -1);
        Arrays.fill(misfit, Double.POSITIVE_INFINITY);
        PointTree tree = new PointTree(coordinates, space.mesh().ambientDimension());
        CellMap map = new CellMap(space);
        double[] lower = new double[3];
        double[] upper = new double[3];
        for (int cell : workshop.layout().cellOrder()) {
            map.moveTo(cell);
            map.bounds(offSlack * map.size(), lower, upper);
            tree.forEachWithin(lower, upper, point -> {
                if (misfit[point] == 0) {
                    return;
                }
                double[] guess = map.shape().centre();
                double off = map.invert(coordinates, 3 * point, guess) / map.size();
                double beyond = Math.max(0, Side.excess(map.shape(), guess));
                double wrong = beyond + (surface ? off : 0);
                if (off <= offSlack && beyond <= SLACK + off && wrong < misfit[point]) {
                    misfit[point] = wrong;
                    cells[point] = cell;
                    xi[point] = guess;
                }
            });
        }
        return onBestRanks(workshop, cells, xi, misfit);
    }

    /** Each point goes to the lowest of the ranks that it fits best. */
    private static LocatedPoints onBestRanks(Workshop workshop, int[] cells, double[][] xi, double[] misfit) {
        Communicator communicator = workshop.communicator();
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
                workshop, cells, xi, isInside, values -> communicator.reduce(values, Communicator.Reduction.SUM));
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
