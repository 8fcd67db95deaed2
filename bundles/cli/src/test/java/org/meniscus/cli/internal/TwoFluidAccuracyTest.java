package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.testkit.Rig;

/** The flow solver against exact solutions. */
class TwoFluidAccuracyTest {
    @TempDir
    Path folder;

    private static void assertNear(double exact, double found, double share) {
        assertEquals(exact, found, share * Math.abs(exact));
    }

    private static void assertBelow(double bound, double found) {
        assertTrue(found < bound, found + " is not below " + bound);
    }

    @ParameterizedTest
    @CsvSource({"2, 24, wall, 0", "2, 24, open, 0.07", "3, 8, wall, 0", "3, 8, open, 0"})
    void waterAtRestStaysSoUnderItsOwnWeight(int dimension, int cells, String top, double tension) throws IOException {
        String more = dimension == 2 ? "" : ",0";
        FlowCase lake = FlowCase.run(
                folder,
                FlowCase.WATER + """
                initial.phi = "0.4321 - y"
                boundary = {type = "wall", top = {where = "y > 0.999"}, floor = {where = "y < 0.001", type = "wall"}}
                time.end = 2
                """,
                FlowCase.irregular(folder, dimension, cells),
                "velocity.gravity=[0,-9.81" + more + "]",
                "boundary.top.type=" + top,
                "velocity.surface_tension=" + tension,
                FlowCase.probes(folder, "0.5,0.1" + more));
        assertBelow(1e-6, lake.largest("measures", "max_speed"));
        assertNear(9.81 * (1000 * 0.3321 + 1.2 * 0.5679), lake.last("probes", "pressure"), 1e-6);
        assertNear(-9.81 * (1000 * 0.4321 + 1.2 * 0.5679), lake.last("history", "force_floor_y"), 1e-6);
    }

    @Test
    void aDropAtRestHasLaplacesPressureAndNeitherStirsNorWanders() throws IOException {
        FlowCase drop =
                FlowCase.run(folder, """
                initial.phi = "0.2 - hypot(x - 0.5, y - 0.5)"
                velocity = {density = [1, 1], viscosity = [0.005774, 0.005774], surface_tension = 1}
                boundary.type = "slip"
                time.end = 2.5
                """, FlowCase.irregular(folder, 2, 32), FlowCase.probes(folder, "0.5,0.5"));
        assertBelow(1e-5, 0.005774 * drop.last("measures", "max_speed"));
        assertBelow(
                0.05,
                32 * Math.hypot(drop.last("measures", "centroid_x") - 0.5, drop.last("measures", "centroid_y") - 0.5));
        assertNear(5, drop.last("probes", "pressure"), 0.005);
    }

    /** Taylor and Green's vortex carries an interface between two like fluids. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSmoothFlowConvergesAtSecondOrder(boolean simplex) throws IOException {
        double[][] points = IntStream.range(0, 49)
                .mapToObj(i -> new double[] {(i % 7 + 1) / 8.0, Math.floorDiv(i, 7) / 8.0})
                .toArray(double[][]::new);
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            int cells = 16 << level;
            double[] u = FlowCase.run(
                            folder,
                            """
                    initial.phi = "0.5 - y"
                    velocity = {density = [2, 2], viscosity = [0.02, 0.02], initial_u = ["sin(pi*x) * cos(pi*y)", "-cos(pi*x) * sin(pi*y)"]}
                    boundary.type = "slip"
                    time.end = 0.5
                    """,
                            "mesh.cells=[%d,%1$d]".formatted(cells),
                            "mesh.simplex=" + simplex,
                            "time.step=" + 0.5 / cells,
                            FlowCase.probes(
                                    folder,
                                    Arrays.stream(points)
                                            .map(x -> x[0] + "," + x[1])
                                            .toArray(String[]::new)))
                    .column("probes", "velocity_x");
            errors[level] = Math.sqrt(IntStream.range(0, u.length)
                    .mapToDouble(i -> Math.pow(
                            u[i]
                                    - Math.sin(Math.PI * points[i][0])
                                            * Math.cos(Math.PI * points[i][1])
                                            * Math.exp(-0.01 * Math.PI * Math.PI),
                            2))
                    .average()
                    .orElseThrow());
        }
        assertBelow(1e-3, errors[1]);
        assertBelow(-1.9, Math.log(errors[1] / errors[0]) / Math.log(2));
    }

    /** With μ = 1 below y = ½ and 0.1 above, and dp/dx = −1, the shear stress is s − y with s = 31/44. */
    @Test
    void twoLayersFlowBetweenWallsAsPoiseuilleSays() throws IOException {
        FlowCase channel = FlowCase.run(folder, """
                mesh = {cells = [8, 32]}
                initial.phi = "0.5 - y"
                velocity = {density = [1, 0.2], viscosity = [1, 0.1]}
                boundary = {type = "wall", xmin = {pressure = "1e-3"}, xmax = {pressure = "0"}, ymin = {type = "wall"}}
                time = {end = 2, step = 0.01}
                """, FlowCase.probes(folder, "0.5,0.25", "0.5,0.75"));
        double s = 31.0 / 44;
        double[] u = channel.column("probes", "velocity_x");
        assertNear(1e-3 * (s / 4 - 1.0 / 32), u[0], 0.01);
        assertNear(1e-2 * (7.0 / 32 - s / 4), u[1], 0.01);
        assertNear(1e-3 * s, channel.last("history", "force_ymin_x"), 0.01);
    }

