package org.meniscus.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A folder for the framework's own files, private to this process and gone after it. */
final class FrameworkCache {
    private FrameworkCache() {}

    static Path create() throws LaunchException {
        try {
            Path folder = Files.createTempDirectory("meniscus-");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> removeAtExit(folder)));
            return folder;
        } catch (IOException e) {
            throw LaunchException.failure("cannot make a folder in " + System.getProperty("java.io.tmpdir")
                    + "; name another with MENISCUS_JAVA_OPTS=-Djava.io.tmpdir=DIR");
        }
    }

    /** The JVM deletes these in reverse order once all hooks have ended, so a bundle's own hook can still use them. */
    private static void removeAtExit(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.forEach(file -> file.toFile().deleteOnExit());
        } catch (IOException | UncheckedIOException e) {
            System.err.println("meniscus: could not remove " + folder + ": " + e.getMessage());
        }
    }
}
