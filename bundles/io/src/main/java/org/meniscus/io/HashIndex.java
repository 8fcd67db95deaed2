package org.meniscus.io;

import java.util.function.IntPredicate;

/** A hash table of entry numbers, whose keys stay in the owner's arrays. It makes no object for an entry. */
public final class HashIndex {
    public static final int ABSENT = -1;

    /** The high half of the hash, above the entry's number plus one; or 0 if free. */
    private long[] slots = new long[16];

    private int size;

    /** Spreads the bits of a key, with the finaliser of SplitMix64. */
    public static long hash(long key) {
        long bits = key + 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }

    /** Returns the entry that has a hash and passes a test of its key, or {@link #ABSENT}. */
    public int find(long hash, IntPredicate hasKey) {
        for (int i = home(hash); slots[i] != 0; i = after(i)) {
            int entry = (int) slots[i] - 1;
            if (high(slots[i]) == high(hash) && hasKey.test(entry)) {
                return entry;
            }
        }
        return ABSENT;
    }

    /** Adds an entry under a hash. */
    public void add(long hash, int entry) {
        if (++size > slots.length / 4 * 3) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long slot : old) {
                if (slot != 0) {
                    place(slot);
                }
            }
        }
        place(((long) high(hash) << Integer.SIZE) | (entry + 1L));
    }

    private void place(long slot) {
        int i = home(slot);
        while (slots[i] != 0) {
            i = after(i);
        }
        slots[i] = slot;
    }

    private int home(long hash) {
        return high(hash) & (slots.length - 1);
    }

    private int after(int i) {
        return (i + 1) & (slots.length - 1);
    }

    private static int high(long bits) {
        return (int) (bits >>> Integer.SIZE);
    }
}
