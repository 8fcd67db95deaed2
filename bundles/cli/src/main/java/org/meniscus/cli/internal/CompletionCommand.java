package org.meniscus.cli.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print the completion script for bash and zsh: source <(meniscus completion)")
final class CompletionCommand implements Runnable {
    private final MeniscusCommand parent;

    @Spec
    @Nullable
    CommandSpec spec;

    CompletionCommand(MeniscusCommand parent) {
        this.parent = parent;
    }

    @Override
    public void run() {
        CommandSpec root = Objects.requireNonNull(spec).root();
        parent.terminal().result(AutoComplete.bash(root.name(), root.commandLine()));
    }
}
