package org.meniscus.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.meniscus.fem.backend.Kernels;
import org.meniscus.job.Destination;
import org.meniscus.job.Job;
import org.meniscus.job.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run a case and write its results to a folder.")
final class RunCommand implements Runnable {
    private final MeniscusCommand parent;

    @Parameters(paramLabel = "CASE.toml", description = "The case file.")
    Path caseFile = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the results. Default: a new one, results/CASE-001 and so on.")
    @Nullable
    Path folder;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a key, such as time.step=0.01. The value is TOML, or else a string.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--overwrite", description = "Replace earlier results in DIR. Other files stay.")
    boolean overwrite;

    RunCommand(MeniscusCommand parent) {
        this.parent = parent;
    }

    @Override
    public void run() {
        Terminal terminal = parent.terminal();
        Job.Resources resources = parent.resources();
        try (Job job = Job.open(caseFile, overrides, destination(), resources)) {
            if (resources.catalog().kernels().equals(Kernels.SCALAR)) {
                terminal.message(
                        "note: running the scalar kernels, which are slower; the SIMD ones need the simd bundle and"
                                + " java --add-modules=jdk.incubator.vector");
            }
            terminal.message(caseFile + ": " + job.mesh().cellCount() + " cells, writing to " + job.folder());
            Progress progress = new Progress(terminal, job.setup().time().end(), System.nanoTime());
            while (!job.isDone()) {
                job.step();
                progress.show(job.state().step(), job.state().time(), System.nanoTime());
            }
            terminal.message(describe(job.finish()));
            terminal.message("Results are in " + job.folder());
        }
    }

    private Destination destination() {
        return folder == null
                ? Destination.DEFAULT
                : new Destination(folder, overwrite ? Destination.Mode.OVERWRITE : Destination.Mode.FRESH);
    }

    private static String describe(Summary summary) {
        if (summary.steps() == 0) {
            return "Wrote the initial state; the case has no time to run.";
        }
        return String.format(
                Locale.ROOT,
                "Reached t = %s at step %d, %.1f ms a step. Against the start: L1(H) %.3g, Linf(phi) %.3g. Volume drift %.1e.",
                summary.time(),
                summary.steps(),
                1e3 * summary.secondsPerStep(),
                summary.l1Heaviside(),
                summary.linfPhi(),
                summary.maxVolumeDrift());
    }
}
