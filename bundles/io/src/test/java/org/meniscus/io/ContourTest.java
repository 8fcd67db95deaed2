package org.meniscus.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.api.output.Picture;

class ContourTest {
    private static final Vector3D CENTRE = new Vector3D(0.5, 0.5, 0.5);

    static Stream<List<CellShape>> meshes() {
        return Stream.concat(
                Arrays.stream(CellShape.values()).map(List::of),
                Stream.of(
                        List.of(CellShape.TRIANGLE, CellShape.QUADRILATERAL),
                        List.of(CellShape.HEXAHEDRON, CellShape.PRISM, CellShape.PYRAMID)));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void ballHasItsSurfaceAndVolume(List<CellShape> shapes) {
        NodalMesh mesh = Lattice.of(20, shapes.toArray(CellShape[]::new));
        int d = mesh.dimension();
        Vector3D centre = d == 3 ? CENTRE : new Vector3D(0.5, 0.5, 0);
        Contour contour = contour(mesh, x -> 2 - x.distance(centre), 1.59);
        double surface = d == 3 ? 4 * Math.PI * 0.41 * 0.41 : 2 * Math.PI * 0.41;
        assertEquals(1, measure(contour, d) / surface, 0.01);
        assertEquals(1, enclosed(contour, d) / (surface * 0.41 / d), 0.015);
        assertClosed(contour, d);
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void noiseGivesClosedContours(List<CellShape> shapes) {
        NodalMesh mesh = Lattice.of(14, shapes.toArray(CellShape[]::new));
        Random random = new Random(2);
        Contour contour = contour(mesh, x -> isOnBoundary(x, mesh.dimension()) ? -1 : random.nextGaussian(), 0);
        assertClosed(contour, mesh.dimension());
        assertTrue(enclosed(contour, mesh.dimension()) > 0.2);
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void planeThroughNodesIsCoveredOnce(List<CellShape> shapes) {
        NodalMesh mesh = Lattice.of(4, shapes.toArray(CellShape[]::new));
        int d = mesh.dimension();
        Contour contour = contour(mesh, Vector3D::getY, 0.5);
        assertEquals(1, measure(contour, d), 1e-14);
        assertEquals(-0.5 / d, enclosed(contour, d), 1e-14);
        assertEquals(Math.pow(5, d - 1), contour.points().length / 3.0);
        assertEquals(Math.sqrt(2), measure(contour(mesh, x -> x.getX() + x.getY(), 1), d), 1e-14);
        assertEquals(0, contour(mesh, Vector3D::getY, 2).points().length);
    }

    @Test
    void tubeIsCutInARing() {
        int n = 12;
        double[] points = IntStream.range(0, 2 * n)
                .mapToObj(i ->
                        DoubleStream.of(Math.cos(2 * Math.PI * i / n), Math.sin(2 * Math.PI * i / n), i < n ? 0 : 1))
                .flatMapToDouble(x -> x)
                .toArray();
        int[] nodes = IntStream.range(0, n)
                .flatMap(i -> IntStream.of(i, (i + 1) % n, n + (i + 1) % n, n + i))
                .toArray();
        CellShape[] shapes = Collections.nCopies(n, CellShape.QUADRILATERAL).toArray(CellShape[]::new);
        Contour ring = contour(new UnstructuredMesh(1, points, shapes, nodes, new long[n]), Vector3D::getZ, 0.3);
        assertEquals(2 * n * Math.sin(Math.PI / n), measure(ring, 2), 1e-14);
        assertClosed(ring, 2);
    }

    @Test
    void saddleDecidesWhichCornersAreConnected() {
        NodalMesh square = Lattice.of(1, CellShape.QUADRILATERAL);
        for (double level : new double[] {-0.5, 0.5}) {
            Contour contour = contour(square, x -> (2 * x.getX() - 1) * (2 * x.getY() - 1), level);
            assertEquals(2 * Math.hypot(0.25, 0.25), measure(contour, 2), 1e-15);
        }
    }

    private static boolean isOnBoundary(Vector3D x, int dimension) {
        return Arrays.stream(x.toArray(), 0, dimension).anyMatch(c -> c == 0 || c == 1);
    }

    private static Contour contour(NodalMesh mesh, ToDoubleFunction<Vector3D> field, double level) {
        double[] values = IntStream.range(0, mesh.nodeCount())
                .mapToObj(i -> new Vector3D(mesh.coordinate(i, 0), mesh.coordinate(i, 1), mesh.coordinate(i, 2)))
                .mapToDouble(field)
                .toArray();
        return Contour.of(new Picture(mesh, values, values, values), values, level);
    }

    private static Vector3D point(Contour contour, int place) {
        int start = 3 * contour.cells()[place];
        return new Vector3D(Arrays.copyOfRange(contour.points(), start, start + 3));
    }

    private static double measure(Contour contour, int d) {
        double sum = 0;
        for (int i = 0; i < contour.cells().length; i += d) {
            Vector3D side = point(contour, i + 1).subtract(point(contour, i));
            sum += d == 2
                    ? side.getNorm()
                    : side.crossProduct(point(contour, i + 2).subtract(point(contour, i)))
                                    .getNorm()
                            / 2;
        }
        return sum;
    }

    /** ∫ x·n / d. */
    private static double enclosed(Contour contour, int d) {
        double sum = 0;
        for (int i = 0; i < contour.cells().length; i += d) {
            Vector3D cross = point(contour, i).crossProduct(point(contour, i + 1));
            sum += d == 2 ? cross.getZ() / 2 : cross.dotProduct(point(contour, i + 2)) / 6;
        }
        return sum;
    }

    /** Each end of a segment, or edge of a triangle, is met once in each direction. */
    private static void assertClosed(Contour contour, int d) {
        Set<List<Integer>> forward = new HashSet<>();
        Set<List<Integer>> backward = new HashSet<>();
        int[] cells = contour.cells();
        for (int i = 0; i < cells.length; i += d == 2 ? 2 : 1) {
            int a = cells[i];
            int b = cells[i % d == d - 1 ? i - 2 : i + 1];
            assertTrue(forward.add(d == 2 ? List.of(a) : List.of(a, b)));
            assertTrue(backward.add(d == 2 ? List.of(b) : List.of(b, a)));
        }
        assertEquals(forward, backward);
    }
}
