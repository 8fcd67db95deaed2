package org.meniscus.itests.karaf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** What the build made, and cases to run. */
final class Fixtures {
    static final Path CHECKOUT =
            Path.of(System.getProperty("meniscus.checkout")).normalize();
    static final String NAME = "meniscus-" + System.getProperty("meniscus.version");
    static final Path ARCHIVE = CHECKOUT.resolve("distribution/target/" + NAME + ".tar.gz");
    static final Path EXTENSION = CHECKOUT.resolve("examples/extension/target/meniscus-extension.jar");

    /** A disc of radius 0.2 whose φ is far from a distance, so that redistancers differ on it. 20 steps. */
    static final String AT_REST = """
            [mesh]
            cells = [24, 24]
            [initial]
            phi = "(0.2 - hypot(x - 0.5, y - 0.65)) * exp(2 * x)"
            [time]
            end = 0.2
            step = 0.01
            """;

    static final String VORTEX = AT_REST + """
            [velocity]
            u = ["sin(2*pi*y) * sin(pi*x)^2", "-sin(2*pi*x) * sin(pi*y)^2"]
            """;

    private Fixtures() {}

    /** Writes the example extension with some text in one of its files replaced. */
    static void writeExtension(Path jar, String entry, String text, String replacement) throws IOException {
        Path draft = Files.copy(EXTENSION, jar.resolveSibling("draft"));
        try (FileSystem zip = FileSystems.newFileSystem(draft)) {
            String bytes = Files.readString(zip.getPath(entry), StandardCharsets.ISO_8859_1);
            if (!bytes.contains(text)) {
                throw new IllegalArgumentException(entry + " does not hold " + text);
            }
            Files.writeString(zip.getPath(entry), bytes.replace(text, replacement), StandardCharsets.ISO_8859_1);
        }
        Files.move(draft, jar, StandardCopyOption.ATOMIC_MOVE);
    }
}
