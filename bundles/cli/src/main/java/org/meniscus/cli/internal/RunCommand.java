package org.meniscus.cli.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.cli.internal.terminal.Progress;
import org.meniscus.cli.internal.terminal.Terminal;
import org.meniscus.engine.check.Audit;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.job.Job;
import org.meniscus.job.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Run a case and write its results to a folder.")
final class RunCommand implements Runnable {
    private final MeniscusCommand parent;

    @Mixin
    CaseOptions options = new CaseOptions();

    @Option(
            names = "--time-limit",
            paramLabel = "[[H:]M:]S",
            description = "Write a checkpoint and stop before this much time has passed on the clock.")
    @Nullable
    String timeLimit;

    RunCommand(MeniscusCommand parent) {
        this.parent = parent;
    }

    @Override
    public void run() {
        Terminal terminal = parent.terminal();
        Job.Resources resources = parent.resources();
        if (timeLimit != null) {
            if (!timeLimit.matches("\\d{1,7}(:\\d{1,2}){0,2}")) {
                throw new InputException("--time-limit must be seconds, M:S or H:M:S, but is \"" + timeLimit + "\"");
            }
            parent.interruption()
                    .limitTo(Duration.ofSeconds(Arrays.stream(timeLimit.split(":", -1))
                            .mapToLong(Long::parseLong)
                            .reduce(0, (sum, part) -> 60 * sum + part)));
        }
        try (Job job = Job.open(options.caseFile, options.overrides, options.destination(), resources)) {
            if (resources.catalog().kernels().equals(Kernels.SCALAR)) {
                terminal.message(
                        "note: running the scalar kernels, which are slower; the SIMD ones need the simd bundle, MENISCUS_SIMD=on, and a processor with FMA");
            }
            terminal.message(options.caseFile + ": " + job.cellCount() + " cells, writing to " + job.folder());
            int ranks = resources.ranks().size();
            String launcher = ranks > 1 ? "mpirun -n " + ranks + " " : "";
            Progress.follow(
                    job,
                    terminal,
                    parent.interruption(),
                    launcher + options.resumeCommand("run", List.of(), job.folder()));
            Summary summary = job.finish();
            summary.details().forEach((key, value) -> terminal.message(key.replace('_', ' ') + ": " + value));
            terminal.message(
                    job.keepsVolume()
                            ? describe(summary)
                            : describe(summary).replace("; off by ", "; the front has changed it by "));
            terminal.message("Results are in " + job.folder());
        }
    }

    private static String describe(Summary summary) {
        if (summary.steps() == 0) {
            return "Wrote the initial state; the case has no time to run.";
        }
        Audit.Volume volume = summary.audit().volume();
        return String.format(
                Locale.ROOT,
                "Reached t = %s at step %d, %.1f ms a step.%nVolume of phi > 0: %.6g at %s, %.6g in, %.6g out, %.6g at the end; off by %+.2f%%.%s%n"
                        + "Change since the start, an error only if the flow reverses: L1(H) %.3g, Linf(phi) %.3g.",
                summary.time(),
                summary.steps(),
                1e3 * summary.secondsPerStep(),
                volume.start(),
                volume.since() == 0 ? "the start" : "t = " + volume.since(),
                volume.in(),
                volume.out(),
                volume.end(),
                100 * volume.imbalance(),
                summary.audit()
                        .markers()
                        .map(RunCommand::describe)
                        .orElse(
                                System.lineSeparator()
                                        + "Distance from the true interface: not checked, as there were no markers in the mesh to measure."),
                summary.l1Heaviside(),
                summary.linfPhi());
    }

    private static String describe(Audit.Markers markers) {
        String now = markers.count() == 0
                ? "all markers have left"
                : String.format(
                        Locale.ROOT,
                        "%.2f cells on average and %.2f at most, at %d markers",
                        markers.mean(),
                        markers.largest(),
                        markers.count());
        return String.format(Locale.ROOT, "%nDistance from the true interface: %s", now)
                + (markers.worst() > markers.largest()
                        ? String.format(Locale.ROOT, "; %.2f at t = %.4g.", markers.worst(), markers.worstTime())
                        : ".");
    }
}
