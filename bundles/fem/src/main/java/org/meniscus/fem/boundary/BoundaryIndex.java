package org.meniscus.fem.boundary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.fem.internal.reference.Side;

/** Numbers this rank's sides of the boundary, from 0, and tells on which of them the points of a batch lie. */
public final class BoundaryIndex {
    /** More than any cell has sides. */
    static final int SIDE_SLOTS = 8;

    private final Discretization discretization;
    private final Mesh mesh;

    /** Each a cell and its side, rising. */
    private final long[] keys;

    public BoundaryIndex(Discretization discretization) {
        this.discretization = discretization;
        mesh = discretization.space().mesh();
        long[][] ofBatches = new long[discretization.boundary().batchCount()][];
        discretization.boundary().forEach(batch -> ofBatches[batch.index()] = nearestSides(batch, key -> true));
        keys = Arrays.stream(ofBatches).flatMapToLong(Arrays::stream).sorted().toArray();
    }

    private static long key(int cell, int side) {
        return (long) SIDE_SLOTS * cell + side;
    }

    /** Returns the key of each lane's allowed side that is nearest to the middle of its points, or -1. */
    private static long[] nearestSides(Batch batch, LongPredicate isAllowed) {
        long[] nearest = new long[batch.lanes()];
        int[] order = {};
        for (int lane = 0; lane < nearest.length; lane++) {
            if (lane == 0 || batch.referencePoint(lane) != batch.referencePoint(lane - 1)) {
                order = nearestFirst(batch, lane);
            }
            nearest[lane] = -1;
            for (int i = 0; i < order.length && nearest[lane] < 0; i++) {
                long key = key(batch.cells()[lane], order[i]);
                nearest[lane] = isAllowed.test(key) ? key : -1;
            }
        }
        return nearest;
    }

    private static int[] nearestFirst(Batch batch, int lane) {
        List<Side> sides = Side.of(batch.shape());
        double[] inside = new double[sides.size()];
        for (int side = 0; side < inside.length; side++) {
            for (int p = lane; p < batch.size(); p += batch.lanes()) {
                inside[side] -= sides.get(side).beyond(batch.referencePoint(p));
            }
        }
        return IntStream.range(0, inside.length)
                .boxed()
                .sorted(Comparator.comparingDouble(side -> inside[side]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public Discretization discretization() {
        return discretization;
    }

    public int count() {
        return keys.length;
    }

    public int cell(int number) {
        return (int) (keys[number] / SIDE_SLOTS);
    }

    /** Returns the place of a side among those of its cell. */
    public int side(int number) {
        return (int) (keys[number] % SIDE_SLOTS);
    }

    /** Returns the number of a cell's side; negative if that is not on the boundary. */
    public int number(int cell, int side) {
        return Arrays.binarySearch(keys, key(cell, side));
    }

    /** Returns the side nearest to each lane's points; negative for a cell that has none on the boundary. */
    public int[] sidesOf(Batch batch) {
        return batch.cached(
                keys,
                int[].class,
                () -> Arrays.stream(nearestSides(batch, key -> Arrays.binarySearch(keys, key) >= 0))
                        .mapToInt(key -> Arrays.binarySearch(keys, key))
                        .toArray());
    }

    /** Returns the middle of each side. */
    public LocatedPoints middles() {
        Map<CellShape, double[][]> ofShapes = new EnumMap<>(CellShape.class);
        double[][] xi = new double[count()][];
        Arrays.setAll(
                xi,
                number -> ofShapes.computeIfAbsent(
                                mesh.shape(cell(number)),
                                shape -> Arrays.stream(shape.sides())
                                        .map(shape::point)
                                        .toArray(double[][]::new))[side(number)]);
        return discretization.locate(IntStream.range(0, count()).map(this::cell).toArray(), xi);
    }
}
