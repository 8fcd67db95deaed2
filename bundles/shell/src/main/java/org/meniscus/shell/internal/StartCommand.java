package org.meniscus.shell.internal;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.RunException;
import org.meniscus.console.JobStatus;
import org.meniscus.console.Jobs;
import org.meniscus.fem.threads.Threads;
import org.meniscus.job.Failures;
import org.meniscus.job.folder.Destination;

@Service
@Command(scope = "meniscus", name = "start", description = "Start a case as a job in the background.")
@SuppressWarnings("NullAway.Init") // Karaf fills the fields.
public final class StartCommand implements Action {
    static final List<String> OPTIONS =
            List.of("-o", "--output", "--set", "--overwrite", "--resume", "--threads", "--paused");

    @Reference
    Jobs jobs;

    @Option(
            name = "-o",
            aliases = "--output",
            description = "The folder for the results. Default: a new one, results/CASE-001 and so on.")
    @Nullable
    String folder;

    @Option(
            name = "--set",
            multiValued = true,
            description = "Override a key, such as time.step=0.01. The value is TOML, or else a string.")
    List<String> overrides = new ArrayList<>();

    @Option(name = "--overwrite", description = "Replace earlier results in the folder. Other files stay.")
    boolean overwrite;

    @Option(name = "--resume", description = "Go on from the checkpoint in the folder, or in the case's newest one.")
    boolean resume;

    @Option(name = "--threads", description = "Compute on this many threads. Default: one for each core.")
    @Nullable
    String threads;

    @Option(name = "--paused", description = "Write the initial state, and take no step yet.")
    boolean paused;

    @Argument(name = "CASE", required = true, description = "The case file.")
    @Completion(CaseCompleter.class)
    String first;

    @Argument(index = 1, name = "OPTIONS", multiValued = true, description = "The options may also follow the case.")
    @Completion(OptionCompleter.class)
    List<String> trailing = new ArrayList<>();

    @Override
    public @Nullable Object execute() {
        String caseFile = readArguments();
        JobStatus status;
        try {
            status = jobs.start(path(caseFile), overrides, destination(), threadCount(), paused);
        } catch (UncheckedIOException | OutOfMemoryError e) {
            throw new RunException(Failures.describe(e), e);
        }
        System.out.println("job " + status.id() + ": " + Words.phase(status) + ", writing to " + status.folder());
        Words.printNotes(status);
        return null;
    }

    /** Karaf takes all that follows the first argument for arguments. Reads the options there; returns the case. */
    private String readArguments() {
        overrides = new ArrayList<>(overrides);
        List<String> cases = new ArrayList<>();
        Iterator<String> words =
                Stream.concat(Stream.of(first), trailing.stream()).iterator();
        while (words.hasNext()) {
            String word = words.next();
            if (word.startsWith("-")) {
                readOption(word.split("=", 2), words);
            } else if (!Words.rejoin(overrides, word)) {
                cases.add(word);
            }
        }
        if (cases.size() != 1) {
            throw new InputException("expected one case file, but found " + cases + "; quote what holds spaces");
        }
        return cases.get(0);
    }

    private void readOption(String[] option, Iterator<String> words) {
        switch (option[0]) {
            case "-o", "--output" -> folder = value(option, words);
            case "--set" -> overrides.add(value(option, words));
            case "--threads" -> threads = value(option, words);
            case "--overwrite" -> overwrite = flag(option);
            case "--resume" -> resume = flag(option);
            case "--paused" -> paused = flag(option);
            default -> throw Names.unknown("option", option[0], OPTIONS);
        }
    }

    private static String value(String[] option, Iterator<String> words) {
        String value = option.length == 2 ? option[1] : words.hasNext() ? words.next() : "";
        if (value.isEmpty() || OPTIONS.contains(value)) {
            throw new InputException(option[0] + " needs a value");
        }
        return value;
    }

    private static boolean flag(String[] option) {
        if (option.length == 2) {
            throw new InputException(option[0] + " takes no value");
        }
        return true;
    }

    private Destination destination() {
        return Destination.of(Optional.ofNullable(folder).map(StartCommand::path), overwrite, resume);
    }

    /** Karaf completes ~/ but does not expand it. */
    private static Path path(String text) {
        return text.startsWith("~/") ? Path.of(System.getProperty("user.home"), text.substring(2)) : Path.of(text);
    }

    private int threadCount() {
        if (threads == null) {
            return Math.min(Runtime.getRuntime().availableProcessors(), Threads.LIMIT);
        }
        int count = Words.wholeNumber("--threads", threads);
        if (count < 1 || count > Threads.LIMIT) {
            throw new InputException("--threads must be between 1 and " + Threads.LIMIT + ", but is " + count);
        }
        return count;
    }
}
