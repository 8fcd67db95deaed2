package org.meniscus.cli.internal;

import java.util.List;
import java.util.Locale;
import org.meniscus.fem.backend.Kernels;
import org.meniscus.job.Job;
import org.meniscus.job.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Run a case and write its results to a folder.")
final class RunCommand implements Runnable {
    private final MeniscusCommand parent;

    @Mixin
    CaseOptions options = new CaseOptions();

    RunCommand(MeniscusCommand parent) {
        this.parent = parent;
    }

    @Override
    public void run() {
        Terminal terminal = parent.terminal();
        Job.Resources resources = parent.resources();
        try (Job job = Job.open(options.caseFile, options.overrides, options.destination(), resources)) {
            if (resources.catalog().kernels().equals(Kernels.SCALAR)) {
                terminal.message(
                        "note: running the scalar kernels, which are slower; the SIMD ones need the simd bundle and"
                                + " java --add-modules=jdk.incubator.vector");
            }
            terminal.message(options.caseFile + ": " + job.cellCount() + " cells, writing to " + job.folder());
            Progress.follow(
                    job, terminal, parent.interruption(), options.resumeCommand("run", List.of(), job.folder()));
            Summary summary = job.finish();
            summary.details().forEach((key, value) -> terminal.message(key.replace('_', ' ') + ": " + value));
            terminal.message(describe(summary));
            terminal.message("Results are in " + job.folder());
        }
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
