package org.meniscus.fem.threads;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** How long this thread has waited for a core while it could have run, as Linux counts it. */
final class RunQueue {
    private static final Path STATISTICS = Path.of("/proc/thread-self/schedstat");
    private static final boolean IS_KNOWN = Files.isReadable(STATISTICS);

    private RunQueue() {}

    /** Returns the sum so far; 0 where the system does not tell. */
    static long waitedNanos() {
        if (!IS_KNOWN) {
            return 0;
        }
        // A stream, since a channel would fail on a thread that is interrupted.
        try (InputStream in = new FileInputStream(STATISTICS.toFile())) {
            return Long.parseLong(new String(in.readAllBytes(), StandardCharsets.US_ASCII).split(" ", 3)[1]);
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
            return 0;
        }
    }
}
