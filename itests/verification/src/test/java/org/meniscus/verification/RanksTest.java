package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointField;
import org.meniscus.api.step.Heaviside;
import org.meniscus.engine.StepReport;
import org.meniscus.engine.check.Audit;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.spi.Unknowns;
import org.meniscus.testkit.Rig;
import org.meniscus.testkit.ThreadRanks;

/** A run divided among ranks gives what one rank gives. The interface lies in a corner, so most ranks have none of it. */
class RanksTest {
    private static Stream<Supplier<Rig>> rigs() {
        Map<String, ?> tight = Map.of("tolerance", 1e-12);
        Function<String, Mesh> sample = name -> Rig.gmsh(Rig.SAMPLES + name + ".msh");
        return Stream.of(
                () -> new Rig(Rig.box(2, 12, false)).redistance("projected-inverse-scaling", tight),
                () -> new Rig(Rig.box(3, 5, true))
                        .redistance("projected-scaling", tight)
                        .volume("sharp", Map.of()),
                () -> new Rig(Rig.triangles(10)).redistance("projected-redistancing", tight),
                () -> new Rig(Rig.box(2, 7, false)).space("nurbs", 3).redistance("direct", Map.of()),
                () -> new Rig(sample.apply("cell_mixed_hex_prism_pyramid_tet_v41"))
                        .space("lagrange", 2)
                        .redistance("naive", Map.of()),
                () -> new Rig(sample.apply("only_boundary_faces_v41"))
                        .redistance("projected-inverse-scaling", Map.of("lumped", true, "smoothing", 0)));
    }

