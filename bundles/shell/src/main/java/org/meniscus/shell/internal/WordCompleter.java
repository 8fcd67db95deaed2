package org.meniscus.shell.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;

/** Completes a word from a list that depends on the words before it. */
public abstract class WordCompleter implements Completer {
    /** Returns what may follow some words, of which the first is the command. */
    abstract Stream<String> choices(List<String> before);

    @Override
    public final int complete(Session session, CommandLine line, List<String> candidates) {
        String word = line.getCursorArgument();
        String typed = word == null ? "" : word.substring(0, line.getArgumentPosition());
        if (line.getCursorArgumentIndex() == 0) {
            // Karaf checks each earlier word on its own, and gives up if that finds no candidate.
            candidates.add(typed);
        } else {
            choices(List.of(line.getArguments()).subList(0, line.getCursorArgumentIndex()))
                    .filter(choice -> choice.startsWith(typed))
                    .map(choice -> choice.endsWith("=") ? choice : choice + " ")
                    .forEach(candidates::add);
        }
        return candidates.isEmpty() ? -1 : line.getBufferPosition() - line.getArgumentPosition();
    }
}
