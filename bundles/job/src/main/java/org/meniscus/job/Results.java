package org.meniscus.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meniscus.api.RunException;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Methods;
import org.meniscus.engine.State;
import org.meniscus.engine.StepReport;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.io.FileFaults;
import org.meniscus.job.checkpoint.Checkpoints;
import org.meniscus.job.checkpoint.Circumstances;
import org.meniscus.job.checkpoint.RunLog;
import org.meniscus.job.folder.Destination;
import org.meniscus.job.folder.GrowingTable;
import org.meniscus.job.folder.History;
import org.meniscus.job.folder.ResultFolder;
import org.meniscus.job.folder.ResultNames;
import org.meniscus.job.selection.Selection;

/** What a job writes into its folder itself: the history, the checkpoints, the probes and the summary. It needs no service. */
final class Results implements AutoCloseable {
    @FunctionalInterface
    interface Writing {
        void run() throws IOException;
    }

    final RunLog log;

    private final Case setup;
    private final ResultFolder folder;
    private final Ranks ranks;
    private final History history;
    private final GrowingTable measures;
    private final GrowingTable probeHistory;
    private final Checkpoints checkpoints;

    Results(Case setup, ResultFolder folder, RunLog log, Workers workers, Circumstances circumstances, Ranks ranks) {
        this.setup = setup;
        this.folder = folder;
        this.log = log;
        this.ranks = ranks;
        history = new History(folder.path());
        measures = new GrowingTable(folder.path().resolve(ResultNames.MEASURES));
        probeHistory = new GrowingTable(folder.path().resolve(ResultNames.PROBE_HISTORY));
        checkpoints = new Checkpoints(
                setup,
                folder,
                workers.fingerprint,
                circumstances,
                Backend.unknowns(workers.simulation.context().discretization()),
                ranks);
    }

    /** The first rank claims the folder, and tells the others where it is. */
    static ResultFolder claim(Destination destination, Case setup, Catalog catalog, Ranks ranks) {
        if (!ranks.isFirst()) {
            return ResultFolder.ofAnotherRank(Path.of(ranks.fromFirst("")), new ResultNames(catalog));
        }
        ResultFolder folder =
                ResultFolder.claim(destination, setup.file(), setup.inputs(catalog), new ResultNames(catalog));
        ranks.fromFirst(folder.path().toAbsolutePath().toString());
        return folder;
    }

    Path folder() {
        return folder.path();
    }

    /** The tables that observers may read. */
    record Tables(History history, GrowingTable measures) {}

    Optional<Tables> tables() {
        return ranks.isFirst() ? Optional.of(new Tables(history, measures)) : Optional.empty();
    }

    /** Removes an earlier run's results. */
    void start() {
        prepare(0, () -> {
            folder.clear();
            history.start();
        });
    }

    /** Removes what lies beyond a checkpoint's state. */
    void resume(State state, boolean isDone, Consumer<String> warnings) {
        prepare(state.step(), () -> {
            history.cutAfter(state.step(), warnings);
            measures.cutAfter(state.step());
            probeHistory.cutAfter(state.step());
            folder.removePartials();
            if (!isDone || !log.isLatestSnapshot(state.time())) {
                folder.removeFinalResults();
            }
        });
        // The end may have been moved to this state.
        if (isDone && !log.isLatestSnapshot(state.time())) {
            log.addSnapshot(state.time());
        }
    }

    /** The first rank does it, and the others wait before they write. */
    private void prepare(int step, Writing work) {
        if (ranks.isFirst()) {
            writing(step, work);
        }
        ranks.any(false);
    }

    void append(StepReport report, Methods methods, boolean isSnapshot) {
        if (ranks.isFirst()) {
            writing(report.step(), () -> history.append(History.row(report, methods, log.swaps())));
        }
        if (isSnapshot) {
            log.addSnapshot(report.time());
        }
    }

    /** Writes the measures of a snapshot, and the probes if they are due. A figure that does not exist is left empty. */
    void sample(Workers workers) throws IOException {
        State state = workers.simulation.state();
        Map<String, Number> figures = log.isLatestSnapshot(state.time()) ? workers.measures() : Map.of();
        boolean areProbesDue = setup.output()
                .probeEvery()
                .filter(steps -> state.step() % steps == 0
                        || state.time() >= setup.time().end())
                .isPresent();
        Map<String, double[]> probes = areProbesDue ? workers.sampled(workers.probes.orElseThrow()) : Map.of();
        if (ranks.isFirst() && !figures.isEmpty()) {
            measures.append(
                    state.step(),
                    state.time(),
                    List.copyOf(figures.keySet()),
                    Stream.of(figures.values().stream()
                            .map(figure -> Double.isFinite(figure.doubleValue()) ? figure.toString() : "")
                            .toList()));
        }
        if (ranks.isFirst() && areProbesDue) {
            probeHistory.append(
                    state.step(),
                    state.time(),
                    List.copyOf(probes.keySet()),
                    workers.probes.orElseThrow().rows(probes));
        }
    }

    boolean isCheckpointDue(int step) {
        return checkpoints.isDue(step);
    }

    void checkpoint(State state, boolean isObserved, Selection selection) {
        writing(state.step(), () -> checkpoints.write(state, isObserved, selection, log));
    }

    /** Writes the probes and, last of all, the summary. */
    void finish(Workers workers, Summary summary) {
        writing(summary.steps(), () -> {
            Optional<Map<String, double[]>> probes = workers.probes.map(workers::sampled);
            if (ranks.isFirst()) {
                if (probes.isPresent()) {
                    workers.probes.orElseThrow().write(folder(), probes.get());
                }
                folder.removeSnapshotsFrom(log.snapshotTimes().size());
                summary.write(folder(), setup, ranks.size());
            }
        });
    }

    void writing(int step, Writing work) {
        try {
            work.run();
        } catch (IOException e) {
            throw new RunException(
                    "step " + step + ": " + FileFaults.unwritable(folder(), e).getMessage() + ", then resume the run",
                    e);
        }
    }

    @Override
    public void close() {
        folder.close();
    }
}
