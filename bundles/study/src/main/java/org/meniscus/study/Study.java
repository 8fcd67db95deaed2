package org.meniscus.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.casefile.Assignment;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.StudyPlan;
import org.meniscus.io.FileFaults;
import org.meniscus.job.Failures;
import org.meniscus.job.Job;
import org.meniscus.job.Opening;
import org.meniscus.job.folder.Destination;
import org.meniscus.job.folder.NumberedFolders;
import org.meniscus.job.folder.ResultFolder;
import org.meniscus.job.folder.ResultNames;

/** The runs of a plan, each into its own folder: {@link #open}, then {@link #runNext} until {@link #isDone}. */
public final class Study implements AutoCloseable {
    private final StudyPlan plan;
    private final ResultFolder claimed;
    private final Path folder;
    private final Destination.Mode runMode;
    private final Job.Resources resources;
    private final List<StudyRow> rows = new ArrayList<>();

    private Study(StudyPlan plan, ResultFolder claimed, Destination.Mode runMode, Job.Resources resources) {
        this.plan = plan;
        this.claimed = claimed;
        folder = claimed.path();
        this.runMode = runMode;
        this.resources = resources;
    }

    /**
     * Checks that some run can start, and makes the folder with a table that has no rows.
     *
     * @throws InputException before anything is written or removed
     */
    public static Study open(StudyPlan plan, Destination destination, Job.Resources resources) {
        Set<Path> inputs = check(plan, resources);
        Destination resolved = NumberedFolders.resolve(destination, plan.file(), ResultNames.HISTORY);
        Destination.Mode runMode =
                resolved.mode() == Destination.Mode.RESUME ? Destination.Mode.RESUME : Destination.Mode.FRESH;
        try {
            Study study = new Study(
                    plan,
                    StudyFolder.prepare(resolved, plan.file(), inputs, new ResultNames(resources.catalog())),
                    runMode,
                    resources);
            try {
                study.table().write(study.folder);
            } catch (IOException e) {
                study.close();
                throw e;
            }
            return study;
        } catch (IOException e) {
            throw FileFaults.unwritable(destination.path(), e);
        }
    }

    /** Returns the files that the runs read, or throws the first run's fault if every run has one. */
    private static Set<Path> check(StudyPlan plan, Job.Resources resources) {
        Set<Path> inputs = new HashSet<>();
        List<InputException> faults = new ArrayList<>();
        boolean isAnyValid = false;
        for (int run = 0; run < plan.size(); run++) {
            try {
                Case setup = plan.read(run, resources.catalog(), warning -> {});
                inputs.addAll(setup.inputs(resources.catalog()));
                if (!isAnyValid) {
                    trySetUp(setup, resources);
                    isAnyValid = true;
                }
            } catch (InputException e) {
                faults.add(e);
            }
        }
        if (!isAnyValid) {
            throw faults.get(0);
        }
        return inputs;
    }

    private static void trySetUp(Case setup, Job.Resources resources) {
        try {

            new Opening(
                            warnings -> setup,
                            new Job.Resources(
                                    resources.catalog(), resources.threads(), warning -> {}, resources.ranks()))
                    .check();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError e) {
            // No fault of the input. The run will meet it again, and its row will tell.
        }
    }

    /** Returns whether every run has its row. */
    public boolean isDone() {
        return rows.size() == plan.size();
    }

    /**
     * Does the next run and rewrites the table.
     *
     * @param driver steps a job to its end, or throws a {@link CancellationException}, which is passed on
     * @return what stopped the run, which its row tells as well
     * @throws RunException if the table cannot be written
     */
    public Optional<Throwable> runNext(Consumer<Job> driver) {
        if (isDone()) {
            throw new IllegalStateException("the study has done all its runs");
        }
        int run = rows.size();
        List<Assignment> values = plan.values(run);
        String name = StudyFolder.runName(run, values);
        Optional<Throwable> failure = Optional.empty();
        try {
            rows.add(new StudyRow(values, name, Optional.of(perform(run, folder.resolve(name), driver)), ""));
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError e) {
            rows.add(new StudyRow(values, name, Optional.empty(), Failures.describe(e)));
            failure = Optional.of(e);
        }
        try {
            table().write(folder);
        } catch (IOException e) {
            throw FileFaults.unwritable(folder, e);
        }
        return failure;
    }

    private StudyRow.Result perform(int run, Path runFolder, Consumer<Job> driver) {
        Destination destination = new Destination(runFolder, runMode);
        try (Job job =
                new Opening(warnings -> plan.read(run, resources.catalog(), warnings), resources).job(destination)) {
            driver.accept(job);
            return new StudyRow.Result(job.finish(), job.dimension());
        }
    }

    /** Returns the rows so far. */
    public StudyTable table() {
        return new StudyTable(plan.keys(), plan.meshKeys(), List.copyOf(rows));
    }

    /** Returns the folder of the study. */
    public Path folder() {
        return folder;
    }

    /** Frees the folder. */
    @Override
    public void close() {
        claimed.close();
    }
}
