package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.engine.Kind;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.testkit.Rig;

class ReproducibilityTest {
    static Stream<Mesh> meshes() {
        return Stream.of(Rig.box(2, 71, false), Rig.triangles(80), Rig.box(3, 17, false), Rig.box(3, 15, true));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void threadsChangeNoBitAndKernelsOnlyRoundOff(Mesh mesh) {
        Kernels simd = Rig.CATALOG.get(Kind.KERNELS, "simd");
        try (Rig one = run(mesh, simd, 1);
                Rig two = run(mesh, simd, 2);
                Rig five = run(mesh, simd, 5);
                Rig scalar = run(mesh, Kernels.SCALAR, 2)) {
            assertArrayEquals(one.phi(), two.phi());
            assertArrayEquals(one.phi(), five.phi());
            assertEquals(one.history, two.history);
            assertArrayEquals(one.phi(), scalar.phi(), 1e-10);
        }
    }

    @Test
    void aSimulationRebuiltFromItsStateGoesOnWithTheSameBits() {
        try (Rig unbroken = new Rig(Rig.triangles(20)).start(Rig.CIRCLE).run(0.5, 8, Rig.VORTEX);
                Rig rebuilt =
                        new Rig(Rig.triangles(20)).resume(unbroken.simulation().state())) {
            assertEquals(
                    unbroken.simulation().report().volume(),
                    rebuilt.simulation().report().volume());
            assertArrayEquals(
                    unbroken.run(1, 8, Rig.VORTEX).phi(),
                    rebuilt.run(1, 8, Rig.VORTEX).phi());
        }
    }

    private static Rig run(Mesh mesh, Kernels kernels, int threads) {
        boolean flat = mesh.dimension() == 2;
        return new Rig(mesh)
                .on(kernels, threads)
                .convection("supg", Map.of("passes", 3, "tolerance", 1e-13))
                .redistance("projected-inverse-scaling", Map.of("tolerance", 1e-13))
                .start(flat ? Rig.CIRCLE : Rig.SPHERE)
                .run(0.03, 4, flat ? Rig.VORTEX : Rig.VORTEX_3D);
    }
}
