package org.meniscus.vtk.internal.write;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.api.output.Picture;
import org.meniscus.vtk.internal.codec.CompressedArray;
import org.meniscus.vtk.internal.codec.Loop;

class VtuWriterTest {
    private static final Loop SERIAL =
            (count, task) -> IntStream.range(0, count).forEach(task);
    private static final int BLOCK = CompressedArray.BLOCK_BYTES / Double.BYTES;

    @TempDir
    Path directory;

    /** Returns random points and fields, with cells that take the points in turn. */
    static Picture picture(int points, CellShape... shapes) {
        Random random = new Random(points);
        int corners = Arrays.stream(shapes).mapToInt(CellShape::cornerCount).sum();
        var mesh = new UnstructuredMesh(
                1,
                random.doubles(3L * points).toArray(),
                shapes,
                IntStream.range(0, corners).toArray(),
                new long[shapes.length]);
        return new Picture(
                mesh,
                random.doubles(points).toArray(),
                random.doubles(points).toArray(),
                random.doubles(points).toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, BLOCK - 1, BLOCK, BLOCK + 1, BLOCK * CompressedArray.BLOCKS_AT_ONCE})
    void keepsEveryBitAtAwkwardSizes(int points) throws Exception {
        Picture picture = picture(points, CellShape.TRIANGLE);
        DecodedFile file = written(picture);
        assertEquals(List.of(Integer.toString(points)), file.attributes("Piece", "NumberOfPoints"));
        assertArrayEquals(picture.phi(), file.array("phi"));
        assertArrayEquals(picture.phiHat(), file.array("phi_hat"));
        assertArrayEquals(picture.heaviside(), file.array("heaviside"));
        assertArrayEquals(
                IntStream.range(0, 3 * points)
                        .mapToDouble(i -> picture.mesh().coordinate(i / 3, i % 3))
                        .toArray(),
                file.array("Points"));
    }

    @Test
    void writesMixedPlaneCells() throws Exception {
        DecodedFile file = written(picture(7, CellShape.QUADRILATERAL, CellShape.TRIANGLE));
        assertEquals(List.of("2"), file.attributes("Piece", "NumberOfCells"));
        assertArrayEquals(new double[] {9, 5}, file.array("types"));
        assertArrayEquals(new double[] {4, 7}, file.array("offsets"));
        assertArrayEquals(new double[] {0, 1, 2, 3, 4, 5, 6}, file.array("connectivity"));
    }

    @Test
    void turnsOnlyTheWedgeAmongSolidCells() throws Exception {
        DecodedFile file =
                written(picture(23, CellShape.PRISM, CellShape.TETRAHEDRON, CellShape.PYRAMID, CellShape.HEXAHEDRON));
        assertArrayEquals(new double[] {13, 10, 14, 12}, file.array("types"));
        assertArrayEquals(new double[] {6, 10, 15, 23}, file.array("offsets"));
        assertArrayEquals(
                DoubleStream.concat(
                                DoubleStream.of(0, 2, 1, 3, 5, 4),
                                IntStream.range(6, 23).asDoubleStream())
                        .toArray(),
                file.array("connectivity"));
    }

    @Test
    void bytesDoNotDependOnThreads() throws IOException {
        Picture picture = picture(5 * BLOCK + 7, CellShape.TRIANGLE);
        Path serial = directory.resolve("serial.vtu");
        Path parallel = directory.resolve("parallel.vtu");
        VtuWriter.write(serial, picture, Map.of(), SERIAL);
        VtuWriter.write(
                parallel,
                picture,
                Map.of(),
                (count, task) -> IntStream.range(0, count).parallel().forEach(task));
        assertEquals(-1, Files.mismatch(serial, parallel));
    }

    private DecodedFile written(Picture picture) throws Exception {
        Path file = directory.resolve("picture.vtu");
        VtuWriter.write(file, picture, Map.of(), SERIAL);
        return DecodedFile.of(file);
    }
}
