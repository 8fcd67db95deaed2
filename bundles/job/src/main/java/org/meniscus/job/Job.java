package org.meniscus.job;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.CaseFile;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Domain;
import org.meniscus.engine.Methods;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.job.folder.Destination;
import org.meniscus.job.selection.Selection;
import org.meniscus.job.selection.Swap;

/**
 * The run of a case into a folder, one step at a time: {@link #open}, {@link #step} until {@link #isDone}, {@link
 * #finish}, {@link #close}. Use it from one thread at a time. A call that fails leaves the last completed step intact,
 * and can be repeated.
 *
 * <p>What lasts is plain values: the case, the mesh, the state and the log. What is made from services can be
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

    private record Running(Workers workers, Observers observers) {}

    private final Case setup;
    private final Supplier<Domain> domain;
    private final int cellCount;
    private final int dimension;
    private final Results results;
    private final Resources resources;
    private Selection selection;
    private List<List<Long>> serials;
    private State state;
    /** Whether the observers have yet to see the state. */
    private boolean unobserved;

    /** Whether the checkpoint lags behind the state. */
    private boolean unsaved = true;

    private @Nullable Running running;

    /** Takes workers, and whether their services have stayed the same while they were made. */
    Job(
            Case setup,
            Domain domain,
            Results results,
            Resources resources,
            Selection selection,
            Workers workers,
            boolean areCurrent) {
        this.setup = setup;
        // A rank keeps only its share of a mesh, and would read the whole again.
        int cells = domain.mesh().cellCount();
        this.domain = resources.ranks.size() == 1
                ? () -> domain
                : () -> Domain.of(setup.mesh().load(resources.catalog, warning -> {}))
                        .withCells(cells);
        cellCount = cells;
        dimension = domain.mesh().dimension();
        this.results = results;
        this.resources = resources;
        this.selection = selection.with(workers.readers);
        state = workers.simulation.state();
        serials = areCurrent ? this.selection.serials(resources.catalog) : List.of();
        running = withObservers(workers);
    }

    /**
     * Reads a case and sets it up. Then it writes the initial state, or takes up the checkpoint of the destination.
     *
     * @param overrides each {@code section.key=value}
     * @throws InputException before anything is written or removed
     * @throws RunException if the initial state cannot be redistanced or written
     */
    public static Job open(Path caseFile, List<String> overrides, Destination destination, Resources resources) {
        return new Opening(warnings -> CaseFile.read(caseFile, overrides, resources.catalog, warnings), resources)
                .job(destination);
    }

    void start() {
        results.start();
        complete(true);
        observe();
        // Without steps there is nothing to lose before finish() writes one.
        if (!isDone()) {
            checkpoint();
        }
    }

    void resume(boolean isObserved, Consumer<String> warnings) {
        results.resume(state, isDone(), warnings);
        if (!isDone()) {
            results.log.dropVerdicts();
        }
        unobserved = isDone() || !isObserved;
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
        step(() -> false);
    }

    /** As the other form. On several ranks a wish to stop abandons the step with a {@link CancellationException}, since mpirun soon kills them. */
    public void step(BooleanSupplier wantsToStop) {
        if (isDone()) {
            throw new IllegalStateException("the job has reached its end");
        }
        observe();
        Workers workers = running().workers;
        long started = System.nanoTime();
        try {
            resources.ranks.abandonOn(wantsToStop);
            try {
                workers.advance();
            } finally {
                resources.ranks.abandonOn(() -> false);
            }
            double seconds = (System.nanoTime() - started) * 1e-9;
            State next = workers.simulation.state();
            complete(next.time() >= setup.time().end()
                    || workers.schedule.isSnapshot(next.step(), state.time(), next.time()));
            results.log.addStep(workers.simulation.report(), seconds);
        } catch (RuntimeException | Error e) {
            release();
            throw e;
        }
        observe();
        if (results.isCheckpointDue(state.step())) {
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
            results.checkpoint(state, !unobserved, selection);
            unsaved = false;
        }
    }

    /** The simulation's state becomes the job's once its row of the history is written. */
    private void complete(boolean isSnapshot) {
        Simulation simulation = running().workers.simulation;
        results.append(simulation.report(), selection.methods(), isSnapshot);
        state = simulation.state();
        unobserved = true;
        unsaved = true;
    }

    private void observe() {
        if (unobserved) {
            Running now = running();
            results.writing(state.step(), () -> {
                results.sample(now.workers);
                now.observers.show(now.observers.frame(results.log, selection.methods(), results.tables()));
            });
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
        state = swap.keepsMemoryOf(selection.methods().of(swap.kind()).name()) ? state : state.afterSwap(swap.kind());
        selection = selection.with(swap);
        try {
            followServices();
            // If another service is missing too, the new one can only be tried when that is back.
            if (lacking().isEmpty()) {
                state = running().workers.simulation.state();
                selection = selection.with(running().workers.readers);
                serials = selection.serials(resources.catalog);
            }
        } catch (RuntimeException | Error e) {
            selection = before;
            state = stateBefore;
            followServices();
            throw e;
        }
        results.log.addSwap(state.step(), state.time(), swap);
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
        Workers workers = running().workers;
        Summary summary = Summary.of(workers, results.log, selection.kernels(), resources.threads);
        results.finish(workers, summary);
        return summary;
    }

    private Running running() {
        if (running == null) {
            Workers.Start start =
                    new Workers.Start((discretization, fingerprint, initialPhi) -> state, results.log.origin(), false);
            running = withObservers(new Workers(
                    setup, domain.get(), selection, start, resources, results.log.passingOn(resources.warnings)));
        }
        return running;
    }

    private Running withObservers(Workers workers) {
        try {
            return new Running(workers, new Observers(setup, resources.catalog, workers, folder()));
        } catch (RuntimeException | Error e) {
            workers.close();
            throw e;
        }
    }

    /** Drops the threads and all that was made from services. The next step makes them from the catalog as it is then. */
    public void release() {
        if (running != null) {
            running.workers.close();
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

    /** Returns, in words, which service threw something, as far as the stack trace shows, and in which step. */
    public String blame(Throwable failure) {
        return selection.culprit(failure, resources.catalog).orElse("a service") + " threw " + failure + " in step "
                + (state.step() + (unobserved ? 0 : 1));
    }

    /** Returns false for a front, which is meant to change the region's volume. */
    public boolean keepsVolume() {
        return running().workers.keepsVolume();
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
        return results.folder();
    }

    /** Frees the threads and the folder. It writes no checkpoint. */
    @Override
    public void close() {
        release();
        results.close();
    }
}
