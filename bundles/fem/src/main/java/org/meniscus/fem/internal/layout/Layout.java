package org.meniscus.fem.internal.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meniscus.api.space.Space;
import org.meniscus.fem.spi.Slices;

/**
 * The order of unknowns and cells in memory, and the plan by which threads share the cells. Cells that follow each
 * other form <em>chunks</em>; of two that share a slice of unknowns, the one of the lower <em>colour</em> goes first.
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
    private final int[][] earlierChunks;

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
        earlierChunks = earlier(chunkSize);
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
        return earlierChunks.length;
    }

    public int chunk(int cell) {
        return chunkOfCell[cell];
    }

    /** Returns for each chunk those that must be assembled before it. */
    public int[][] earlierChunks() {
        return earlierChunks;
    }

    private int lowestDof(int cell) {
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < dofsOfCells.size(cell); i++) {
            lowest = Math.min(lowest, dofsOfCells.item(cell, i));
        }
        return lowest;
    }

    /** Each chunk in turn takes the lowest colour that none of its neighbours has, so that chains of waiting are short. */
    private int[][] earlier(int chunkSize) {
        BitSet[] neighbours = neighbours(chunkSize);
        int[] colours = new int[neighbours.length];
        for (int chunk = 0; chunk < colours.length; chunk++) {
            BitSet taken = new BitSet();
            neighbours[chunk].get(0, chunk).stream().forEach(other -> taken.set(colours[other]));
            colours[chunk] = taken.nextClearBit(0);
        }
        int[][] earlier = new int[colours.length][];
        Arrays.setAll(
                earlier,
                chunk -> neighbours[chunk].stream()
                        .filter(other -> colours[other] < colours[chunk])
                        .toArray());
        return earlier;
    }

    /** Returns for each chunk the others that hold one of its slices. */
    private BitSet[] neighbours(int chunkSize) {
        BitSet[] neighbours = new BitSet[(cellOrder.length + chunkSize - 1) / chunkSize];
        Arrays.setAll(neighbours, chunk -> new BitSet());
        int[][] holders = new int[dofCount() / Slices.HEIGHT + 1][];
        Arrays.fill(holders, new int[0]);
        for (int cell : cellOrder) {
            int chunk = chunkOfCell[cell];
            for (int i = 0; i < dofsOfCells.size(cell); i++) {
                int slice = dofsOfCells.item(cell, i) / Slices.HEIGHT;
                int[] known = holders[slice];
                if (known.length == 0 || known[known.length - 1] != chunk) {
                    for (int other : known) {
                        neighbours[chunk].set(other);
                        neighbours[other].set(chunk);
                    }
                    holders[slice] = Arrays.copyOf(known, known.length + 1);
                    holders[slice][known.length] = chunk;
                }
            }
        }
        return neighbours;
    }
}
