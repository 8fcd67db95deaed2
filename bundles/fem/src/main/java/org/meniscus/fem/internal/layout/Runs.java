package org.meniscus.fem.internal.layout;

import java.util.Arrays;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;

/** Some unknowns, as runs of numbers that follow each other. A loop over them costs in proportion to them. */
public final class Runs {
    /** No run crosses a multiple of this. */
    public static final int BLOCK = 1024;

    private static final int BLOCKS_A_TASK = 8;
    private static final boolean[] NONE = new boolean[BLOCK];
    private static final boolean[] ALL = new boolean[BLOCK];

    static {
        Arrays.fill(ALL, true);
    }

    private final Discretization discretization;
    private final int[][] ofBlocks;

    Runs(Discretization discretization, boolean[] marks) {
        this.discretization = discretization;
        int[][] found = new int[(marks.length + BLOCK - 1) / BLOCK][];
        Blocks.forEach(discretization, found.length, BLOCKS_A_TASK, (first, end) -> {
            int[] room = new int[BLOCK + 2];
            for (int block = first; block < end; block++) {
                found[block] = find(marks, block * BLOCK, Math.min(marks.length, (block + 1) * BLOCK), room);
            }
        });
        ofBlocks = found;
    }

    /** Returns those of a region that is not the whole. */
    public static Runs of(Region region) {
        return ((Part) region).runs();
    }

    private static int[] find(boolean[] marks, int from, int to, int[] room) {
        int filled = 0;
        for (int at = next(marks, from, to, NONE); at < to; at = next(marks, at, to, NONE)) {
            room[filled++] = at;
            at = next(marks, at, to, ALL);
            room[filled++] = at;
        }
        return Arrays.copyOf(room, filled);
    }

    private static int next(boolean[] marks, int from, int to, boolean[] skipped) {
        int offset = Arrays.mismatch(marks, from, to, skipped, 0, to - from);
        return offset < 0 ? to : from + offset;
    }

    /** Returns the start and the end of each run in a block. */
    public int[] in(int block) {
        return ofBlocks[block];
    }

    /** Does some work on each run, on all threads. */
    public void forEach(Blocks.Work work) {
        Blocks.forEach(discretization, ofBlocks.length, BLOCKS_A_TASK, (first, end) -> visit(first, end, work));
    }

    /** As {@link #forEach}, on the calling thread. */
    public void inOrder(Blocks.Work work) {
        visit(0, ofBlocks.length, work);
    }

    private void visit(int firstBlock, int endBlock, Blocks.Work work) {
        for (int block = firstBlock; block < endBlock; block++) {
            int[] ends = ofBlocks[block];
            for (int i = 0; i < ends.length; i += 2) {
                work.on(ends[i], ends[i + 1]);
            }
        }
    }

    /** Does some work on the other unknowns, on all threads. */
    public void forEachGap(Blocks.Work work) {
        Blocks.forEach(discretization, discretization.dofCount(), BLOCKS_A_TASK * BLOCK, (from, to) -> {
            int start = from;
            for (int block = from / BLOCK; block * BLOCK < to; block++) {
                int[] ends = ofBlocks[block];
                for (int i = 0; i < ends.length; i += 2) {
                    work.on(start, ends[i]);
                    start = ends[i + 1];
                }
            }
            work.on(start, to);
        });
    }
}
