package org.meniscus.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Errors for names that are not known, with the nearest one that is. */
public final class Names {
    private static final int LONGEST_COMPARED = 100;

    private Names() {}

    /**
     * Returns the error for an unknown name.
     *
     * @param what the sort of name, such as "key" or "redistancer"
     */
    public static InputException unknown(String what, String name, Collection<String> known) {
        String shown = name.length() > LONGEST_COMPARED ? name.substring(0, LONGEST_COMPARED) + "..." : name;
        String lower = shown.toLowerCase(Locale.ROOT);
        String advice = known.stream()
                .min(Comparator.comparingInt(other -> distance(lower, other.toLowerCase(Locale.ROOT))))
                .map(nearest -> "the nearest is \"" + nearest + "\" (known: " + String.join(", ", known) + ")")
                .orElse("there are none to choose from");
        return new InputException("unknown " + what + " \"" + shown + "\"; " + advice);
    }

    /** Levenshtein's distance, where a name that starts the other is near whatever their lengths. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
            }
        }
        boolean prefix = Math.min(a.length(), b.length()) >= 3 && (a.startsWith(b) || b.startsWith(a));
        return prefix ? Math.min(2, row[b.length()]) : row[b.length()];
    }
}
