package org.meniscus.vtk.internal.write;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meniscus.io.Contour;
import org.meniscus.vtk.internal.codec.Loop;

class InterfaceWritersTest {
    private static final Loop SERIAL =
            (count, task) -> IntStream.range(0, count).forEach(task);

    @TempDir
    Path directory;

    @Test
    void segmentsBecomeAnOpenAndAClosedLine() throws Exception {
        Contour segments = new Contour(new Random(1).doubles(18).toArray(), new int[] {0, 1, 4, 5, 2, 0, 5, 3, 3, 4});
        VtpWriter.write(directory.resolve("lines.vtp"), segments, 2, SERIAL);
        DecodedFile file = DecodedFile.of(directory.resolve("lines.vtp"));
        assertEquals(List.of("2"), file.attributes("Piece", "NumberOfLines"));
        assertArrayEquals(segments.points(), file.array("Points"));
        assertArrayEquals(new double[] {2, 0, 1, 3, 4, 5, 3}, file.array("connectivity"));
        assertArrayEquals(new double[] {3, 7}, file.array("offsets"));
    }

    @Test
    void partsAreJoinedDespiteRoundOff() {
        Contour whole = Contour.welded(
                List.of(
                        new Contour(new double[] {0, 0, 0, 0.3, 0, 0}, new int[] {0, 1}),
                        new Contour(new double[0], new int[0]),
                        new Contour(new double[] {1, 1, 0, 0.1 + 0.2, -1e-17, 0, 1, 1, 0}, new int[] {1, 0, 0, 2})),
                2);
        assertArrayEquals(new double[] {0, 0, 0, 0.3, 0, 0, 1, 1, 0}, whole.points());
        assertArrayEquals(new int[] {0, 1, 1, 2}, whole.cells());
    }

    @Test
    void stlFacetHasItsUnitNormalAndCorners() throws IOException {
        Path file = directory.resolve("facet.stl");
        StlWriter.write(file, new Contour(new double[] {0, 3, 1, 0, 0, 1, 2, 0, 1}, new int[] {1, 2, 0}));
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(134, bytes.capacity());
        assertEquals(1, bytes.getInt(80));
        assertArrayEquals(
                new double[] {0, 0, 1, 0, 0, 1, 2, 0, 1, 0, 3, 1},
                IntStream.range(0, 12)
                        .mapToDouble(i -> bytes.getFloat(84 + 4 * i))
                        .toArray(),
                0.0);
    }
}
