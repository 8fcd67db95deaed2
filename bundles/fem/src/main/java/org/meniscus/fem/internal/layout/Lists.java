package org.meniscus.fem.internal.layout;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.meniscus.api.space.Space;

/**
 * Lists of numbers, one after the other in one array.
 *
 * @param starts of each list in {@code items}, and the total at the end
 */
public record Lists(int[] starts, int[] items) {
    /** Returns the unknowns of some cells of a space. */
    public static Lists dofsOf(Space space, int[] chosen) {
        int cells = chosen.length;
        int[] starts = new int[cells + 1];
        int largest = 0;
        for (int cell = 0; cell < cells; cell++) {
            int size = space.basis(chosen[cell]).size();
            starts[cell + 1] = Math.addExact(starts[cell], size);
            largest = Math.max(largest, size);
        }
        int[] items = new int[starts[cells]];
        int[] dofs = new int[largest];
        for (int cell = 0; cell < cells; cell++) {
            space.dofs(chosen[cell], dofs);
            System.arraycopy(dofs, 0, items, starts[cell], starts[cell + 1] - starts[cell]);
        }
        return new Lists(starts, items);
    }

    /** Returns, for each key below {@code keyCount}, the numbers below {@code count} that have it, in rising order. */
    public static Lists bucketed(int count, int keyCount, IntUnaryOperator key) {
        int[] keys = new int[count];
        Arrays.setAll(keys, key);
        return new Lists(IntStream.rangeClosed(0, count).toArray(), keys).transposed(keyCount);
    }

    /** Returns the items of some lists in turn. A stream would be more for the JVM to compile than a short run repays. */
    public static int[] joined(int[][] lists) {
        int count = 0;
        for (int[] list : lists) {
            count += list.length;
        }
        int[] items = new int[count];
        for (int list = 0, filled = 0; filled < count; filled += lists[list++].length) {
            System.arraycopy(lists[list], 0, items, filled, lists[list].length);
        }
        return items;
    }

    /** Sorts some numbers in place, and returns each once. */
    public static int[] sortedDistinct(int[] numbers) {
        Arrays.sort(numbers);
        int count = 0;
        for (int number : numbers) {
            if (count == 0 || number != numbers[count - 1]) {
                numbers[count++] = number;
            }
        }
        return Arrays.copyOf(numbers, count);
    }

    public int count() {
        return starts.length - 1;
    }

    public int size(int list) {
        return starts[list + 1] - starts[list];
    }

    public int item(int list, int index) {
        return items[starts[list] + index];
    }

    public int[] list(int list) {
        return Arrays.copyOfRange(items, starts[list], starts[list + 1]);
    }

    /** Returns, for each number below {@code itemCount}, the lists that hold it, in rising order. */
    public Lists transposed(int itemCount) {
        int[] firsts = new int[itemCount + 1];
        for (int item : items) {
            firsts[item + 1]++;
        }
        for (int item = 0; item < itemCount; item++) {
            firsts[item + 1] += firsts[item];
        }
        int[] next = firsts.clone();
        int[] holders = new int[items.length];
        for (int list = 0; list < count(); list++) {
            for (int i = starts[list]; i < starts[list + 1]; i++) {
                holders[next[items[i]]++] = list;
            }
        }
        return new Lists(firsts, holders);
    }
}
