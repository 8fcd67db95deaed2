package org.meniscus.cli.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.casefile.StudyPlan;
import org.meniscus.casefile.Variation;
import org.meniscus.cli.internal.terminal.Progress;
import org.meniscus.cli.internal.terminal.StudyText;
import org.meniscus.cli.internal.terminal.Terminal;
import org.meniscus.study.Study;
import org.meniscus.study.StudyReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "study", description = "Run a case for each combination of values, and compare the runs.")
final class StudyCommand implements Runnable {
    private static final String VARY = "--vary";
    private static final String WITH = "--with";

    private final MeniscusCommand parent;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    CaseOptions options = new CaseOptions();

    @Option(
            names = VARY,
            paramLabel = "KEY=V1,V2",
            description =
                    "Try each value of a key, such as mesh.cells=10,20,40. Default: the [[study.vary]] tables of the case.")
    List<String> varied = new ArrayList<>();

    @Option(names = WITH, paramLabel = "KEY=V1,V2", description = "Vary a key in step with the --vary before it.")
    List<String> inStep = new ArrayList<>();

    StudyCommand(MeniscusCommand parent) {
        this.parent = parent;
    }

    @Override
    public void run() {
        Terminal terminal = parent.terminal();
        StudyPlan plan = StudyPlan.of(options.caseFile, options.overrides, axes());
        try (Study study = Study.open(plan, options.destination(), parent.resources())) {
            perform(study, plan, terminal);
        }
    }

    private void perform(Study study, StudyPlan plan, Terminal terminal) {
        String resumeCommand = options.resumeCommand("study", axisWords(), study.folder());
        StudyReport report = new StudyReport(study.folder(), plan.file());
        int failures = 0;
        for (int run = 0; !study.isDone(); run++) {
            terminal.message("Run " + (run + 1) + " of " + plan.size() + ": " + StudyText.words(plan.values(run)));
            Optional<Throwable> failure =
                    study.runNext(job -> Progress.follow(job, terminal, parent.interruption(), resumeCommand));
            if (failure.isPresent()) {
                failures++;
                terminal.message("Run " + (run + 1) + " failed: " + parent.describe(failure.get()));
                parent.trace(failure.get());
            }
            report.refresh(study.table(), study.isDone());
        }
        terminal.message("Results are in " + study.folder());
        terminal.result(StudyText.of(study.table()));
        if (failures > 0) {
            throw new RunException(failures + " of " + plan.size() + " runs failed; the table says why");
        }
    }

    /** Returns the options that gave the axes, in their order. */
    private List<String> axisWords() {
        Iterator<String> leaders = varied.iterator();
        Iterator<String> followers = inStep.iterator();
        List<String> words = new ArrayList<>();
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            String name = option.longestName();
            if (name.equals(VARY) || name.equals(WITH)) {
                words.addAll(List.of(name, (name.equals(VARY) ? leaders : followers).next()));
            }
        }
        return words;
    }

    private List<List<Variation>> axes() {
        List<List<Variation>> axes = new ArrayList<>();
        Iterator<String> leaders = varied.iterator();
        Iterator<String> followers = inStep.iterator();
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            if (option.longestName().equals(VARY)) {
                axes.add(new ArrayList<>(List.of(Variation.parse(VARY, leaders.next()))));
            } else if (option.longestName().equals(WITH)) {
                if (axes.isEmpty()) {
                    throw new InputException(WITH + " " + followers.next() + ": needs a " + VARY + " before it");
                }
                axes.get(axes.size() - 1).add(Variation.parse(WITH, followers.next()));
            }
        }
        return axes;
    }
}
