package org.meniscus.job.checkpoint;

import java.io.IOException;
import org.meniscus.casefile.Case;
import org.meniscus.engine.State;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.fem.spi.Unknowns;
import org.meniscus.job.folder.ResultFolder;
import org.meniscus.job.folder.ResultNames;
import org.meniscus.job.selection.Selection;

/** Writes the checkpoints of a job. It holds plain values, so it still works when the job's services are gone. */
public final class Checkpoints {
    private final Case setup;
    private final ResultFolder folder;
    private final Fingerprint fingerprint;
    private final Circumstances circumstances;
    private final Unknowns unknowns;
    private final Ranks ranks;
    private final CheckpointTimer timer;
    private int forcedSnapshots;

    public Checkpoints(
            Case setup,
            ResultFolder folder,
            Fingerprint fingerprint,
            Circumstances circumstances,
            Unknowns unknowns,
            Ranks ranks) {
        this.circumstances = circumstances;
        this.ranks = ranks;
        this.setup = setup;
        this.folder = folder;
        this.fingerprint = fingerprint;
        this.unknowns = unknowns;
        timer = new CheckpointTimer(setup.output().checkpointEvery(), System.nanoTime());
    }

    public boolean isDue(int step) {
        return ranks.any(timer.isDue(step, System.nanoTime()));
    }

    /** The results go to the disk first, so that after a power cut the checkpoint is not ahead of them. */
    public void write(State state, boolean observed, Selection selection, RunLog log) throws IOException {
        long started = System.nanoTime();
        int snapshots = log.snapshotTimes().size();
        StateArrays arrays = new StateArrays(state, unknowns, ranks);
        folder.forceResults(forcedSnapshots, ranks.rank());
        ranks.any(false);
        if (ranks.isFirst()) {
            Checkpoint.of(state, observed, fingerprint, circumstances, selection, setup, log)
                    .write(folder.path().resolve(ResultNames.CHECKPOINT), arrays);
            folder.forceNames();
        } else {
            arrays.serve();
        }
        forcedSnapshots = observed ? snapshots : snapshots - 1;
        timer.written(started, System.nanoTime());
    }
}