    static Stream<Object[]> cases() {
        return rigs().flatMap(rig -> Stream.of(2, 3, 4).map(ranks -> new Object[] {rig, ranks}));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void ranksAgreeWithOneAndWithEachOtherToTheBit(Supplier<Rig> rig, int ranks) throws Exception {
        double[] alone = result(rig.get());
        List<double[]> results = ThreadRanks.run(ranks, own -> result(rig.get().among(own)));
        assertArrayEquals(alone, results.get(0), 1e-9);
        results.forEach(result -> assertArrayEquals(results.get(0), result));
    }

    /** The divergence is 9% of the gradient, so counting the shared unknowns twice would pass the limit of 10%. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void sharedUnknownsCountOnce(int ranks) throws Exception {
        List<Integer> owned = ThreadRanks.run(ranks, own -> {
            try (Rig rig = new Rig(Rig.box(2, 4, false)).among(own).on(Rig.CATALOG.kernels(), 1)) {
                rig.start("x - 0.5").run(0.001, 1, "0.5 - y + 0.09*(x - 0.5)", "x - 0.5 + 0.09*(y - 0.5)");
                assertEquals(List.of(), rig.warnings);
                return rig.discretization().ownedCount();
            }
        });
        assertEquals(25, owned.stream().mapToInt(count -> count).sum());
    }

    /** The ranks batch the inlet's sides otherwise, and the flow crosses from 0.5 to 2.5 cells of them in a step. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void asMuchEnters(int ranks) throws Exception {
        double alone = entered(new Rig(Rig.box(3, 10, false)));
        for (double volume : ThreadRanks.run(ranks, own -> entered(new Rig(Rig.box(3, 10, false)).among(own)))) {
            assertEquals(alone, volume, 1e-14);
        }
    }

    private static double entered(Rig rig) {
        try (rig) {
            rig.on(Rig.CATALOG.kernels(), 1)
                    .volume("none", Map.of())
                    .inflow("0.3 - hypot(x - t + 0.33, y - 0.45, z - 0.5)")
                    .start("0.3 - hypot(x + 0.33, y - 0.45, z - 0.5)")
                    .run(0.7, 14, "1 + 4*y*y*y*y", "0", "0");
            double volume = rig.simulation().finalAudit().volume().in();
            assertTrue(volume > 4.0 / 3 * Math.PI * 0.027, "the ball, and more where the flow is faster");
            return volume;
        }
    }

    /** Returns φ at all unknowns, and what is found from it, in a flow that enters and leaves. */
    private static double[] result(Rig rig) {
        try (rig) {
            Discretization d = rig.on(Rig.CATALOG.kernels(), 1).discretization();
            rig.convection("supg", Map.of("tolerance", 1e-13, "passes", 3))
                    .start("0.35 - hypot(x - 0.1, y - 0.2, z - 0.1)");
            PointField u = Rig.field(Arrays.copyOf(new String[] {"0.5 - y", "x - 0.4 + t", "0"}, d.ambientDimension()));
            StepReport report =
                    rig.run(0.1, 3, rig.withWalls("y < 1e-9", u)).simulation().report();
            Unknowns unknowns = Backend.unknowns(d);
            NodalMesh mesh = (NodalMesh) d.space().mesh();
            double[] x = d.interpolateNodes(node -> mesh.coordinate(node, 0));
            double[] phi = rig.phi();
            Audit.Volume account = rig.simulation().finalAudit().volume();
            return Stream.of(
                            new double[] {account.in(), account.out()},
                            unknowns.gather(phi, 0, unknowns.total(), rig.ranks()),
                            unknowns.gather(x, 0, unknowns.total(), rig.ranks()),
                            d.locate(new double[] {0.5, 0.5, 0, 0.9, 0.21, 0, -1, 0, 0})
                                    .evaluate(batch -> batch.values(phi)),
                            new double[] {
                                report.volume(),
                                report.sharpVolume(),
                                rig.l1Heaviside(),
                                d.boundary().sum(Batch::measure)
                            })
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
    }

    private static Stream<Object[]> casesOfMethods() {
        Map<String, ?> often = Map.of("every", 2);
        Stream<Supplier<Rig>> rigs = Stream.of(
                () -> new Rig(Rig.box(2, 24, false)).redistance("eikonal", Map.of()),
                () -> new Rig(Rig.triangles(20)).redistance("eikonal", Map.of()).space("lagrange", 2),
                () -> new Rig(Rig.box(3, 8, true)).redistance("eikonal", Map.of()),
                () -> new Rig(Rig.box(2, 24, false)).volume("sharp", Map.of("regions", true)),
                () -> new Rig(Rig.triangles(20))
                        .volume("sharp", Map.of("regions", true))
                        .reinitialize("closest-point", often),
                () -> new Rig(Rig.box(2, 24, false))
                        .reinitialize("closest-point", often)
                        .space("nurbs", 2),
                () -> new Rig(Rig.box(3, 9, false)).reinitialize("closest-point", often));
        return rigs.flatMap(rig -> Stream.of(2, 3).map(ranks -> new Object[] {rig, ranks}));
    }

    @ParameterizedTest
    @MethodSource("casesOfMethods")
    void methodsThatLookBeyondACellGiveTheSameH(Supplier<Rig> rig, int ranks) throws Exception {
        double[] alone = heavisideOfTwoBodies(rig.get());
        ThreadRanks.run(ranks, own -> heavisideOfTwoBodies(rig.get().among(own)))
                .forEach(result -> assertArrayEquals(alone, result, 1e-4));
    }

    private static double[] heavisideOfTwoBodies(Rig rig) {
        try (rig) {
            int dimension = rig.on(Rig.CATALOG.kernels(), 1).discretization().dimension();
            rig.convection("supg", Map.of("passes", 2))
                    .start(
                            "max(0.23 - hypot(x - 0.41, y - 0.52, 0.3*z), 0.13 - hypot(x - 0.83, y - 0.07, 0.3*z)) * (1 + x)")
                    .run(0.2, 5, Arrays.copyOf(new String[] {"0.5 - y", "x - 0.4", "0"}, dimension));
            return Arrays.stream(
                            rig.phiHat(new SplittableRandom(1).doubles(3000).toArray()))
                    .map(new Heaviside(1)::value)
                    .toArray();
        }
    }
}
