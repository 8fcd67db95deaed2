package org.meniscus.io.mesh;

import java.util.Arrays;
import org.meniscus.api.InputException;
import org.meniscus.io.Growth;
import org.meniscus.io.HashIndex;

/** The node in the middle of each edge or four-sided face, found by its corners in any order. */
final class MiddleNodes {
    private static final int KEY_LENGTH = 4;
    private static final int ROW_LENGTH = KEY_LENGTH + 1;

    private final HashIndex index = new HashIndex();
    private final int[] key = new int[KEY_LENGTH];
    /** For each entry, its sorted corners (an edge's are padded with -1) and then its node. */
    private int[] rows = new int[0];

    private int count;

    /**
     * Returns the node that is known for some corners of a cell. If none is, keeps and returns the candidate.
     *
     * @param start where the cell's nodes begin in the connectivity
     */
    int share(int[] connectivity, int start, int[] corners, int candidate) {
        long hash = 0;
        for (int i = 0; i < KEY_LENGTH; i++) {
            key[i] = i < corners.length ? connectivity[start + corners[i]] : -1;
            hash += HashIndex.hash(key[i]);
        }
        Arrays.sort(key);
        int known = index.find(hash, this::hasKey);
        if (known != HashIndex.ABSENT) {
            return rows[ROW_LENGTH * known + KEY_LENGTH];
        }
        if (count == Integer.MAX_VALUE / ROW_LENGTH - ROW_LENGTH) {
            throw new InputException("too many cells to complete; save the mesh with complete cells of one order");
        }
        int row = ROW_LENGTH * count;
        rows = Growth.toHold(rows, row + ROW_LENGTH);
        System.arraycopy(key, 0, rows, row, KEY_LENGTH);
        rows[row + KEY_LENGTH] = candidate;
        index.add(hash, count++);
        return candidate;
    }

    private boolean hasKey(int entry) {
        return Arrays.equals(rows, ROW_LENGTH * entry, ROW_LENGTH * entry + KEY_LENGTH, key, 0, KEY_LENGTH);
    }
}
