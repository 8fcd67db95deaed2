package org.meniscus.fem.spi;

import java.util.Arrays;
import org.meniscus.api.space.Communicator;

/**
 * Where a rank holds the unknowns of the whole space. Plain values.
 *
 * @param total the number in the whole space
 * @param held the space's numbers of those that this rank holds, rising; empty if it holds all
 * @param places in a field, of each of those
 * @param owned how many of a field's entries this rank owns
 */
public record Unknowns(int total, int[] held, int[] places, int owned) {
    /** Returns the place in a field of one of the whole space's unknowns, or -1. */
    public int place(int unknown) {
        int index = held.length == 0 ? unknown : Arrays.binarySearch(held, unknown);
        return index < 0 ? -1 : places[index];
    }

    /** Returns a range of a field's entries in the whole space's order, on every rank. */
    public double[] gather(double[] field, int from, int to, Ranks ranks) {
        double[] values = new double[to - from];
        int found = held.length == 0 ? from : Arrays.binarySearch(held, from);
        for (int index = found < 0 ? -found - 1 : found; index < places.length; index++) {
            int unknown = held.length == 0 ? index : held[index];
            if (unknown >= to) {
                break;
            } else if (places[index] < owned) {
                values[unknown - from] = field[places[index]];
            }
        }
        ranks.reduce(values, Communicator.Reduction.SUM);
        return values;
    }
}
