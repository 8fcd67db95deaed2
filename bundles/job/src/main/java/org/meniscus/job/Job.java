package org.meniscus.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.CaseFile;
import org.meniscus.casefile.FileFaults;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Methods;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.engine.check.Audit;
import org.meniscus.fem.backend.Ranks;

/**
 * The run of a case into a folder, one step at a time: {@link #open}, {@link #step} until {@link #isDone}, {@link
 * #finish}, {@link #close}. Use it from one thread at a time. A call that fails leaves the last completed step intact,
 * and can be repeated.
 *
 * <p>What lasts is plain values: the case, the mesh, the state and the ledger. What is made from services can be
 * dropped between any two steps with {@link #release}, and is made again when needed, giving the same bits.
 */
public final class Job implements AutoCloseable {
    /**
     * What a job runs with.
     *
     * @param warnings takes each warning once, on any of the job's threads
     */
    public record Resources(Catalog catalog, int threads, Consumer<String> warnings, Ranks ranks) {
        /** For one process on its own. */
        public Resources(Catalog catalog, int threads, Consumer<String> warnings) {
            this(catalog, threads, warnings, Ranks.alone());
        }
    }

    private record Running(Machinery machinery, Observers observers) {}

    private final Case setup;
    private final Supplier<Domain> domain;
    private final int cellCount;
    private final int dimension;
    private final Ledger ledger;
    private final ResultFolder folder;
    private final Checkpoints checkpoints;
    private final Resources resources;
    private Selection selection;
    private List<List<Long>> serials;
    private State state;
    /** Whether the observers have yet to see the state. */
    private boolean unobserved;

    /** Whether the checkpoint lags behind the state. */
    private boolean unsaved = true;

    private @Nullable Running running;

    private Job(
            Case setup,
            Domain domain,
            Ledger ledger,
            ResultFolder folder,
            Resources resources,
            Selection selection,
            Machinery machinery) {
        this.setup = setup;
        // A rank keeps only its share of a mesh, and would read the whole again.
        int cells = domain.mesh().cellCount();
        this.domain = resources.ranks.size() == 1
                ? () -> domain
                : () -> Domain.of(setup.mesh().load(resources.catalog, warning -> {}))
                        .withCells(cells);
        cellCount = cells;
        dimension = domain.mesh().dimension();
        this.ledger = ledger;
        this.folder = folder;
        this.resources = resources;
        this.selection = selection;
        state = machinery.simulation().state();
        checkpoints = new Checkpoints(setup, folder, machinery, resources.ranks);
        serials = List.of();
    }

    /**
     * Reads a case and sets it up. Then it writes the initial state, or takes up the checkpoint of the destination.
     *
     * @param overrides each {@code section.key=value}
     * @throws InputException before anything is written or removed
     * @throws RunException if the initial state cannot be redistanced or written
     */
    public static Job open(Path caseFile, List<String> overrides, Destination destination, Resources resources) {
        return open(
                warnings -> CaseFile.read(caseFile, overrides, resources.catalog, warnings), destination, resources);
    }

    /** Opens the case that a reader returns when it is given a place for its warnings. */
    static Job open(Function<Consumer<String>, Case> reader, Destination destination, Resources resources) {
        Ledger ledger = new Ledger();
        BiConsumer<String, String> warnings = warnings(ledger, resources);
        Consumer<String> inputWarnings = message -> warnings.accept(message, message);
        Case setup = reader.apply(inputWarnings);
        Catalog catalog = resources.catalog;
        Domain joined = Domain.of(new HeapCheck(setup, resources.ranks).loadMesh(catalog, inputWarnings));
        Ranks ranks = resources.ranks;
        Destination resolved =
                ranks.isFirst() ? NumberedFolders.resolve(destination, setup.file(), StudyTable.FILE) : destination;
        ResultFolder folder = claim(resolved, setup, catalog, ranks);
        Machinery machinery = null;
        try {
            folder.warnIfUnlocked(inputWarnings);
            Optional<Resumption> resumption = ranks.any(ranks.isFirst() && resolved.mode() == Destination.Mode.RESUME)
                    ? Resumption.in(folder.path(), setup, catalog)
                    : Optional.empty();
            Selection selection = resumption.map(Resumption::selection).orElseGet(() -> Selection.of(setup, catalog));
            List<List<Long>> serials = selection.serials(catalog);
            Domain domain =
                    resumption.map(from -> joined.withCells(from.cellCount())).orElse(joined);
            Machinery.Start start = resumption
                    .map(from -> from.start(domain))
                    .orElseGet(() -> Machinery.Start.of(setup, domain, catalog, inputWarnings));
            machinery = new Machinery(setup, domain, selection, start, resources, warnings);
            Job job = new Job(setup, domain, ledger, folder, resources, selection, machinery);
            job.serials = serials;
            job.running = job.withObservers(machinery);
            resumption.ifPresentOrElse(from -> job.resume(from, inputWarnings), job::start);
            return job;
        } catch (RuntimeException | Error e) {
            if (machinery != null) {
                machinery.close();
            }
            folder.abandon();
            throw e;
        }
    }