    /** ω² = g k (ρ₁ − ρ₂) / (ρ₁ + ρ₂) tanh(k d), for two layers of depth d. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSmallWaveKeepsItsPeriodAndItsHeight(boolean irregular) throws IOException {
        double period = 2 * Math.PI / Math.sqrt(9.81 * Math.PI * 998.8 / 1001.2 * Math.tanh(Math.PI / 2));
        FlowCase tank = FlowCase.run(
                folder,
                FlowCase.WATER + """
                initial.phi = "0.5 + 0.01*cos(pi*x) - y"
                velocity.gravity = [0, -9.81]
                boundary.type = "slip"
                output.every = 0.025
                """,
                irregular ? FlowCase.irregular(folder, 2, 48) : "mesh.cells=[48,48]",
                "time.end=" + 3 * period);
        assertNear(period, tank.period("measures", "centroid_x", 0.5), 0.01);
        assertNear(-0.04 / Math.PI / Math.PI, tank.last("measures", "centroid_x") - 0.5, 0.1);
    }

    /** ω² = 6σ / ((ρ₁ + ρ₂) R³) for the second mode in 2D, of which a quarter is computed. */
    @Test
    void aDropOscillatesWithRayleighsPeriod() throws IOException {
        double period = 2 * Math.PI / Math.sqrt(6 / 1.001);
        FlowCase drop = FlowCase.run(folder, """
                mesh = {cells = [40, 40], upper = [1.25, 1.25]}
                initial.phi = "1 + 0.02*cos(2*atan2(y, x)) - hypot(x, y)"
                velocity = {density = [1, 0.001], viscosity = [1e-3, 1e-5], surface_tension = 1}
                boundary.type = "slip"
                output = {probe_every = 1, fields = ["distance"], every = 0}
                """, "time.end=" + 1.3 * period, FlowCase.probes(folder, "1,0"));
        assertNear(period, drop.period("probe_history", "distance", 0), 0.01);
    }

    /** A cap of the angle θ and the area A has the radius √(A / (θ − sin θ cos θ)). */
    @ParameterizedTest
    @CsvSource({"60, slip", "120, slip", "60, wall"})
    void aDropOnAWallTakesItsContactAngle(double degrees, String wall) throws IOException {
        FlowCase drop = FlowCase.run(
                folder,
                """
                mesh = {cells = [24, 24], upper = [0.8, 0.8]}
                initial.phi = "0.4 - hypot(x, y)"
                velocity = {density = [1, 1], viscosity = [0.1, 0.1], surface_tension = 1}
                boundary.type = "slip"
                output.fields = ["distance"]
                time.end = 8
                """,
                "boundary.ymin.type=" + wall,
                "boundary.ymin.contact_angle=" + degrees,
                FlowCase.probes(folder, "0,0.4"));
        double angle = Math.toRadians(degrees);
        double radius = Math.sqrt(Math.PI * 0.08 / (angle - Math.sin(angle) * Math.cos(angle)));
        assertNear(radius * (1 - Math.cos(angle)), 0.4 + drop.last("probes", "distance"), 0.03);
    }

    @Test
    void aRigidRotationGoesOnAlongACurvedSlipWall() throws IOException {
        String disc = FlowCase.file(folder, (NodalMesh) Rig.triangles(20), x -> {
            double a = 2 * x[0] - 1;
            double b = 2 * x[1] - 1;
            return new double[] {a * Math.sqrt(1 - b * b / 2), b * Math.sqrt(1 - a * a / 2), 0};
        });
        FlowCase turn = FlowCase.run(folder, """
                initial.phi = "0.5 - hypot(x, y)"
                velocity = {density = [1, 3], viscosity = [0.01, 0.1], initial_u = ["-y", "x"]}
                boundary.type = "slip"
                time = {end = 2, step = 0.04}
                """, disc, FlowCase.probes(folder, "0.98,0"));
        assertNear(0.98, turn.last("probes", "velocity_y"), 0.01);
    }

