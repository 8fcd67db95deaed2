package org.meniscus.fem.internal.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meniscus.api.space.Space;
import org.meniscus.fem.spi.Slices;

/**
 * The order of unknowns and cells in memory, and the plan by which threads share the cells. Cells that follow each
 * other form <em>chunks</em>; chunks of one <em>colour</em> share no slice of unknowns, so threads can assemble them at once.
 * The plan depends on the space alone, never on the number of threads.
 */
public final class Layout {
    private static final int SMALLEST_CHUNK = 128;
    private static final int LARGEST_CHUNK = 16384;
    private static final int CHUNKS_WANTED = 24;

    private final Space space;
    private final Lists dofsOfCells;
    private final int[] numbers;
    private final int ownedCount;
    private final int[] cellOrder;
    private final int[] chunkOfCell;
    private final Lists chunksOfColours;

    /** The unknowns in {@code ghosts} come last. */
    public Layout(Space space, BitSet ghosts) {
        this.space = space;
        dofsOfCells =
                Lists.dofsOf(space, IntStream.range(0, space.mesh().cellCount()).toArray());
        numbers = Renumbering.of(dofsOfCells, space.dofCount(), space.mesh().dimension());
        ownedCount = numbers.length - ghosts.cardinality();
        if (!ghosts.isEmpty()) {
            int[] order = Lists.bucketed(
                            numbers.length,
                            2 * numbers.length,
                            dof -> numbers[dof] + (ghosts.get(dof) ? numbers.length : 0))
                    .items();
            IntStream.range(0, order.length).forEach(place -> numbers[order[place]] = place);
        }
        int[] dofs = dofsOfCells.items();
        Arrays.setAll(dofs, i -> numbers[dofs[i]]);

        int cells = dofsOfCells.count();
        cellOrder = Lists.bucketed(cells, space.dofCount(), this::lowestDof).items();
        int chunkSize = Math.max(SMALLEST_CHUNK, Math.min(LARGEST_CHUNK, Integer.highestOneBit(cells / CHUNKS_WANTED)));
        chunkOfCell = new int[cells];
        for (int place = 0; place < cells; place++) {
            chunkOfCell[cellOrder[place]] = place / chunkSize;
        }
        chunksOfColours = colour(chunkSize);
    }

    public Space space() {
        return space;
    }

    public int dofCount() {
        return space.dofCount();
    }

    public int ownedCount() {
        return ownedCount;
    }

    /** Returns the place in a field of each of the space's unknowns. */
    public int[] placesOfUnknowns() {
        return numbers;
    }

    /** Returns the unknowns of each cell, in the numbering of fields. */
    public Lists dofsOfCells() {
        return dofsOfCells;
    }

    /** Returns the cells, in the order that walks through a field from its start to its end. */
    public int[] cellOrder() {
        return cellOrder;
    }

    /** Returns whether one cell comes before another in that order. */
    public boolean precedes(int cell, int other) {
        return lowestDof(cell) == lowestDof(other) ? cell < other : lowestDof(cell) < lowestDof(other);
    }

    public int chunkCount() {
        return chunksOfColours.items().length;
    }

    public int chunk(int cell) {
        return chunkOfCell[cell];
    }

    public Lists chunksOfColours() {
        return chunksOfColours;
    }

    private int lowestDof(int cell) {
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < dofsOfCells.size(cell); i++) {
            lowest = Math.min(lowest, dofsOfCells.item(cell, i));
        }
        return lowest;
    }

    /** In each round, a chunk takes the colour if no chunk that took it before holds one of its slices. */
    private Lists colour(int chunkSize) {
        int chunks = (cellOrder.length + chunkSize - 1) / chunkSize;
        int[] colours = new int[chunks];
        BitSet open = new BitSet();
        open.set(0, chunks);
        int colour = 0;
        for (; !open.isEmpty(); colour++) {
            BitSet held = new BitSet(dofCount());
            for (int chunk = open.nextSetBit(0); chunk >= 0; chunk = open.nextSetBit(chunk + 1)) {
                int first = chunk * chunkSize;
                int end = Math.min(cellOrder.length, first + chunkSize);
                if (!anyDof(first, end, dof -> held.get(dof / Slices.HEIGHT))) {
                    anyDof(first, end, dof -> {
                        held.set(dof / Slices.HEIGHT);
                        return false;
                    });
                    colours[chunk] = colour;
                    open.clear(chunk);
                }
            }
        }
        return Lists.bucketed(chunks, colour, chunk -> colours[chunk]);
    }

    private boolean anyDof(int firstPlace, int endPlace, IntPredicate test) {
        for (int place = firstPlace; place < endPlace; place++) {
            for (int i = 0; i < dofsOfCells.size(cellOrder[place]); i++) {
                if (test.test(dofsOfCells.item(cellOrder[place], i))) {
                    return true;
                }
            }
        }
        return false;
    }
}
