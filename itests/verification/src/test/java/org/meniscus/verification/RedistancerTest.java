package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.output.Picture;
import org.meniscus.api.step.Context;
import org.meniscus.fem.picture.PictureSampler;
import org.meniscus.testkit.Rig;

/** The paper's findings, as numbers. */
class RedistancerTest {
    private static final Mesh GRADED = Rig.box(Map.of("cells", List.of(16, 16), "growth", 1.2));
    private static final double[] JUMP = {1, 1, 1, 1, 1, 1, 10, 10, 10, 10};

    @ParameterizedTest
    @CsvSource({
        "naive, true",
        "direct, true",
        "projected-redistancing, false",
        "projected-scaling, false",
        "projected-inverse-scaling, false"
    })
    void onlyTheProjectionsAreContinuousAcrossTheEdgesOfAGradedMesh(String name, boolean jumps) {
        for (Rig rig : List.of(new Rig(GRADED), new Rig(GRADED).space("nurbs", 2))) {
            try (rig) {
                rig.redistance(name, Map.of()).width(3).start("x - y");
                double edge = ((Grid) GRADED).breaks(0)[12];
                double[] phiHat = rig.phiHat(edge - 1e-10, edge - 0.11, 0, edge + 1e-10, edge - 0.11, 0);
                double jump = Math.abs(phiHat[1] - phiHat[0]);
                assertTrue(jumps ? jump > 0.04 : jump < 1e-7, "jump " + jump);
                Picture picture = new PictureSampler(rig.simulation().context())
                        .of(rig.simulation().levelSet());
                assertEquals(
                        jumps, picture.mesh().nodeCount() > 2 * picture.mesh().cellCount(), "cells are drawn apart");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 10, 100})
    void onlyTheScalingsLeaveTheZeroSetInPlace(double smoothing) {
        for (String name : List.of("projected-scaling", "projected-inverse-scaling", "projected-redistancing")) {
            try (Rig rig = new Rig(GRADED).space("nurbs", 2).redistance(name, Map.of("smoothing", smoothing))) {
                double[] onInterface = rig.start("x - 2*y + 0.3").phiHat(Rig.line(0.1, 0.2, 0.9, 0.6, 50));
                double moved = Arrays.stream(onInterface).map(Math::abs).max().orElseThrow();
                assertTrue(
                        name.endsWith("scaling") ? moved < 1e-11 : moved > (smoothing == 0 ? 1e-4 : 0.1),
                        name + " " + moved);
            }
        }
    }

    static Stream<Object[]> signKeepers() {
        List<Object[]> cases = new ArrayList<>();
        for (String phi : List.of("x - 5.7", "x - 9", "max(-1, min(1, x - 6.5))", "if(x < 3, -1, if(x < 20, 1, -2))")) {
            cases.add(new Object[] {"direct", Map.of(), phi});
            for (String name : List.of("projected-scaling", "projected-inverse-scaling")) {
                for (Map<String, ?> keys :
                        List.of(Map.of("smoothing", 0), Map.of("smoothing", 1), Map.of("lumped", true))) {
                    cases.add(new Object[] {name, keys, phi});
                }
            }
        }
        return cases.stream();
    }

    @ParameterizedTest
    @MethodSource("signKeepers")
    void phiHatHasTheSignOfPhiOnAJumpInSizeAndWhereItIsFlat(String name, Map<String, ?> keys, String formula) {
        Mesh strip = Rig.strip(false, JUMP);
        for (Rig rig : List.of(
                new Rig(strip),
                new Rig(Rig.strip(true, JUMP)),
                new Rig(strip).space("lagrange", 2),
                new Rig(strip).space("nurbs", 3))) {
            try (rig) {
                double[] points = Rig.line(0, 0, 46, 8, 997);
                double[] phiHat = rig.redistance(name, keys).start(formula).phiHat(points);
                double[] coefficients = rig.phi();
                double[] phi = rig.discretization().locate(points).evaluate(batch -> batch.values(coefficients));
                assertTrue(Arrays.stream(phiHat).allMatch(Double::isFinite));
                assertArrayEquals(
                        Arrays.stream(phi).map(Math::signum).toArray(),
                        Arrays.stream(phiHat).map(Math::signum).toArray());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"naive", "direct", "projected-redistancing", "projected-scaling", "projected-inverse-scaling"})
    void onAnEvenMeshEachCountsTheElementsAndHoldsTheVolume(String name) {
        try (Rig rig = new Rig(Rig.box(2, 20, false)).redistance(name, Map.of())) {
            assertArrayEquals(
                    new double[] {-3, 1.5},
                    rig.start("0.6*x + 0.8*y - 0.7").phiHat(0.41, 0.38, 0, 0.625, 0.5, 0),
                    1e-6);
            rig.start(Rig.CIRCLE).run(0.5, 20, Rig.VORTEX);
            assertEquals(rig.history.get(1).volume(), rig.simulation().report().volume(), 1e-13);
        }
    }

    @ParameterizedTest
    @CsvSource({"5, false", "50, true"})
    void aProjectionThatRingsIntoTheWrongFluidWarns(int steepness, boolean warns) {
        try (Rig rig = new Rig(Rig.box(2, 40, true)).redistance("projected-redistancing", Map.of())) {
            rig.start("tanh(" + steepness + " * (0.3 - hypot(x - 0.5, y)))").simulation();
            assertEquals(warns, rig.warnings.stream().anyMatch(warning -> warning.contains("wrong sign")));
        }
    }

    @Test
    void lumpingWithoutSmoothingNeedsNoSolve() {
        try (Rig rig = new Rig(Rig.box(2, 20, false)).redistance("projected-inverse-scaling", Map.of("lumped", true))) {
            rig.start(Rig.CIRCLE).run(0.1, 2, Rig.VORTEX);
            assertEquals(0, rig.simulation().report().work().get(Context.Work.REDISTANCE_ITERATIONS));
            assertEquals(Math.PI * 0.15 * 0.15, rig.simulation().report().volume(), 2e-3);
        }
    }
}
