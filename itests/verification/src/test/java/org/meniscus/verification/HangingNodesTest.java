package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.Sides;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.boundary.Contacts;
import org.meniscus.fem.conform.JoinedMesh;
import org.meniscus.host.Coupling;
import org.meniscus.host.Engine;
import org.meniscus.host.Meshes;
import org.meniscus.testkit.Refined;
import org.meniscus.testkit.Rig;

class HangingNodesTest {
    private static boolean isInCorner(double[] x) {
        return x[0] > 0.5 && x[1] > 0.25 && x[2] < 0.5;
    }

    private static double boundaryMeasure(Rig rig) {
        return rig.discretization().boundary().sum(Batch::measure);
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 2", "2, 1, 3", "2, 1, 4", "2, 2, 2", "2, 2, 3", "3, 1, 2", "3, 1, 4", "3, 2, 2"})
    void onlyTheOutsideIsLeftAsBoundaryAndPolynomialsCarryOver(int dimension, int order, int ratio) {
        UnstructuredMesh given = Refined.box(dimension, 4, order, ratio, HangingNodesTest::isInCorner);
        JoinedMesh joined = JoinedMesh.of(given).orElseThrow();
        try (Rig apart = new Rig(given);
                Rig rig = new Rig(joined.mesh()).space("lagrange", order)) {
            assertTrue(Contacts.warning(given, apart.discretization()).isPresent());
            Discretization d = rig.discretization();
            assertEquals(1, d.measure(), 1e-12);
            assertEquals(2 * dimension, boundaryMeasure(rig), 1e-12);
            assertEquals(Optional.empty(), Contacts.warning(joined.mesh(), d));
            assertEquals(Optional.empty(), JoinedMesh.of(joined.mesh()));
            assertArrayEquals(
                    d.interpolate(Rig.field("(x + 2*y - z)^" + order), 0),
                    d.interpolateNodes(joined.extend(node -> Math.pow(
                            given.coordinate(node, 0) + 2 * given.coordinate(node, 1) - given.coordinate(node, 2),
                            order))),
                    1e-11);
        }
    }

    /** As deal.II writes a shell: a hanging node lies on the arc, and not on the coarse cell's chord. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void nodesThatHangOnACurveAreJoinedToo(int dimension) {
        UnstructuredMesh box = Refined.box(dimension, 4, 1, 2, x -> x[1] > 0.5);
        UnstructuredMesh shell = Refined.mapped(box, x ->
                new double[] {(1 + x[1]) * Math.cos(2 * x[0]), (1 + x[1]) * Math.sin(2 * x[0]), x[2]});
        NodalMesh joined = JoinedMesh.of(shell).orElseThrow().mesh();
        try (Rig rig = new Rig(joined)) {
            double outline = 4 * 2 * Math.sin(0.25) + 8 * 4 * Math.sin(0.125) + 2;
            assertEquals(
                    dimension == 2
                            ? outline
                            : outline + 2 * rig.discretization().measure(),
                    boundaryMeasure(rig),
                    0.01);
        }
    }

    @Test
    void tetrahedraOnAHexahedronAreJoined() {
        double[] points = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 0.5, 0.5, 2};
        NodalMesh given = Meshes.of(3, points, new int[][] {{0, 1, 2, 3, 4, 5, 6, 7}, {4, 5, 6, 8}, {4, 6, 7, 8}});
        try (Rig rig = new Rig(JoinedMesh.of(given).orElseThrow().mesh())) {
            assertEquals(5 + 2 * Math.sqrt(1.25), boundaryMeasure(rig), 1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, false", "2, true", "3, false", "3, true"})
    void stretchedCellsThatConformAreLeftAlone(int dimension, boolean simplex) {
        UnstructuredMesh thin = Refined.mapped((NodalMesh) Rig.box(dimension, 4, simplex), x ->
                new double[] {x[0] + 0.5 * x[1], 1e-5 * x[1], x[2]});
        try (Rig rig = new Rig(thin)) {
            assertEquals(Optional.empty(), JoinedMesh.of(thin));
            assertEquals(Optional.empty(), Contacts.warning(thin, rig.discretization()));
        }
    }

    @Test
    void aNamedBoundaryGoesToThePieces() {
        UnstructuredMesh given = Refined.box(3, 2, 1, 2, x -> x[0] > 0.5);
        NodalMesh joined = JoinedMesh.of(given.withBoundaries(Map.of("floor", new Sides(new int[] {0}, new int[] {0}))))
                .orElseThrow()
                .mesh();
        Sides floor = joined.boundaries().get("floor");
        assertEquals(5, floor.count());
        for (int i = 0; i < floor.count(); i++) {
            for (int corner : joined.shape(floor.cells()[i]).sides()[floor.indices()[i]]) {
                assertEquals(0, joined.coordinate(joined.node(floor.cells()[i], corner), 2));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aHostsPlanePassesARefinementLineExactly(int dimension) {
        UnstructuredMesh mesh = Refined.box(dimension, 4, 1, 2, HangingNodesTest::isInCorner);
        DoubleFunction<double[]> plane = t -> IntStream.range(0, mesh.nodeCount())
                .mapToDouble(node -> 0.3 + t - mesh.coordinate(node, 0) + 0.1 * mesh.coordinate(node, 1))
                .toArray();
        double[] velocity = IntStream.range(0, dimension * mesh.nodeCount())
                .mapToDouble(i -> i % dimension == 0 ? 1 : 0)
                .toArray();
        try (Coupling coupling = Engine.onClassPath()
                .setup(mesh, plane.apply(0))
                .volume("none", Map.of())
                .start()) {
            for (int step = 0; step < 8; step++) {
                coupling.accept(coupling.tryStep(0.05, velocity, plane.apply(0.05 * (step + 0.5))));
            }
            assertArrayEquals(plane.apply(0.4), coupling.accepted().phiAtNodes(), 1e-6);
        }
    }
}
