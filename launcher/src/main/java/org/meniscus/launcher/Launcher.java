package org.meniscus.launcher;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;

/** Starts the bundles on embedded Felix and hands the command line to them. */
public final class Launcher {
    private Launcher() {}

    public static void main(String[] words) {
        int exitCode;
        try {
            exitCode = run(Arguments.parse(words));
        } catch (LaunchException e) {
            System.err.println("meniscus: " + e.getMessage());
            exitCode = e.exitCode();
        } catch (Exception | Error e) {
            // Left uncaught, this would print a trace and the framework's threads would keep the process alive.
            System.err.println("meniscus: " + e);
            if (List.of(words).contains("--debug")) {
                e.printStackTrace(System.err);
            }
            exitCode = 1;
        }
        System.exit(exitCode);
    }

    private static int run(Arguments arguments)
            throws LaunchException, IOException, URISyntaxException, BundleException, InvalidSyntaxException {
        Path jar = Path.of(Launcher.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Installation installation = new Installation(jar.resolve("../../..").normalize());
        try (Container container = new Container(FrameworkCache.create())) {
            container.start(installation.bundles(), LaunchException::failure);
            container.start(arguments.extensions(), LaunchException::badInput);
            return container.command().applyAsInt(arguments.command().toArray(String[]::new));
        }
    }
}
