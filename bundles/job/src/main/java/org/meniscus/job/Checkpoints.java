package org.meniscus.job;

import java.io.IOException;
import org.meniscus.casefile.Case;
import org.meniscus.engine.State;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.backend.Ranks;
import org.meniscus.fem.backend.Unknowns;

/** Writes the checkpoints of a job. It holds plain values, so it still works when the job's services are gone. */
final class Checkpoints {
    private final Case setup;
    private final ResultFolder folder;
    private final Fingerprint fingerprint;
    private final Unknowns unknowns;
    private final Ranks ranks;
    private final CheckpointTimer timer;
    private int forcedSnapshots;

    Checkpoints(Case setup, ResultFolder folder, Machinery machinery, Ranks ranks) {
        this.ranks = ranks;
        this.setup = setup;
        this.folder = folder;
        fingerprint = machinery.fingerprint();
        unknowns = Backend.unknowns(machinery.simulation().context().discretization());
        timer = new CheckpointTimer(setup.output().checkpointEvery(), System.nanoTime());
    }

    boolean isDue(int step) {
        return ranks.any(timer.isDue(step, System.nanoTime()));
    }

    /** The results go to the disk first, so that after a power cut the checkpoint is not ahead of them. */
    void write(State state, boolean observed, Selection selection, Ledger ledger) throws IOException {
        long started = System.nanoTime();
        int snapshots = ledger.snapshotTimes().size();
        StateArrays arrays = new StateArrays(state, unknowns, ranks);
        if (ranks.isFirst()) {
            folder.forceResults(forcedSnapshots);
            Checkpoint.of(state, observed, fingerprint, selection, setup, ledger)
                    .write(folder.path().resolve(CheckpointFile.NAME), arrays);
            folder.forceNames();
        } else {
            arrays.serve();
        }
        forcedSnapshots = observed ? snapshots : snapshots - 1;
        timer.written(started, System.nanoTime());
    }
}
