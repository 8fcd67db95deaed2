package org.meniscus.fem.internal.batch;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.PointSet;
import org.meniscus.fem.internal.layout.Layout;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.internal.reference.Rule;

/** A {@link PointSet} made of sites: each a cell, and a rule that gives the points in it. */
public final class BatchedPoints implements PointSet {
    private final BatchContext context;
    private final boolean lasting;
    private final Group[][] groupsOfChunks;
    private final int[][] chunksOfColours;
    private final int batchCount;

    /**
     * Sorts sites into batches.
     *
     * @param cells the cell of each site
     * @param rules gives the rule of each site
     * @param lasting whether the set is visited so often that it should keep its geometry and tables
     */
    public BatchedPoints(BatchContext context, int[] cells, IntFunction<Rule> rules, boolean lasting) {
        this.context = context;
        this.lasting = lasting;
        Layout layout = context.layout();
        Lists sitesOfChunks = Lists.bucketed(cells.length, layout.chunkCount(), site -> layout.chunk(cells[site]));
        Grouping grouping = new Grouping(layout, context.kernels(), cells, rules, lasting);
        Group[][] groups = new Group[layout.chunkCount()][];
        context.threads()
                .run(groups.length, (chunk, thread) -> groups[chunk] = grouping.group(sitesOfChunks.list(chunk)));
        groupsOfChunks = groups;
        int count = 0;
        for (Group[] ofChunk : groups) {
            for (Group group : ofChunk) {
                group.index = count++;
            }
        }
        batchCount = count;
        chunksOfColours = inUse(context.layout().chunksOfColours(), groups);
    }

    private BatchedPoints(BatchedPoints all, boolean[] isKept) {
        context = all.context;
        lasting = all.lasting;
        batchCount = all.batchCount;
        Group[][] groups = new Group[all.groupsOfChunks.length][];
        for (int chunk = 0, index = 0; chunk < groups.length; chunk++) {
            Group[] ofChunk = all.groupsOfChunks[chunk];
            int count = 0;
            for (int i = 0; i < ofChunk.length; i++) {
                count += isKept[index + i] ? 1 : 0;
            }
            groups[chunk] = new Group[count];
            for (int i = 0, filled = 0; filled < count; i++) {
                if (isKept[index + i]) {
                    groups[chunk][filled++] = ofChunk[i];
                }
            }
            index += ofChunk.length;
        }
        groupsOfChunks = groups;
        chunksOfColours = inUse(context.layout().chunksOfColours(), groups);
    }

    private static int[][] inUse(Lists chunksOfColours, Group[][] groupsOfChunks) {
        int[][] inUse = new int[chunksOfColours.count()][];
        for (int colour = 0; colour < inUse.length; colour++) {
            int[] chunks = chunksOfColours.list(colour);
            int count = 0;
            for (int chunk : chunks) {
                if (groupsOfChunks[chunk].length > 0) {
                    chunks[count++] = chunk;
                }
            }
            inUse[colour] = Arrays.copyOf(chunks, count);
        }
        return inUse;
    }

    /** Returns some batches of a whole set, chosen by their index. */
    BatchedPoints only(boolean[] isKept) {
        return new BatchedPoints(this, isKept);
    }

    @Override
    public int batchCount() {
        return batchCount;
    }

    @Override
    public void forEach(Consumer<Batch> visitor) {
        visit(visitor::accept);
    }

    @Override
    public double sum(ToDoubleFunction<Batch> term) {
        // Kahan's sum. Code that runs a few times a step is seldom optimized, and a stream then costs as much as a
        // short visit.
        double sum = 0;
        double lost = 0;
        for (double next : terms(term, 0)) {
            double added = next - lost;
            double total = sum + added;
            lost = Double.isFinite(total) ? (total - sum) - added : 0;
            sum = total;
        }
        return reduced(sum - lost, Communicator.Reduction.SUM);
    }

    @Override
    public double max(ToDoubleFunction<Batch> term) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double next : terms(term, largest)) {
            largest = Math.max(largest, next);
        }
        return reduced(largest, Communicator.Reduction.MAX);
    }

    /** Writes each component of a quantity at the first point of each site to the place that {@code target} gives. */
    public void collect(Function<Batch, double[][]> quantity, IntUnaryOperator target, double[][] out) {
        visit(batch -> {
            double[][] values = quantity.apply(batch);
            for (int component = 0; component < out.length; component++) {
                for (int lane = 0; lane < batch.lanes(); lane++) {
                    out[component][target.applyAsInt(batch.site(lane))] = values[component][lane];
                }
            }
        });
    }

    /** Throws an {@link InputException} that names a cell which is flat or tangled at its points, if there is one. */
    public void requireSoundCells() {
        visit(batch -> batch.data.requireSoundCells());
    }

    /** Returns the largest size of an entry of J⁻¹, over all ranks. */
    public double steepest() {
        return max(batch -> ((GroupBatch) batch).data.metric().steepest(context.kernels()));
    }

    private void visit(Consumer<GroupBatch> visitor) {
        for (int[] chunks : chunksOfColours) {
            context.threads().run(chunks.length, (item, thread) -> {
                Arena arena = context.arena(thread);
                for (Group group : groupsOfChunks[chunks[item]]) {
                    arena.release(0);
                    visitor.accept(new GroupBatch(
                            group, new GroupData(context, group, arena, lasting), context.kernels(), arena));
                }
            });
        }
    }

    private double[] terms(ToDoubleFunction<Batch> term, double ofOthers) {
        double[] terms = new double[batchCount];
        Arrays.fill(terms, ofOthers);
        visit(batch -> terms[batch.index()] = term.applyAsDouble(batch));
        return terms;
    }

    private double reduced(double value, Communicator.Reduction reduction) {
        double[] values = {value};
        context.communicator().reduce(values, reduction);
        return values[0];
    }
}
