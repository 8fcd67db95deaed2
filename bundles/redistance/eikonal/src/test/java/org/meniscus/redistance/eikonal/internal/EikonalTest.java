package org.meniscus.redistance.eikonal.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.testkit.Rays;
import org.meniscus.testkit.Rig;

class EikonalTest {
    @ParameterizedTest
    @CsvSource({"lagrange, 1", "lagrange, 2", "nurbs, 1", "nurbs, 2", "nurbs, 3"})
    void onGradedStripsItCountsTheElementsAndHNeverFallsBack(String space, int degree) {
        Rays.gradings().forEach((name, sizes) -> {
            Grid strip = Rig.strip(false, sizes);
            try (Rig rig = new Rig(strip).space(space, degree).redistance("eikonal", Map.of())) {
                Rays.counts().forEach(count -> {
                    double[] phiHat = Rays.alongStrip(rig, strip, count);
                    assertEquals(0, Rays.fall(phiHat), 1e-9, name);
                    assertTrue(phiHat[0] <= -Rays.WIDTH && phiHat[400] >= Rays.WIDTH, "H reaches 0 and 1");
                    IntStream.rangeClosed(0, 400)
                            .filter(i -> Math.abs(i / 20.0 - count) <= Rays.WIDTH)
                            .forEach(i -> assertEquals(i / 20.0 - count, phiHat[i], 1e-6, name + " at " + count));
                });
            }
        });
    }

    @Test
    void onGradedTrianglesHNeverFallsBack() {
        Rays.gradings().forEach((name, sizes) -> {
            Grid strip = Rig.strip(true, sizes);
            try (Rig rig = new Rig(strip).redistance("eikonal", Map.of())) {
                Rays.counts()
                        .forEach(count -> assertEquals(0, Rays.fall(Rays.alongStrip(rig, strip, count)), 1e-9, name));
            }
        });
    }

    static Stream<Object[]> circles() {
        return Stream.of(
                new Object[] {Rig.triangles(40), 0.5, 0.5, 0.25},
                new Object[] {Rig.triangles(20), 0.43, 0.52, 0.3},
                new Object[] {Rig.gmsh(Rig.SAMPLES + "cell_mixed_tri_quad_v41.msh"), 0.3, 0.5, 0.8},
                new Object[] {Rig.gmsh(Rig.SAMPLES + "boundary_layer_quad_v41.msh"), 0.5, 0.4, 0.35},
                new Object[] {Rays.boundaryLayer(false), 0.5, 0.3, 0.27},
                new Object[] {Rays.boundaryLayer(false), 0.5, 0.15, 0.3},
                new Object[] {Rays.boundaryLayer(false), 0.5, -0.1, 0.3},
                new Object[] {Rays.boundaryLayer(true), 0.5, 0.3, 0.27},
                new Object[] {Rays.boundaryLayer(true), 0.5, 0.15, 0.3});
    }

    @ParameterizedTest
    @MethodSource("circles")
    void acrossACurvedInterfaceHHardlyFallsBack(Mesh mesh, double x, double y, double radius) {
        try (Rig rig = new Rig(mesh).redistance("eikonal", Map.of())) {
            assertEquals(0, Rays.aroundCircle(rig, x, y, radius), 1e-3);
        }
    }

    @ParameterizedTest
    @MethodSource("org.meniscus.testkit.Rig#ofEveryShape")
    void onEveryShapeItKeepsTheSignAndServesBothCorrections(Rig rig) {
        String[] swirl = Arrays.copyOf(
                new String[] {"0.5 - y", "x - 0.7", "0"}, rig.discretization().dimension());
        for (String volume : List.of("smoothed", "sharp")) {
            rig.redistance("eikonal", Map.of())
                    .volume(volume, Map.of())
                    .start("0.6 - hypot(x - 0.7, y - 0.4, z - 0.3)")
                    .run(0.1, 3, swirl);
            assertEquals(0, rig.simulation().report().drift(), 1e-12);
            double[] phi = rig.phi();
            ScaledDistance distance = rig.simulation().levelSet().distance();
            rig.discretization().cells().forEach(batch -> {
                double[] values = batch.values(phi);
                double[] phiHat = distance.values(batch, 0);
                IntStream.range(0, batch.size())
                        .forEach(p -> assertEquals(Math.signum(values[p]), Math.signum(phiHat[p])));
            });
        }
    }

    @Test
    void onAnEvenMeshItIsTheDistanceToASphereWhateverTheSlopeOfPhi() {
        try (Rig rig =
                new Rig(Rig.box(3, 24, false)).redistance("eikonal", Map.of()).width(2)) {
            double[] phiHat = rig.start("(0.3 - hypot(x - 0.5, y - 0.5, z - 0.5)) * (1 + x)")
                    .phiHat(0.86, 0.5, 0.5, 0.5, 0.5, 0.26, 0.7, 0.7, 0.7);
            assertArrayEquals(new double[] {-0.06 * 24, 0.06 * 24, (0.3 - Math.sqrt(0.12)) * 24}, phiHat, 0.12);
        }
    }
}
