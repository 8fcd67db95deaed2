package org.meniscus.cli.internal;

import org.meniscus.casefile.Listing;
import picocli.CommandLine.Command;

@Command(name = "list", description = "List the installed services and the keys of a case.")
final class ListCommand implements Runnable {
    private final MeniscusCommand parent;

    ListCommand(MeniscusCommand parent) {
        this.parent = parent;
    }

    @Override
    public void run() {
        parent.terminal().result(Listing.of(parent.resources().catalog()));
    }
}
