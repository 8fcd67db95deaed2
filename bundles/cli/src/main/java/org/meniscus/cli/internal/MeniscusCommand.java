package org.meniscus.cli.internal;

import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.cli.internal.terminal.Interruption;
import org.meniscus.cli.internal.terminal.Terminal;
import org.meniscus.engine.Catalog;
import org.meniscus.fem.spi.Cluster;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.fem.threads.Threads;
import org.meniscus.job.Failures;
import org.meniscus.job.Job;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The options that all commands share, and the one place where a failure becomes a message and an exit code. */
@Command(
        name = "meniscus",
        description = "Carries a level set through a flow, with a smooth Heaviside on any mesh.",
        synopsisSubcommandLabel = "COMMAND")
final class MeniscusCommand {
    private static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    private static final String[] FOOTER = {
        "",
        "With any command, --bundles DIR adds the extension bundles in DIR.",
        "Exit codes: 0 done, 1 the run failed, 2 bad input, 75 out of time, 130 or 143 stopped by a signal."
    };

    private final Catalog catalog;
    private final Terminal terminal;
    private final Interruption interruption = new Interruption();
    private Cluster.@Nullable Session session;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show the version.")
    boolean versionHelp;

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show the stack trace of an error.")
    boolean debug;

    @Option(
            names = "--threads",
            paramLabel = "N",
            scope = ScopeType.INHERIT,
            description = "Compute on N threads. Default: one for each core.")
    int threads = Math.min(Runtime.getRuntime().availableProcessors(), Threads.LIMIT);

    MeniscusCommand(Catalog catalog, Terminal terminal) {
        this.catalog = catalog;
        this.terminal = terminal;
    }

    Job.Resources resources() {
        return new Job.Resources(catalog, threads, terminal::warning, ranks());
    }

    private Ranks ranks() {
        return session == null ? Ranks.alone() : session;
    }

    /** Makes this one of the ranks of a parallel run. */
    void join(Cluster.Session joined) {
        session = joined;
    }

    Interruption interruption() {
        return interruption;
    }

    Terminal terminal() {
        return terminal;
    }

    /** Runs a command line and returns its exit code. */
    int execute(String version, String... arguments) {
        CommandLine line = new CommandLine(this)
                .addSubcommand(new InitCommand(this))
                .addSubcommand(new RunCommand(this))
                .addSubcommand(new StudyCommand(this))
                .addSubcommand(new MeshCommand(this))
                .addSubcommand(new RedistanceCommand(this))
                .addSubcommand(new ListCommand(this))
                .addSubcommand(new ConsoleCommand())
                .addSubcommand(new CompletionCommand(this))
                .setExpandAtFiles(false)
                .setOut(terminal.out())
                .setErr(terminal.err());
        Stream.concat(Stream.of(line), line.getSubcommands().values().stream())
                .forEach(command -> command.getCommandSpec()
                        .version("meniscus " + version)
                        .usageMessage()
                        .footer(FOOTER));
        try {
            int exitCode = dispatch(line, line.parseArgs(arguments));
            leave();
            return exitCode;
        } catch (ParameterException e) {
            String suggestion = e instanceof UnmatchedArgumentException unmatched
                            && !unmatched.getSuggestions().isEmpty()
                    ? "; did you mean " + unmatched.getSuggestions().get(0) + "?"
                    : ".";
            String command = e.getCommandLine().getCommandSpec().qualifiedName();
            return fail(BAD_INPUT, e.getMessage() + suggestion + " See '" + command + " --help'.", e);
        } catch (CancellationException e) {
            terminal.message(String.valueOf(e.getMessage()));
            leave();
            return interruption.exitCode();
        } catch (Cluster.Failure e) {
            return fail(e.exitCode(), e.getMessage(), e);
        } catch (InputException e) {
            return fail(BAD_INPUT, e.getMessage(), e);
        } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError e) {
            return fail(FAILED, describe(e), e);
        }
    }

    private int dispatch(CommandLine line, ParseResult parsed) {
        if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
        } else if (!parsed.hasSubcommand()) {
            line.usage(terminal.err());
            return BAD_INPUT;
        } else if (threads < 1 || threads > Threads.LIMIT) {
            throw new InputException("--threads must be between 1 and " + Threads.LIMIT + ", but is " + threads);
        }
        if (session != null && !(parsed.subcommand().commandSpec().userObject() instanceof RunCommand)) {
            throw new InputException("only 'meniscus run' works on several ranks; start this command without mpirun");
        }
        ((Runnable) parsed.subcommand().commandSpec().userObject()).run();
        return 0;
    }

    private int fail(int exitCode, @Nullable String message, Throwable cause) {
        terminal.message("error: " + message);
        trace(cause);
        if (session != null) {
            session.fail(exitCode, String.valueOf(message));
        }
        return exitCode;
    }

    private void leave() {
        if (session != null) {
            session.finish();
        }
    }

    /** Returns the words for a failure. */
    String describe(Throwable failure) {
        return Failures.describe(failure) + (Failures.isFault(failure) && !debug ? "; --debug shows where" : "");
    }

    /** Shows where a failure happened, if the user asked for that. */
    void trace(Throwable failure) {
        if (debug) {
            failure.printStackTrace(terminal.err());
        }
    }
}
