package org.meniscus.fem.internal.batch;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.meniscus.fem.internal.layout.DistinctArrays;
import org.meniscus.fem.internal.layout.Layout;
import org.meniscus.fem.internal.ranks.Halo;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.threads.Threads;

/** What all point sets of one discretization share: the layout, the threads and their scratch memory. */
public final class BatchContext {
    private final Layout layout;
    private final Kernels kernels;
    private final Threads threads;
    private final Halo communicator;
    private final Arena[] arenas;
    final DistinctArrays distinct = new DistinctArrays();
    /** The bytes of per-lane tables that may still be kept; beyond them, tables are computed at each visit. */
    private final AtomicLong tableBudget = new AtomicLong(Runtime.getRuntime().maxMemory() / 4);

    public BatchContext(Layout layout, Kernels kernels, Threads threads, Halo communicator) {
        this.layout = layout;
        this.kernels = kernels;
        this.threads = threads;
        this.communicator = communicator;
        arenas = new Arena[threads.count()];
        Arrays.setAll(arenas, thread -> new Arena());
    }

    public Layout layout() {
        return layout;
    }

    public Kernels kernels() {
        return kernels;
    }

    public Threads threads() {
        return threads;
    }

    public Halo communicator() {
        return communicator;
    }

    Arena arena(int thread) {
        return arenas[thread];
    }

    boolean mayKeep(long bytes) {
        return tableBudget.get() >= bytes && tableBudget.addAndGet(-bytes) >= 0;
    }
}
