package org.meniscus.fem.spi;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Where a batch's cell matrices go among the values of a matrix in {@link Slices}. In a regular part of a mesh, entries
 * that follow each other fill part of a stack, and are added a vector at a time. The rest of that stack is written too,
 * unchanged, so no other thread may be at work in its slice.
 *
 * @param first the place from which the others count, so that like batches can share their arrays
 * @param stacks for each in turn: the index that goes with its top, the place of its top, and a bit for each row that takes an entry
 * @param singles the index and the place of each other entry; or, if there are no stacks, just the place of each
 */
public record Stacks(int first, int[] stacks, int[] singles) {
    private static final int HEIGHT = Slices.HEIGHT;

    /** Takes the place of each entry. Each array that is kept goes through {@code shared}. */
    public static Stacks of(int[] places, UnaryOperator<int[]> shared) {
        int first = places[0];
        int[] stacks = new int[3 * (places.length / 2)];
        int[] singles = new int[2 * places.length];
        int inStacks = 0;
        int inSingles = 0;
        for (int i = 0; i < places.length; ) {
            int row = places[i] % HEIGHT;
            int length = 1;
            while (row + length < HEIGHT && i + length < places.length && places[i + length] == places[i] + length) {
                length++;
            }
            if (length > 1 && i >= row && i - row + HEIGHT <= places.length) {
                stacks[inStacks++] = i - row;
                stacks[inStacks++] = places[i] - row - first;
                stacks[inStacks++] = ((1 << length) - 1) << row;
                i += length;
            } else {
                singles[inSingles++] = i;
                singles[inSingles++] = places[i++] - first;
            }
        }
        // Where few entries follow each other, the plain list is shorter and as fast.
        if (inStacks + inSingles < places.length) {
            return new Stacks(
                    first,
                    shared.apply(Arrays.copyOf(stacks, inStacks)),
                    shared.apply(Arrays.copyOf(singles, inSingles)));
        }
        int[] all = new int[places.length];
        Arrays.setAll(all, i -> places[i] - first);
        return new Stacks(first, new int[0], shared.apply(all));
    }

    /** Adds the single entries to the matrix's values. */
    public void addSingles(double[] own, double[] values) {
        Places.addSingles(first, singles, stacks.length == 0, own, values);
    }
}
