package org.meniscus.fem.internal.location;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.batch.BatchContext;

/**
 * An index of the cells by position: a tree of boxes, which serves however graded the mesh is, and an even grid of
 * first guesses, which mostly makes the tree unnecessary.
 */
public final class CellTree {
    /** The numbers of a cell's affine part, as {@link CellMap#affinePart} writes them. */
    private static final int AFFINE = 12;

    private static final int CELLS_A_TASK = 1024;

    /** The image of a cell's centre and J⁻¹ there, and whether they are the whole map. */
    record AffinePart(double[] numbers, boolean isExact) {}

    final int cellCount;
    private final Space space;
    private final AtomicReferenceArray<AffinePart> affineParts;
    private Supplier<CellBoxes> boxes;
    private volatile @Nullable CellBoxes built;

    private final int[] counts = {1, 1, 1};
    private final double[] origin = new double[3];
    private final double[] binsPerLength = new double[3];
    private final int[] guesses;

    public CellTree(BatchContext context) {
        space = context.layout().space();
        int cells = space.mesh().cellCount();
        int axes = space.mesh().ambientDimension();
        cellCount = cells;
        affineParts = new AtomicReferenceArray<>(cells);
        double[] centres = new double[3 * cells];
        double[] ofCells = new double[6 * cells];
        context.threads().run((cells + CELLS_A_TASK - 1) / CELLS_A_TASK, (task, thread) -> {
            CellMap map = new CellMap(space);
            double[][] box = new double[2][3];
            for (int cell = task * CELLS_A_TASK; cell < Math.min(cells, (task + 1) * CELLS_A_TASK); cell++) {
                map.moveTo(cell);
                map.meanPoint(centres, 3 * cell);
                map.bounds(1e-9 * map.size(), box[0], box[1]);
                System.arraycopy(box[0], 0, ofCells, 6 * cell, 3);
                System.arraycopy(box[1], 0, ofCells, 6 * cell + 3, 3);
            }
        });
        boxes = () -> new CellBoxes(space.mesh(), centres, ofCells);

        double[] all = Arrays.copyOf(ofCells, 6);
        for (int box = 0; box < ofCells.length; box += 6) {
            for (int axis = 0; axis < 3; axis++) {
                all[axis] = Math.min(all[axis], ofCells[box + axis]);
                all[3 + axis] = Math.max(all[3 + axis], ofCells[box + 3 + axis]);
            }
        }
        double volume = IntStream.range(0, axes)
                .mapToDouble(axis -> all[3 + axis] - all[axis])
                .reduce(1, (a, b) -> a * b);
        for (int axis = 0; axis < axes; axis++) {
            double length = all[3 + axis] - all[axis];
            int room = cells / (counts[0] * counts[1]) * 2 + 1;
            counts[axis] = (int) Math.max(1, Math.min(room, Math.round(length / Math.pow(volume / cells, 1.0 / axes))));
            origin[axis] = all[axis];
            binsPerLength[axis] = counts[axis] / length;
        }
        guesses = new int[counts[0] * counts[1] * counts[2]];
        for (int cell = 0; cell < cells; cell++) {
            guesses[bin(centres, 3 * cell)] = cell;
        }
    }

    /** Returns a cell's affine part, found with the caller's map when first asked for. A few probes never meet most cells. */
    AffinePart affinePart(int cell, CellMap map) {
        AffinePart part = affineParts.get(cell);
        if (part == null) {
            double[] numbers = new double[AFFINE];
            map.moveTo(cell);
            map.affinePart(map.shape().centre(), numbers, 0);
            part = new AffinePart(numbers, space.geometry(cell).degree() == 1 && hasOneJacobian(map, numbers));
            affineParts.set(cell, part);
        }
        return part;
    }

    /** A map of degree 1 is affine if two opposite corners have the Jacobian of the centre. */
    private static boolean hasOneJacobian(CellMap map, double[] parts) {
        double[] atCorner = new double[AFFINE];
        for (int corner = 0;
                corner < map.shape().cornerCount() && !map.shape().isSimplex();
                corner += map.shape().cornerCount() - 2) {
            map.affinePart(map.shape().point(corner), atCorner, 0);
            for (int i = 3; i < AFFINE; i++) {
                if (Math.abs(atCorner[i] - parts[i]) * map.size() > 1e-10) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the tree, which is built when a guess first fails. */
    CellBoxes boxes() {
        CellBoxes known = built;
        return known == null ? build() : known;
    }

    private synchronized CellBoxes build() {
        CellBoxes made = boxes.get();
        boxes = () -> made; // lets go of what it was built from
        built = made;
        return made;
    }

    /** Returns a cell that is likely to hold a point. */
    int guess(double[] point) {
        return guesses[bin(point, 0)];
    }

    private int bin(double[] points, int offset) {
        int bin = 0;
        for (int axis = 2; axis >= 0; axis--) {
            int index = (int) ((points[offset + axis] - origin[axis]) * binsPerLength[axis]);
            bin = bin * counts[axis] + Math.max(0, Math.min(counts[axis] - 1, index));
        }
        return bin;
    }
}