    /** A tank that is slowly set accelerating tilts its surface by a/g. */
    @Test
    void aSurfaceFollowsAGravityThatTurns() throws IOException {
        FlowCase tank = FlowCase.run(folder, """
                mesh.cells = [16, 16]
                initial.phi = "0.5 - y"
                velocity = {density = [1000, 1], viscosity = [100, 0.1], gravity = ["2*min(t, 1)", -10]}
                boundary.type = "slip"
                output.fields = ["distance"]
                time.end = 6
                """, FlowCase.probes(folder, "0.9,0.5"));
        assertNear(0.08 / Math.hypot(1, 0.2), tank.last("probes", "distance"), 0.01);
    }

    @Test
    void whatAnInletBringsFillsTheTank() throws IOException {
        FlowCase tank = FlowCase.run(folder, FlowCase.WATER + """
                mesh.cells = [16, 16]
                initial.phi = "0.3 - y"
                velocity.gravity = [0, -9.81]
                boundary = {type = "slip", ymax = {}, ymin = {type = "inlet", u = [0, "0.4*t"]}}
                time.end = 1
                """, FlowCase.probes(folder, "0.5,0"));
        assertNear(0.5, tank.last("history", "sharp_volume"), 1e-3);
        assertNear(0.4, tank.last("measures", "velocity_y"), 1e-3);
        assertNear((9.81 + 0.4) * 500.6, tank.last("probes", "pressure"), 0.03);
    }

    @Test
    void aNarrowInletInAWallDeliversAllOfItsFlow() throws IOException {
        FlowCase tank = FlowCase.run(folder, FlowCase.WATER + """
            mesh.cells = [16, 16]
            initial.phi = "0.3 - y"
            velocity.gravity = [0, -9.81]
            boundary = {type = "wall", ymax = {}, hole = {type = "inlet", where = "(y < 1e-6) * (abs(x - 0.5) < 0.0625)", u = [0, 0.2]}}
            time.end = 1
            """);
        assertNear(0.025, tank.last("history", "sharp_volume") - 0.3, 1e-6);
    }

    @Test
    void theStepsFollowAnInletThatChangesAndAViscousStart() throws IOException {
        String channel = """
            mesh = {cells = [24, 12], upper = [3, 1]}
            initial.phi = "0.5 - y"
            velocity = {density = [1, 1], viscosity = [1, 1]}
            boundary = {type = "slip", xmax = {}}
            output.every = 0
            time.end = 2.25
            """;
        assertNear(
                0.05,
                FlowCase.run(folder, channel, "boundary.xmin={type='inlet',u=['0.05*sin(2*pi*t)',0]}")
                        .last("measures", "velocity_x"),
                0.02);
        assertNear(
                2,
                FlowCase.run(
                                folder,
                                channel,
                                "boundary.type=wall",
                                "boundary.xmin.pressure=4",
                                "boundary.ymin.type=wall")
                        .last("history", "force_ymin_x"),
                0.03);
    }

    @Test
    void waterStaysAtRestBesideAnOutletThatHasItsHead() throws IOException {
        FlowCase lake = FlowCase.run(folder, FlowCase.WATER + """
            mesh.cells = [16, 16]
            initial.phi = "0.53 - y"
            velocity.gravity = [0, -9.81]
            boundary = {type = "wall", ymax = {}, xmax = {pressure = ["998.8 * 9.81 * (0.53 - y)", 0]}}
            time.end = 2
            """);
        assertBelow(1e-6, lake.largest("measures", "max_speed"));
    }

    @Test
    void aDropFallsFreelyBetweenOpenSides() throws IOException {
        FlowCase drop = FlowCase.run(folder, FlowCase.WATER + """
            mesh.cells = [32, 32]
            initial.phi = "0.15 - hypot(x - 0.5, y - 0.7)"
            velocity.gravity = [0, -9.81]
            boundary.ymin = {}
            time.end = 0.3
            """);
        assertNear(-9.81 * 0.3, drop.last("measures", "velocity_y"), 0.03);
        assertBelow(10, drop.largest("measures", "max_speed"));
    }
}
