package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script at the root, in a checkout whose Maven is a stand-in that counts its calls. */
class BuildScriptIT {
    private static final String MAVEN = """
            #!/bin/sh
            echo built >> calls
            echo "Maven's words"
            [ ! -e broken ] || exit 1
            sleep 0.3
            mkdir -p launcher/target/home/bin launcher/target/home/lib/batch
            echo 'echo "$2"; exit 7' > launcher/target/home/bin/meniscus
            touch launcher/target/home/lib/batch/launcher.jar
            """;

    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("a checkout");
        for (String file : List.of(
                "pom.xml",
                ".mvn/jvm.config",
                "bundles/pom.xml",
                "examples/vortex.toml",
                "meniscus",
                "launcher/src/main/scripts/meniscus-env")) {
            Files.createDirectories(checkout.resolve(file).getParent());
            Files.copy(Command.CHECKOUT.resolve(file), checkout.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
        }
        Files.createSymbolicLink(folder.resolve("link"), checkout.resolve("meniscus"));
        assertTrue(Files.writeString(folder.resolve("mvn"), MAVEN).toFile().setExecutable(true));
    }

    @Test
    void buildsOnceAndAgainAfterAChange() throws Exception {
        for (Command command : List.of(start(), start())) {
            Command.Outcome outcome = command.finish().expect(7);
            assertEquals("two words\n", outcome.out());
            assertFalse(outcome.err().contains("Maven's words"));
        }
        assertEquals("", start().finish().expect(7).err());
        assertEquals(1, builds());

        Files.setLastModifiedTime(checkout.resolve("bundles/pom.xml"), FileTime.from(Instant.now()));
        start().finish().expect(7).saying("building");
        assertEquals(2, builds());
    }

    @Test
    void aFailedBuildShowsItsLogAndIsTriedAgain() throws Exception {
        Path broken = Files.createFile(checkout.resolve("broken"));
        start().finish().expect(1).saying("Maven's words").saying("the build failed");
        Files.delete(broken);
        start().finish().expect(7);
    }

    @Test
    void theLockOfADeadProcessIsTakenOver() throws Exception {
        Process ended = new ProcessBuilder("true").start();
        ended.waitFor();
        Files.createSymbolicLink(
                Files.createDirectories(checkout.resolve("launcher/target")).resolve("build.lock"),
                Path.of(Long.toString(ended.pid())));
        start().finish().expect(7);
    }

    @Test
    void anOldJavaIsRefused() throws Exception {
        Path java = Files.createFile(
                Files.createDirectories(folder.resolve("jdk/bin")).resolve("java"));
        assertTrue(java.toFile().setExecutable(true));
        Files.writeString(folder.resolve("jdk/release"), "JAVA_VERSION=\"11.0.2\"\n");
        new Command(folder, Map.of("JAVA_HOME", folder + "/jdk"), folder.resolve("link"))
                .finish()
                .expect(1)
                .saying("is not Java 17 or later");
    }

    private Command start() throws IOException {
        return new Command(
                folder,
                Map.of("PATH", folder + ":" + System.getenv("PATH")),
                folder.resolve("link"),
                "run",
                "two words");
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("calls")).size();
    }
}
