package org.meniscus.job;

import java.io.IOException;
import org.meniscus.api.space.Discretization;
import org.meniscus.casefile.Case;
import org.meniscus.engine.State;
import org.meniscus.fem.backend.Backend;

/** Writes the checkpoints of a job. It holds plain values, so it still works when the job's services are gone. */
final class Checkpoints {
    private final Case setup;
    private final ResultFolder folder;
    private final Fingerprint fingerprint;
    private final int[] places;
    private final CheckpointTimer timer;
    private int forcedSnapshots;

    Checkpoints(Case setup, ResultFolder folder, Discretization discretization) {
        this.setup = setup;
        this.folder = folder;
        fingerprint = Fingerprint.of(discretization.space());
        places = Backend.placesOfUnknowns(discretization);
        timer = new CheckpointTimer(setup.output().checkpointEvery(), System.nanoTime());
    }

    boolean isDue(int step) {
        return timer.isDue(step, System.nanoTime());
    }

    /** The results go to the disk first, so that after a power cut the checkpoint is not ahead of them. */
    void write(State state, boolean observed, Selection selection, Ledger ledger) throws IOException {
        long started = System.nanoTime();
        int snapshots = ledger.snapshotTimes().size();
        folder.forceResults(forcedSnapshots, snapshots);
        Checkpoint.of(state, observed, fingerprint, selection, setup, ledger)
                .write(folder.path().resolve(CheckpointFile.NAME), new StateArrays(state, places));
        folder.forceNames();
        forcedSnapshots = observed ? snapshots : snapshots - 1;
        timer.written(started, System.nanoTime());
    }
}
