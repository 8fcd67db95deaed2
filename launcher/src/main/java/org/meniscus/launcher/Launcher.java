package org.meniscus.launcher;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** Starts the bundles on embedded Felix and hands the command line to them, or starts the console. */
public final class Launcher {
    private Launcher() {}

    public static void main(String[] words) {
        // Karaf replaces System.err.
        PrintStream err = System.err;
        boolean debug = List.of(words).contains("--debug");
        int exitCode;
        try {
            exitCode = run(Arguments.parse(words), debug);
        } catch (LaunchException e) {
            err.println("meniscus: " + e.getMessage());
            exitCode = e.exitCode();
        } catch (Exception | Error e) {
            // Left uncaught, this would print a trace and the framework's threads would keep the process alive.
            err.println("meniscus: " + e);
            if (debug) {
                e.printStackTrace(err);
            }
            exitCode = 1;
        }
        System.exit(exitCode);
    }

    private static int run(Arguments arguments, boolean debug) throws Exception {
        Path jar = Path.of(Launcher.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Installation installation = new Installation(jar.resolve("../../..").normalize());
        if (Boolean.getBoolean("meniscus.simd")) {
            loadVectorApi();
        }
        if (arguments.command().equals(List.of("console"))) {
            return KarafConsole.run(installation.home(), arguments.extensions());
        }
        try (Container container = new Container(FrameworkCache.create(), debug)) {
            Installer installer = new Installer(container.context());
            installer.start(installation.bundles(), LaunchException::failure);
            installer.addExtensions(arguments.extensions());
            return container.command().applyAsInt(arguments.command().toArray(String[]::new));
        }
    }

    /** A JVM that is told to add this module warns of that, and starts more slowly. If this fails, a run says that it has the scalar kernels. */
    private static void loadVectorApi() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, Container.VECTOR_API);
        } catch (ReflectiveOperationException e) {
            System.getLogger(Launcher.class.getName()).log(System.Logger.Level.DEBUG, "no Vector API", e);
        }
    }
}
