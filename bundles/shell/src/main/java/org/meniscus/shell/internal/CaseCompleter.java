package org.meniscus.shell.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Candidate;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.FileCompleter;

/** Folders and .toml files. Not itself a FileCompleter, which other commands would then be given. */
@Service
public final class CaseCompleter implements Completer {
    private final Completer files = new FileCompleter() {
        @Override
        protected boolean accept(Path path) {
            return super.accept(path)
                    && (Files.isDirectory(path) || path.toString().endsWith(".toml"));
        }
    };

    @Override
    public void completeCandidates(Session session, CommandLine line, List<Candidate> candidates) {
        files.completeCandidates(session, line, candidates);
    }

    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {
        return files.complete(session, line, candidates);
    }
}
