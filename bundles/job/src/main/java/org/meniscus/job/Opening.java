package org.meniscus.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.output.Frame;
import org.meniscus.api.output.FrameWriter;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Domain;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.job.checkpoint.Circumstances;
import org.meniscus.job.checkpoint.Resumption;
import org.meniscus.job.checkpoint.RunLog;
import org.meniscus.job.folder.Destination;
import org.meniscus.job.folder.NumberedFolders;
import org.meniscus.job.folder.ResultFolder;
import org.meniscus.job.folder.ResultNames;
import org.meniscus.job.heap.HeapCheck;
import org.meniscus.job.input.CaseSeries;
import org.meniscus.job.selection.Selection;

/** Sets a case up: as a job, anew or from a checkpoint, or without a folder. Nothing is written until all has been checked. */
public final class Opening {
    private final Job.Resources resources;
    private final Catalog catalog;
    private final RunLog log = new RunLog();
    private final BiConsumer<String, String> warnings;
    private final Case given;
    private final Domain domain;

    /** Reads the case that a reader returns when it is given a place for its warnings, and its mesh. */
    public Opening(Function<Consumer<String>, Case> reader, Job.Resources resources) {
        this.resources = resources;
        catalog = resources.catalog();
        catalog.kernels().rehearse();
        warnings = log.passingOn(resources.warnings());
        given = reader.apply(this::warn);
        domain = Domain.of(new HeapCheck(given, resources.ranks()).loadMesh(catalog, this::warn));
    }

    private void warn(String message) {
        warnings.accept(message, message);
    }

    /**
     * Writes the initial state, or takes up the checkpoint of the destination.
     *
     * @throws InputException before anything is written or removed
     * @throws RunException if the initial state cannot be redistanced or written
     */
    public Job job(Destination destination) {
        Ranks ranks = resources.ranks();
        Case started = CaseSeries.started(given, catalog);
        Destination resolved =
                ranks.isFirst() ? NumberedFolders.resolve(destination, given.file(), ResultNames.STUDY) : destination;
        ResultFolder folder = Results.claim(resolved, started, catalog, ranks);
        Workers workers = null;
        try {
            folder.warnIfUnlocked(this::warn);
            Optional<Resumption> resumption = ranks.any(ranks.isFirst() && resolved.mode() == Destination.Mode.RESUME)
                    ? Resumption.in(folder.path(), given, catalog)
                    : Optional.empty();
            Case setup = resumption.map(Resumption::setup).orElse(started);
            Selection selection = resumption.map(Resumption::selection).orElseGet(() -> Selection.of(setup, catalog));
            Domain used =
                    resumption.map(from -> domain.withCells(from.cellCount())).orElse(domain);
            Workers.Start start = resumption
                    .map(from -> new Workers.Start(from::state, from.origin(), true))
                    .orElse(Workers.Start.fresh(setup.time().start(), this::warn));
            log.countFrom(start.origin());
            List<List<Long>> serials = selection.serials(catalog);
            workers = new Workers(setup, used, selection, start, resources, warnings);
            Circumstances circumstances = Circumstances.of(setup, selection, catalog, ranks);
            Results results = new Results(setup, folder, log, workers, circumstances, ranks);
            Job job = new Job(
                    setup, used, results, resources, selection, workers, serials.equals(selection.serials(catalog)));
            if (resumption.isPresent()) {
                resumption.get().enter(log, circumstances, this::warn);
                job.resume(resumption.get().isObserved(), this::warn);
            } else {
                job.start();
            }
            return job;
        } catch (RuntimeException | Error e) {
            if (workers != null) {
                workers.close();
            }
            folder.abandon();
            throw e;
        }
    }

    /** Throws an {@link InputException} if the case could not start. */
    public void check() {
        fresh(CaseSeries.started(given, catalog)).close();
    }

    /**
     * Writes the initial state to one file, and returns its measures.
     *
     * @throws IOException if the file cannot be written
     */
    public Map<String, Number> writeInitialState(FrameWriter writer, Path file) throws IOException {
        Case setup = CaseSeries.started(given, catalog);
        try (Workers workers = fresh(setup)) {
            log.addSnapshot(workers.simulation.state().time());
            Frame frame = new Observers(setup, catalog, workers, file).frame(log, setup.methods(), Optional.empty());
            writer.write(workers.simulation.context(), frame, file);
            return workers.measures();
        }
    }

    private Workers fresh(Case setup) {
        return new Workers(
                setup,
                domain,
                Selection.of(setup, catalog),
                Workers.Start.fresh(setup.time().start(), this::warn),
                resources,
                warnings);
    }
}
