package org.meniscus.fem.spi;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Where the entries of a batch's array lie in a large one. In a regular part of a mesh most lie in runs, which move a vector at a time.
 *
 * @param first the place from which the others count, so that like batches can share their arrays
 * @param runs for each run of {@link #RUN} entries in turn: its index in the batch's array, and its place
 * @param singles the same for each other entry; or, if there are no runs, just the place of each
 */
public record Places(int first, int[] runs, int[] singles) {
    /** The length of a run. */
    public static final int RUN = 8;

    /** Takes the place of each entry, in an array that may be kept. Each new array that is kept goes through {@code shared}. */
    public static Places of(int[] places, UnaryOperator<int[]> shared) {
        int first = places[0];
        int[] runs = new int[2 * (places.length / RUN)];
        int[] singles = new int[2 * places.length];
        int inRuns = 0;
        int inSingles = 0;
        for (int i = 0; i < places.length; i++) {
            if (startsRun(places, i)) {
                runs[inRuns++] = i;
                runs[inRuns++] = places[i] - first;
                i += RUN - 1;
            } else {
                singles[inSingles++] = i;
                singles[inSingles++] = places[i] - first;
            }
        }
        if (inSingles < places.length) {
            return new Places(
                    first, shared.apply(Arrays.copyOf(runs, inRuns)), shared.apply(Arrays.copyOf(singles, inSingles)));
        }
        return new Places(0, new int[0], places);
    }

    private static boolean startsRun(int[] places, int start) {
        int length = 1;
        while (length < RUN && start + length < places.length && places[start + length] == places[start] + length) {
            length++;
        }
        return length == RUN;
    }

    /** Copies the single entries out of the large array. */
    public void gatherSingles(double[] large, double[] own) {
        if (runs.length == 0) {
            for (int i = 0; i < singles.length; i++) {
                own[i] = large[first + singles[i]];
            }
        } else {
            for (int i = 0; i < singles.length; i += 2) {
                own[singles[i]] = large[first + singles[i + 1]];
            }
        }
    }

    /** Adds the single entries to the large array. */
    public void addSingles(double[] own, double[] large) {
        addSingles(first, singles, runs.length == 0, own, large);
    }

    static void addSingles(int first, int[] singles, boolean areAll, double[] own, double[] large) {
        if (areAll) {
            for (int i = 0; i < singles.length; i++) {
                large[first + singles[i]] += own[i];
            }
        } else {
            for (int i = 0; i < singles.length; i += 2) {
                large[first + singles[i + 1]] += own[singles[i]];
            }
        }
    }

    /** Lowers the entries of one large array to the single entries of {@code low}, and raises those of another to {@code high}. */
    public void widenSingles(double[] low, double[] high, double[] least, double[] greatest) {
        for (int i = 0, step = runs.length == 0 ? 1 : 2; i < singles.length; i += step) {
            int index = step == 1 ? i : singles[i];
            int place = first + singles[i + step - 1];
            least[place] = Math.min(least[place], low[index]);
            greatest[place] = Math.max(greatest[place], high[index]);
        }
    }
}
