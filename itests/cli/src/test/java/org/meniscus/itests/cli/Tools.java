package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Programs that some tests need. Without them a test is skipped, except in CI. */
final class Tools {
    static final String PYTHON = "/usr/bin/python3";

    private Tools() {}

    /** Takes a shell command that succeeds if the Debian packages are there. */
    static void require(Path folder, String packages, String probe) throws IOException, InterruptedException {
        if (new Command(folder, Map.of(), "sh", "-c", probe).finish().exitCode() != 0) {
            String notice = "this test needs " + packages;
            assertNotEquals("true", System.getenv("CI"), notice);
            System.err.println("Skipped: " + notice);
            abort(notice);
        }
    }
}
