package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The fixture was written in format 1, and must be read for good: never write it anew. It holds the plane
 * φ = x + 2y − 1 − t at t = 0.25, on a mesh whose nodes are shuffled, so that the unknowns are reordered in memory.
 */
class CheckpointFormatTest {
    private static final int PREAMBLE = 16;

    @TempDir
    Path folder;

    private Path checkpoint;

    @BeforeEach
    void copyFixture() throws IOException {
        for (String name : List.of("plane.toml", "shuffled.msh", "checkpoint.bin", "history.csv")) {
            Files.copy(Path.of("src/test/resources/format-1", name), folder.resolve(name));
        }
        checkpoint = folder.resolve("checkpoint.bin");
    }

    private Session resume() {
        return Session.of("run", folder + "/plane.toml", "-o", folder.toString(), "--resume", "--set", "time.end=0.5");
    }

    private ByteBuffer bytes() throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(checkpoint)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Finds φ as the manual says: after the header and the initial φ, with an entry for each node of the mesh. */
    private void assertPlaneAt(double time) throws IOException {
        List<String> mesh = Files.readAllLines(folder.resolve("shuffled.msh"));
        List<String> nodes = mesh.subList(mesh.indexOf("$Nodes") + 2, mesh.indexOf("$EndNodes"));
        ByteBuffer bytes = bytes();
        bytes.position(PREAMBLE + 4 + bytes.getInt(12) + 4 + 8 * nodes.size() + 4);
        for (String node : nodes) {
            String[] words = node.split(" ", -1);
            assertEquals(
                    Double.parseDouble(words[1]) + 2 * Double.parseDouble(words[2]) - 1 - time,
                    bytes.getDouble(),
                    1e-9);
        }
    }

    @Test
    void formatOneIsReadAndWrittenInTheNumberingOfTheSpace() throws IOException {
        assertPlaneAt(0.25);
        resume().expect(0, "Resuming after step 2, t = 0.25");
        assertPlaneAt(0.5);
    }

    @Test
    void damageAnywhereIsRefusedByName() throws IOException {
        byte[] good = Files.readAllBytes(checkpoint);
        IntStream places = IntStream.concat(
                IntStream.of(0, 8, 12, 16, good.length - 1), new SplittableRandom(1).ints(20, 0, good.length));
        for (int place : places.toArray()) {
            byte[] flipped = good.clone();
            flipped[place] ^= 2;
            Files.write(checkpoint, flipped);
            resume().expect(2, "checkpoint.bin: is damaged");
            Files.write(checkpoint, Arrays.copyOf(good, place));
            resume().expect(2, "checkpoint.bin: is truncated");
        }
        Files.write(checkpoint, Arrays.copyOf(good, good.length + 1));
        resume().expect(2, "after its last array");
    }

    @Test
    void aNewerFormatIsRefusedByName() throws IOException {
        byte[] newer = Files.readAllBytes(checkpoint);
        newer[8] = 2;
        CRC32C checksum = new CRC32C();
        checksum.update(newer, 0, PREAMBLE);
        ByteBuffer.wrap(newer).order(ByteOrder.LITTLE_ENDIAN).putInt(PREAMBLE, (int) checksum.getValue());
        Files.write(checkpoint, newer);
        resume().expect(2, "has format 2, from a newer Meniscus");
    }
}
