package org.meniscus.volume.sharp.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Probe;
import org.meniscus.engine.Kind;
import org.meniscus.fem.SharpVolume;
import org.meniscus.testkit.Rig;

class SharpCorrectionTest {
    private static final Map<String, ?> REGIONS = Map.of("regions", true);

    @Test
    void theRegionKeepsItsAreaThroughTheVortexWhereSmoothedLosesAThird() {
        try (Rig sharp = new Rig(Rig.box(2, 40, false)).volume("sharp", Map.of());
                Rig smoothed = new Rig(Rig.box(2, 40, false))
                        .convection("supg", Map.of("capturing", 1))
                        .unconfined()) {
            double area = sharp.start(Rig.CIRCLE)
                    .run(4, 320, Rig.VORTEX)
                    .history
                    .get(0)
                    .sharpVolume();
            assertEquals(area, counted(sharp), 0.005 * area);
            sharp.run(8, 320, Rig.VORTEX)
                    .history
                    .forEach(report -> assertEquals(area, report.sharpVolume(), 1e-10 * area));
            // This mesh loses the tail of the spiral, which the markers tell; the area is kept all the same.
            assertEquals(
                    List.of(true),
                    sharp.warnings.stream()
                            .map(text -> text.contains("markers"))
                            .toList());

            assertEquals(
                    0.63,
                    smoothed.start(Rig.CIRCLE)
                                    .run(4, 320, Rig.VORTEX)
                                    .simulation()
                                    .report()
                                    .sharpVolume()
                            / area,
                    0.05);
            assertEquals(
                    1,
                    smoothed.warnings.stream()
                            .filter(text -> text.contains("volume.type = \"sharp\""))
                            .count());
        }
    }

    /** Counts the positive among 1600² samples. */
    private static double counted(Rig rig) {
        Probe probe = rig.discretization().newProbe();
        double[] phi = rig.phi();
        int positive = 0;
        for (int i = 0; i < 1600 * 1600; i++) {
            int row = i / 1600;
            probe.moveTo((i % 1600 + 0.5) / 1600, (row + 0.5) / 1600, 0);
            positive += probe.value(phi) > 0 ? 1 : 0;
        }
        return positive / (1600.0 * 1600);
    }

    @ParameterizedTest
    @CsvSource({"true, supg", "true, flow-map", "false, supg"})
    void aShearedDropGivesNothingToOneAtRest(boolean regions, String convection) {
        Mesh box = Rig.box(Map.of("cells", List.of(64, 32), "upper", List.of(2, 1)));
        try (Rig rig = new Rig(box).convection(convection, Map.of()).volume("sharp", Map.of("regions", regions))) {
            double[] start =
                    halves(rig.start("max(0.15 - hypot(x - 0.5, y - 0.75), 0.2 - hypot(x - 1.5, y - 0.5))"), 1);
            double largest = 0;
            for (int step = 1; step <= 200; step++) {
                double[] now = halves(
                        rig.run(
                                step * 0.0125,
                                1,
                                "(x < 1) * sin(2*pi*y) * sin(pi*x)^2",
                                "-(x < 1) * sin(2*pi*x) * sin(pi*y)^2"),
                        1);
                largest = Math.max(largest, Math.max(Math.abs(now[0] / start[0] - 1), Math.abs(now[1] / start[1] - 1)));
            }
            assertTrue(regions ? largest < 1e-8 : largest > 0.05, "strayed by " + largest);
        }
    }

    @Test
    void dropsThatMergeAndPartAgainKeepTheirTotalAndLeaveAThirdAlone() {
        Mesh box = Rig.box(Map.of("cells", List.of(66, 32), "upper", List.of(2, 1)));
        try (Rig rig = new Rig(box).volume("sharp", REGIONS)) {
            rig.start(
                    "max(0.1 - hypot(x - 0.36, y - 0.5), 0.1 - hypot(x - 0.64, y - 0.5), 0.2 - hypot(x - 1.5, y - 0.5))");
            double[] start = halves(rig, 1);
            Set<Integer> counts = new TreeSet<>();
            for (int step = 1; step <= 120; step++) {
                rig.run(
                        step / 120.0,
                        1,
                        "-0.9 * cos(pi*t) * (x < 1) * sin(2*pi*x) * cos(2*pi*y)",
                        "0.9 * cos(pi*t) * (x < 1) * cos(2*pi*x) * sin(2*pi*y)");
                assertArrayEquals(start, halves(rig, 1), 1e-10);
                counts.add(rig.simulation()
                        .state()
                        .memory(Kind.VOLUME)
                        .numbers("targets")
                        .orElseThrow()
                        .length);
            }
            assertTrue(counts.containsAll(List.of(2, 3)), counts.toString());
        }
    }

    /** Returns the area of φ > 0 to the left and to the right of a line of the mesh. */
    private static double[] halves(Rig rig, double x) {
        NodalMesh mesh = (NodalMesh) rig.discretization().space().mesh();
        double[] inCells = new SharpVolume(rig.discretization()).inCells(rig.phi());
        double[] halves = new double[2];
        for (int cell = 0; cell < inCells.length; cell++) {
            halves[mesh.coordinate(mesh.node(cell, 0), 0) < x ? 0 : 1] += inCells[cell];
        }
        return halves;
    }
}
