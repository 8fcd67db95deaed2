package org.meniscus.cli.internal;

import org.meniscus.api.InputException;
import picocli.CommandLine.Command;

/** The help of the console. The launcher starts it, and comes here only with options that it does not take. */
@Command(name = "console", description = "Open the Karaf console, to run jobs and swap their methods as they go.")
final class ConsoleCommand implements Runnable {
    @Override
    public void run() {
        throw new InputException("the console takes no option but --bundles; give --threads to meniscus:start");
    }
}
