package org.meniscus.convection.flowmap.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.step.Context;
import org.meniscus.testkit.Particles;
import org.meniscus.testkit.Rig;

class FlowMapTest {
    private static Rig rig(Mesh mesh, Map<String, ?> keys) {
        return new Rig(mesh).convection("flow-map", keys).volume("none", Map.of());
    }

    @Test
    void theCircleReturnsWithAHundredthOfThePapersError() {
        try (Rig rig = rig(Rig.box(2, 80, false), Map.of()).volume("smoothed", Map.of())) {
            assertEquals(0, rig.start(Rig.CIRCLE).run(8, 160, Rig.VORTEX).l1Heaviside(), 7.5e-5);
        }
    }

    @Test
    void theSpiralLiesWhereParticlesSay() {
        try (Rig rig = rig(Rig.box(2, 80, false), Map.of()).start(Rig.CIRCLE).run(4, 80, Rig.VORTEX)) {
            assertEquals(0, Particles.mismatch(rig, 8 / Math.PI, 300), 3e-3);
            assertEquals("80 x 80", rig.simulation().details().get("flow_map_cells"));
        }
    }

    @Test
    void theSphereReturns() {
        try (Rig rig = rig(Rig.box(3, 24, false), Map.of()).start(Rig.SPHERE).run(3, 30, Rig.VORTEX_3D)) {
            assertEquals(0, rig.l1Heaviside(), 5e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({"curved_tri6_v41, 2", "curved_quad9_v41, 1", "curved_tet10_v41, 2"})
    void aPlaneTurnsInACurvedDomain(String mesh, int degree) {
        String exact = "0.2 + x*cos(t) + y*sin(t)";
        try (Rig rig = rig(Rig.gmsh(Rig.SAMPLES + mesh + ".msh"), Map.of()).space("lagrange", degree)) {
            double interpolation = rig.inflow(exact).start(exact).l2Error(exact);
            rig.run(
                    2,
                    40,
                    Arrays.copyOf(
                            new String[] {"-y", "x", "0"}, rig.discretization().dimension()));
            // These coarse meshes are round to half a per cent, and fluid that crosses their rim is drawn back in.
            assertEquals(
                    0,
                    rig.l2Error(exact),
                    2 * interpolation + 5e-3 * Math.sqrt(rig.discretization().measure()));
        }
    }

    @Test
    void withInflowTheErrorIsOfSecondOrder() {
        String exact = "sin(2 * (x*cos(t) + y*sin(t)) + 0.3) * cos(3 * (y*cos(t) - x*sin(t)))";
        double[] errors = IntStream.of(32, 64)
                .mapToDouble(n -> {
                    try (Rig rig =
                            rig(Rig.box(2, n, false), Map.of()).inflow(exact).start(exact)) {
                        return rig.run(1.5, 10, "-y", "x").l2Error(exact);
                    }
                })
                .toArray();
        assertTrue(errors[1] < errors[0] / 3 && errors[1] < 3e-3, Arrays.toString(errors));
    }

    @Test
    void aLongRunKeepsNoMoreMapsThanAllowedAndResumesWithTheSameBits() {
        Map<String, ?> keys = Map.of("maps", 3);
        try (Rig rig = rig(Rig.box(2, 24, false), keys)
                        .volume("smoothed", Map.of())
                        .start(Rig.CIRCLE)
                        .run(6, 60, Particles.STEADY);
                Rig resumed = rig(Rig.box(2, 24, false), keys)
                        .volume("smoothed", Map.of())
                        .on(Rig.CATALOG.kernels(), 1)
                        .resume(rig.simulation().state())) {
            assertEquals(
                    3,
                    rig.history.stream()
                            .mapToInt(report -> report.work().get(Context.Work.CONVECTION_ITERATIONS))
                            .max()
                            .orElseThrow());
            rig.simulation().tryStep(6.3, Rig.field("1", "0"), Rig.field("1"));
            assertArrayEquals(
                    rig.run(7, 10, Particles.STEADY).phi(),
                    resumed.run(7, 10, Particles.STEADY).phi());
        }
    }

    @Test
    void aVelocityGivenAtTheNodesServesToo() {
        try (Rig rig = rig(Rig.triangles(40), Map.of()).start(Rig.CIRCLE)) {
            double[][] u = rig.discretization().interpolate(Rig.field(Particles.STEADY), 2, 0);
            rig.run(1, 20, (batch, time) -> new double[][] {batch.values(u[0]), batch.values(u[1])});
            assertEquals(0, Particles.mismatch(rig, 1, 200), 3e-3);
        }
    }
}
