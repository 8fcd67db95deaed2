package org.meniscus.fem.internal.location;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.batch.BatchContext;

/**
 * An index of the cells by position: a tree of boxes, which serves however graded the mesh is, and an even grid,
 * which mostly makes the tree unnecessary.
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

    final CellGrid grid;

    public CellTree(BatchContext context) {
        space = context.layout().space();
        int cells = space.mesh().cellCount();
        int axes = space.mesh().ambientDimension();
        cellCount = cells;
        affineParts = new AtomicReferenceArray<>(cells);
        double[] ofCells = new double[6 * cells];
        context.threads().run((cells + CELLS_A_TASK - 1) / CELLS_A_TASK, (task, thread) -> {
            CellMap map = new CellMap(space);
            for (int cell = task * CELLS_A_TASK; cell < Math.min(cells, (task + 1) * CELLS_A_TASK); cell++) {
                map.moveTo(cell);
                map.bounds(ofCells, 6 * cell);
            }
        });
        boxes = () -> new CellBoxes(space.mesh(), ofCells);
        grid = new CellGrid(axes, ofCells);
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

    /** Returns the tree, which is built when the grid first fails. */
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
}