    private static ResultFolder claim(Destination destination, Case setup, Catalog catalog, Ranks ranks) {
        if (!ranks.isFirst()) {
            return ResultFolder.ofAnotherRank(Path.of(ranks.fromFirst("")));
        }
        ResultFolder folder = ResultFolder.claim(destination, setup, catalog);
        ranks.fromFirst(folder.path().toAbsolutePath().toString());
        return folder;
    }

    private static BiConsumer<String, String> warnings(Ledger ledger, Resources resources) {
        return (topic, message) -> {
            if (ledger.addWarning(topic, message)) {
                resources.warnings.accept(message);
            }
        };
    }

    private void start() {
        prepareFolder(() -> {
            folder.clear();
            History.start(folder());
        });
        writing(() -> complete(true));
        observe();
        // Without steps there is nothing to lose before finish() writes one.
        if (!isDone()) {
            checkpoint();
        }
    }

    private void resume(Resumption from, Consumer<String> warnings) {
        from.enter(ledger, warnings);
        prepareFolder(() -> {
            History.cutAfter(folder(), state.step(), warnings);
            folder.removePartials();
            if (!isDone() || !ledger.isLatestSnapshot(state.time())) {
                folder.removeFinalResults();
            }
        });
        // The end may have been moved to this state.
        if (isDone() && !ledger.isLatestSnapshot(state.time())) {
            ledger.addSnapshot(state.time());
        }
        unobserved = isDone() || !from.isObserved();
        observe();
    }

    /** Returns whether the end time is reached. */
    public boolean isDone() {
        return state.time() >= setup.time().end();
    }

    /**
     * Takes one step and writes it.
     *
     * @throws RunException naming the step; the results so far are intact
     */
    public void step() {
        if (isDone()) {
            throw new IllegalStateException("the job has reached its end");
        }
        observe();
        Machinery machinery = running().machinery;
        long started = System.nanoTime();
        try {
            machinery.advance();
            double seconds = (System.nanoTime() - started) * 1e-9;
            State next = machinery.simulation().state();
            writing(() -> complete(next.time() >= setup.time().end()
                    || machinery.schedule().isSnapshot(next.step(), state.time(), next.time())));
            ledger.addStep(machinery.simulation().report(), seconds);
        } catch (RuntimeException | Error e) {
            release();
            throw e;
        }
        observe();
        if (checkpoints.isDue(state.step())) {
            checkpoint();
        }
    }

    /**
     * Writes a checkpoint of the state, unless there is one. It needs no service.
     *
     * @throws RunException if it cannot be written; the one before is then intact
     */
    public void checkpoint() {
        if (unsaved) {
            writing(() -> checkpoints.write(state, !unobserved, selection, ledger));
            unsaved = false;
        }
    }

    /** The simulation's state becomes the job's once its row of the history is written. */
    private void complete(boolean isSnapshot) throws IOException {
        Simulation simulation = running().machinery.simulation();
        if (resources.ranks.isFirst()) {
            History.append(folder(), simulation.report(), selection.methods(), ledger.swaps());
        }
        state = simulation.state();
        unobserved = true;
        unsaved = true;
        if (isSnapshot) {
            ledger.addSnapshot(state.time());
        }
    }

    private void observe() {
        if (unobserved) {
            Simulation simulation = running().machinery.simulation();
            Audit audit = isDone() ? simulation.finalAudit() : simulation.audit();
            writing(() -> running()
                    .observers
                    .show(
                            ledger.isLatestSnapshot(state.time()),
                            ledger.snapshotTimes(),
                            isDone(),
                            ledger.warnings(),
                            audit));
            unobserved = false;
        }
    }

