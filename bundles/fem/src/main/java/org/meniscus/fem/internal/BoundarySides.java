package org.meniscus.fem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.batch.BatchContext;
import org.meniscus.fem.internal.batch.BatchedPoints;
import org.meniscus.fem.internal.layout.Layout;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.internal.reference.Quadrature;
import org.meniscus.fem.internal.reference.Rule;

/**
 * Finds the boundary from the space alone. The functions that do not vanish on a side are the same from both of its
 * cells, so a side whose set of functions occurs once lies on the boundary.
 */
final class BoundarySides {
    private static final double VANISHING = 1e-13;
    /** Bases that belong to one cell each would fill a cache to no purpose. */
    private static final int MOST_CACHED = 4096;

    private final Space space;
    private final Lists dofsOfCells;
    private final Lists cellsOfDofs;
    private final Map<Basis, int[][]> functionsOnSides = new ConcurrentHashMap<>();

    private BoundarySides(Layout layout) {
        space = layout.space();
        dofsOfCells = layout.dofsOfCells();
        cellsOfDofs = dofsOfCells.transposed(layout.dofCount());
    }

    static BatchedPoints of(BatchContext context) {
        BoundarySides finder = new BoundarySides(context.layout());
        int[] order = context.layout().cellOrder();
        byte[] masks = new byte[order.length];
        int tasks = context.layout().chunkCount();
        context.threads().run(tasks, (task, thread) -> {
            for (long i = (long) order.length * task / tasks; i < (long) order.length * (task + 1) / tasks; i++) {
                masks[(int) i] = finder.boundaryMask(order[(int) i]);
            }
        });
        List<CellSide> open = new ArrayList<>();
        for (int i = 0; i < order.length; i++) {
            for (int side = 0; masks[i] >> side != 0; side++) {
                if (((masks[i] >> side) & 1) == 1) {
                    open.add(new CellSide(order[i], side));
                }
            }
        }
        boolean[] betweenRanks = context.communicator()
                .isGivenElsewhere(open.stream().map(finder::unknownsOn).toList());
        List<CellSide> sides = IntStream.range(0, open.size())
                .filter(i -> !betweenRanks[i])
                .mapToObj(open::get)
                .toList();
        return new BatchedPoints(
                context, sides.stream().mapToInt(CellSide::cell).toArray(), site -> finder.rule(sides.get(site)), true);
    }

    private record CellSide(int cell, int side) {}

    private int[] unknownsOn(CellSide side) {
        return Arrays.stream(functionsOnSides(space.basis(side.cell))[side.side])
                .map(function -> dofsOfCells.item(side.cell, function))
                .toArray();
    }

    private Rule rule(CellSide side) {
        return Quadrature.onSide(
                space.mesh().shape(side.cell), BatchedDiscretization.degree(space, side.cell), side.side);
    }

    /** Returns a bit for each side of a cell that no other cell has. */
    private byte boundaryMask(int cell) {
        int[][] sides = functionsOnSides(space.basis(cell));
        int mask = 0;
        for (int side = 0; side < sides.length; side++) {
            if (!hasNeighbour(cell, sides[side])) {
                mask |= 1 << side;
            }
        }
        return (byte) mask;
    }

    private boolean hasNeighbour(int cell, int[] functions) {
        int first = dofsOfCells.item(cell, functions[0]);
        for (int c = 0; c < cellsOfDofs.size(first); c++) {
            int other = cellsOfDofs.item(first, c);
            if (other != cell && holdsAll(other, cell, functions) && hasSideOf(other, cell, functions)) {
                return true;
            }
        }
        return false;
    }

    private boolean holdsAll(int other, int cell, int[] functions) {
        for (int f = functions.length - 1; f > 0; f--) {
            if (indexIn(other, dofsOfCells.item(cell, functions[f])) < 0) {
                return false;
            }
        }
        return true;
    }

    private boolean hasSideOf(int other, int cell, int[] functions) {
        int[] wanted = new int[functions.length];
        Arrays.setAll(wanted, f -> indexIn(other, dofsOfCells.item(cell, functions[f])));
        Arrays.sort(wanted);
        for (int[] side : functionsOnSides(space.basis(other))) {
            if (Arrays.equals(side, wanted)) {
                return true;
            }
        }
        return false;
    }

    private int indexIn(int cell, int dof) {
        for (int i = 0; i < dofsOfCells.size(cell); i++) {
            if (dofsOfCells.item(cell, i) == dof) {
                return i;
            }
        }
        return -1;
    }

    private int[][] functionsOnSides(Basis basis) {
        int[][] sides = functionsOnSides.get(basis);
        if (sides == null) {
            CellShape shape = basis.shape();
            double[][] terms = new double[1 + shape.dimension()][basis.size()];
            sides = Arrays.stream(shape.sides())
                    .map(corners -> {
                        basis.evaluate(shape.point(corners), terms);
                        return IntStream.range(0, basis.size())
                                .filter(i -> terms[0][i] > VANISHING)
                                .toArray();
                    })
                    .toArray(int[][]::new);
            if (functionsOnSides.size() >= MOST_CACHED) {
                functionsOnSides.clear();
            }
            functionsOnSides.put(basis, sides);
        }
        return sides;
    }
}
