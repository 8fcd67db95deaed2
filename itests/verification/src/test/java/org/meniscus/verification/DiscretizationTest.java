package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.output.Picture;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.picture.PictureSampler;
import org.meniscus.testkit.Rig;

/** Exact answers on every shape of cell, straight and curved. */
class DiscretizationTest {
    private static final String PLANE = "0.4 + x - 2*y + 0.5*z";

    @ParameterizedTest
    @MethodSource("org.meniscus.testkit.Rig#ofEveryShape")
    void fluxOfThePositionThroughTheBoundaryIsDimensionTimesTheMeasure(Rig rig) {
        Discretization d = rig.discretization();
        double flux = d.boundary().sum(batch -> batch.integral(batch.dot(batch.normals(), batch.positions())));
        assertEquals(d.dimension() * d.measure(), flux, 1e-11);
    }

    @ParameterizedTest
    @MethodSource("org.meniscus.testkit.Rig#ofEveryShape")
    void valuesAtTheMeshsNodesGiveTheSameFieldAsTheirFormula(Rig rig) {
        NodalMesh mesh = (NodalMesh) rig.discretization().space().mesh();
        double[] field = rig.discretization()
                .interpolateNodes(node ->
                        0.4 + mesh.coordinate(node, 0) - 2 * mesh.coordinate(node, 1) + 0.5 * mesh.coordinate(node, 2));
        assertArrayEquals(rig.start(PLANE).phi(), field, 1e-11);
    }

    @ParameterizedTest
    @MethodSource("org.meniscus.testkit.Rig#ofEveryShape")
    void aPlaneIsCarriedExactly(Rig rig) {
        boolean flat = rig.discretization().dimension() == 2;
        String exact = PLANE + (flat ? " + 0.3*t" : " + 0.2*t");
        rig.convection("supg", Map.of("tolerance", 1e-15))
                .volume("none", Map.of())
                .inflow(exact)
                .start(exact);
        rig.run(0.5, 5, flat ? new String[] {"0.5", "0.4"} : new String[] {"0.5", "0.4", "0.2"});
        assertEquals(0, rig.l2Error(exact), 1e-10);
        assertEquals(List.of(), rig.warnings);
    }

    @ParameterizedTest
    @MethodSource("org.meniscus.testkit.Rig#ofEveryShape")
    void picturesAndLocatedPointsHaveTheFieldsValues(Rig rig) {
        rig.start(PLANE);
        Picture picture = new PictureSampler(rig.simulation().context())
                .of(rig.simulation().levelSet());
        NodalMesh mesh = picture.mesh();
        double[] points = IntStream.range(0, 3 * mesh.nodeCount())
                .mapToDouble(i -> mesh.coordinate(i / 3, i % 3))
                .toArray();
        double[] exact = IntStream.range(0, mesh.nodeCount())
                .mapToDouble(i -> 0.4 + points[3 * i] - 2 * points[3 * i + 1] + 0.5 * points[3 * i + 2])
                .toArray();
        double[] phi = rig.phi();
        assertArrayEquals(exact, picture.phi(), 1e-12);
        assertArrayEquals(exact, rig.discretization().locate(points).evaluate(batch -> batch.values(phi)), 1e-9);
        assertFalse(rig.discretization().locate(new double[] {-5, 0.5, 0}).isInside(0));
        try (Rig drawn = new Rig(mesh)) {
            assertEquals(rig.discretization().measure(), drawn.discretization().measure(), 1e-11);
            assertEquals(
                    surface(rig), surface(drawn), 1e-10, "parts that do not share their nodes add to the boundary");
        }
    }

    @ParameterizedTest
    @CsvSource({"2, false", "2, true", "3, false", "3, true"})
    void sharpVolumeOfACornerIsExact(int dimension, boolean simplex) {
        try (Rig rig = new Rig(Rig.box(dimension, 5, simplex)).start("1 - x/0.9 - y/0.7 - z/0.5")) {
            assertEquals(
                    dimension == 2 ? 0.63 / 2 : 0.315 / 6, rig.history.get(0).sharpVolume(), 1e-14);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bad_bowtie_quad_v22, the Jacobian of element 1 changes sign",
        "bad_zero_area_v22, the corners of element 3 are collinear"
    })
    void unsoundCellsAreNamed(String name, String cause) {
        try (Rig rig = new Rig(Rig.gmsh(Rig.SAMPLES + name + ".msh"))) {
            String message =
                    assertThrows(InputException.class, rig::discretization).getMessage();
            assertTrue(message.contains(cause), message);
        }
    }

    private static double surface(Rig rig) {
        return rig.discretization().boundary().sum(batch -> batch.integral(batch.constant(1)));
    }
}
