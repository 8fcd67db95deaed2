package org.meniscus.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.RunException;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.CaseFile;
import org.meniscus.casefile.FileFaults;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.State;

/**
 * The run of a case into a folder, one step at a time: {@link #open}, {@link #step} until {@link #isDone}, {@link
 * #finish}, {@link #close}. Use it from one thread at a time.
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
    public record Resources(Catalog catalog, int threads, Consumer<String> warnings) {}

    private record Running(Machinery machinery, Observers observers) {}

    private final Case setup;
    private final Mesh mesh;
    private final Ledger ledger;
    private final Path folder;
    private final Resources resources;
    private State state;
    private @Nullable Running running;

    private Job(Case setup, Mesh mesh, Ledger ledger, Path folder, Resources resources, Running running) {
        this.setup = setup;
        this.mesh = mesh;
        this.ledger = ledger;
        this.folder = folder;
        this.resources = resources;
        this.running = running;
        state = running.machinery.simulation().state();
    }

    /**
     * Reads a case, sets it up and writes its initial state.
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
        Mesh mesh = setup.mesh().load(resources.catalog, inputWarnings);
        Machinery machinery = new Machinery(setup, mesh, null, resources.catalog, resources.threads, warnings);
        ResultFolder folder = null;
        try {
            folder = ResultFolder.claim(destination, setup);
            Observers observers = new Observers(setup, resources.catalog, machinery.simulation(), folder.path());
            Job job = new Job(setup, mesh, ledger, folder.path(), resources, new Running(machinery, observers));
            job.start(folder);
            return job;
        } catch (RuntimeException | Error e) {
            machinery.close();
            if (folder != null) {
                folder.abandon();
            }
            throw e;
        }
    }

    private static BiConsumer<String, String> warnings(Ledger ledger, Resources resources) {
        return (topic, message) -> {
            if (ledger.addWarning(topic, message)) {
                resources.warnings.accept(message);
            }
        };
    }

    private void start(ResultFolder claimed) {
        try {
            claimed.clear();
            History.start(folder);
            writeState(true);
        } catch (IOException e) {
            throw unwritable(e);
        }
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
        Machinery machinery = running().machinery;
        double from = state.time();
        long started = System.nanoTime();
        machinery.advance();
        state = machinery.simulation().state();
        ledger.addStep(machinery.simulation().report(), (System.nanoTime() - started) * 1e-9);
        try {
            writeState(isDone() || machinery.schedule().isSnapshot(state.step(), from, state.time()));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private void writeState(boolean isSnapshot) throws IOException {
        if (isSnapshot) {
            ledger.addSnapshot(state.time());
        }
        History.append(folder, running().machinery.simulation().report(), setup.methods());
        running().observers.show(isSnapshot, ledger.snapshotTimes(), isDone());
    }

    /**
     * Writes the probes and, last of all, the summary.
     *
     * @throws RunException if they cannot be computed or written
     */
    public Summary finish() {
        if (!isDone()) {
            throw new IllegalStateException("the job has not reached its end");
        }
        Machinery machinery = running().machinery;
        try {
            if (machinery.probes().isPresent()) {
                machinery
                        .probes()
                        .get()
                        .write(
                                folder,
                                machinery.simulation().levelSet(),
                                setup.methods().heaviside());
            }
            Summary summary = Summary.of(machinery, ledger, resources.threads);
            summary.write(folder, setup);
            return summary;
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private RunException unwritable(IOException failure) {
        return new RunException(
                "step " + state.step() + ": cannot write to " + folder + ": " + FileFaults.reason(failure)
                        + "; check the folder and the free space on its disk",
                failure);
    }

    private Running running() {
        if (running == null) {
            Machinery machinery = new Machinery(
                    setup, mesh, state, resources.catalog, resources.threads, warnings(ledger, resources));
            try {
                running =
                        new Running(machinery, new Observers(setup, resources.catalog, machinery.simulation(), folder));
            } catch (RuntimeException | Error e) {
                machinery.close();
                throw e;
            }
        }
        return running;
    }

    /** Drops the threads and all that was made from services. The next step makes them from the catalog as it is then. */
    public void release() {
        if (running != null) {
            running.machinery.close();
            running = null;
        }
    }

    /** Returns the case. */
    public Case setup() {
        return setup;
    }

    /** Returns the mesh. */
    public Mesh mesh() {
        return mesh;
    }

    /** Returns the state after the last step. */
    public State state() {
        return state;
    }

    /** Returns the folder of the results. */
    public Path folder() {
        return folder;
    }

    @Override
    public void close() {
        release();
    }
}
