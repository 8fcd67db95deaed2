package org.meniscus.mesh.gmsh.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;

class CompletionTest {
    /** Serendipity cells hold every quadratic map, so the new nodes must lie on it. */
    @ParameterizedTest
    @CsvSource({"QUADRILATERAL, 16, 8", "HEXAHEDRON, 17, 20", "PRISM, 18, 15", "PYRAMID, 19, 13"})
    void newNodesLieOnAQuadraticMap(CellShape shape, int type, int given) throws IOException {
        double[][] exact = Arrays.stream(shape.nodes(2))
                .map(corners -> bend(Arrays.copyOf(shape.point(corners), 3)))
                .toArray(double[][]::new);
        NodalMesh mesh = Samples.parse(Samples.msh2(
                IntStream.range(0, given)
                        .mapToObj(i -> i + " " + exact[i][0] + " " + exact[i][1] + " " + exact[i][2])
                        .toList(),
                List.of("1 " + type + " 0"
                        + IntStream.range(0, given).mapToObj(i -> " " + i).collect(Collectors.joining()))));
        assertArrayEquals(
                Arrays.stream(exact).flatMapToDouble(Arrays::stream).toArray(), Samples.geometry(mesh), 1e-14);
    }

    @ParameterizedTest
    @CsvSource({"curved_hex20_v41.msh, curved_hex27_v41.msh", "curved_quad8_v41.msh, curved_quad9_v41.msh"})
    void neighboursShareTheirNewNodes(String incomplete, String complete) throws IOException {
        assertEquals(
                Samples.read(complete).nodeCount(), Samples.read(incomplete).nodeCount());
    }

    @Test
    void aFirstOrderCellFollowsItsCurvedNeighbour() throws IOException {
        NodalMesh mesh = Samples.parse(Samples.msh2(
                List.of("1 0 0 0", "2 2 0 0", "3 2 2 0", "4 0 2 0", "5 4 1 0", "6 3 0.5 0", "7 3 1.5 0", "8 2.25 1 0"),
                List.of("1 3 0 1 2 3 4", "2 9 0 2 5 3 6 7 8")));
        assertEquals(2, mesh.order());
        assertEquals(12, mesh.nodeCount());
        assertEquals(mesh.node(1, 5), mesh.node(0, 5));
        assertArrayEquals(new double[] {1, 0, 0}, Samples.point(mesh, mesh.node(0, 4)));
        assertArrayEquals(new double[] {1.125, 1, 0}, Samples.point(mesh, mesh.node(0, 8)));
    }

    private static double[] bend(double[] p) {
        return new double[] {
            p[0] + 0.1 * p[1] * p[1] + 0.2 * p[1] * p[2],
            p[1] + 0.3 * p[0] * p[0] - 0.1 * p[2] * p[2],
            p[2] + 0.2 * p[0] * p[1] + 0.1 * p[0] * p[2]
        };
    }
}