    /**
     * Takes the following steps with another service. φ stays as it is.
     *
     * @throws RuntimeException if the service cannot take over; the job is then as it was
     */
    public void swap(Swap swap) {
        if (isDone()) {
            throw new InputException("the job has reached its end");
        }
        Selection before = selection;
        State stateBefore = state;
        release();
        selection = selection.with(swap);
        state = state.afterSwap(swap.kind());
        try {
            followServices();
            // If another service is missing too, the new one can only be tried when that is back.
            if (lacking().isEmpty()) {
                state = running().machinery.simulation().state();
            }
        } catch (RuntimeException | Error e) {
            selection = before;
            state = stateBefore;
            followServices();
            throw e;
        }
        ledger.addSwap(state.step(), state.time(), swap);
        unsaved = true;
    }

    /**
     * Writes a checkpoint, the probes and, last of all, the summary.
     *
     * @throws RunException if they cannot be computed or written
     */
    public Summary finish() {
        if (!isDone()) {
            throw new IllegalStateException("the job has not reached its end");
        }
        observe();
        checkpoint();
        Machinery machinery = running().machinery;
        Summary summary = Summary.of(machinery, ledger, selection.kernels(), resources.threads);
        writing(() -> {
            if (machinery.probes().isPresent()) {
                machinery
                        .probes()
                        .get()
                        .write(
                                folder(),
                                machinery.simulation().levelSet(),
                                setup.methods().heaviside(),
                                resources.ranks);
            }
            if (resources.ranks.isFirst()) {
                folder.removeSnapshotsFrom(ledger.snapshotTimes().size());
                summary.write(folder(), setup, resources.ranks.size());
            }
        });
        return summary;
    }

    @FunctionalInterface
    private interface Writing {
        void run() throws IOException;
    }

    /** The first rank does it, and the others wait before they write. */
    private void prepareFolder(Writing work) {
        if (resources.ranks.isFirst()) {
            writing(work);
        }
        resources.ranks.any(false);
    }

    private void writing(Writing work) {
        try {
            work.run();
        } catch (IOException e) {
            throw new RunException(
                    "step " + state.step() + ": cannot write to " + folder() + ": " + FileFaults.reason(e)
                            + "; check the folder and the free space on its disk, then resume the run",
                    e);
        }
    }

    private Running running() {
        if (running == null) {
            Machinery.Start start = new Machinery.Start((discretization, fingerprint) -> state, ledger.origin(), false);
            running = withObservers(
                    new Machinery(setup, domain.get(), selection, start, resources, warnings(ledger, resources)));
        }
        return running;
    }

    private Running withObservers(Machinery machinery) {
        try {
            return new Running(machinery, new Observers(setup, resources.catalog, machinery.simulation(), folder()));
        } catch (RuntimeException | Error e) {
            machinery.close();
            throw e;
        }
    }

    /** Drops the threads and all that was made from services. The next step makes them from the catalog as it is then. */
    public void release() {
        if (running != null) {
            running.machinery.close();
            running = null;
        }
    }

    /** Returns whether a service of this job has come, gone or been updated since the last call, and if so releases. */
    public boolean followServices() {
        List<List<Long>> now = selection.serials(resources.catalog);
        if (now.equals(serials)) {
            return false;
        }
        serials = now;
        release();
        return true;
    }

    /** Returns the services that the job needs and that are not installed, in words. */
    public List<String> lacking() {
        return selection.lacking(resources.catalog);
    }

    /** Returns the service of this job whose code threw something, in words, if the stack trace shows one. */
    public Optional<String> culprit(Throwable failure) {
        return selection.culprit(failure, resources.catalog);
    }

    /** Returns the case, as it was at the start. */
    public Case setup() {
        return setup;
    }

    /** Returns the methods of the next step. */
    public Methods methods() {
        return selection.methods();
    }

    /** Returns the number of cells of the whole mesh. */
    public int cellCount() {
        return cellCount;
    }

    /** Returns the dimension of the cells. */
    public int dimension() {
        return dimension;
    }

    /** Returns whether something holds on any of the job's ranks. All must ask. */
    public boolean onAnyRank(boolean holds) {
        return resources.ranks.any(holds);
    }

    /** Returns the state after the last step. */
    public State state() {
        return state;
    }

    /** Returns the folder of the results. */
    public Path folder() {
        return folder.path();
    }

    /** Frees the threads and the folder. It writes no checkpoint. */
    @Override
    public void close() {
        release();
        folder.close();
    }
}
