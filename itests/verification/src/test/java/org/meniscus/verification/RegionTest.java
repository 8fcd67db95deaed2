package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.fem.Bands;
import org.meniscus.fem.Fields;
import org.meniscus.fem.GradientPoints;
import org.meniscus.fem.Projection;
import org.meniscus.fem.Slope;
import org.meniscus.testkit.Rig;

/** Work that is kept to a region gives there what it gives on the whole mesh. */
class RegionTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.5, 0.999, 1})
    void aLoopOverARegionAndOneOverTheRestReachEachEntryOnce(double share) {
        try (Rig rig = new Rig(Rig.box(2, 150, false)).on(Rig.CATALOG.kernels(), 2)) {
            Discretization discretization = rig.discretization();
            boolean[] marks = new boolean[discretization.dofCount()];
            Random random = new Random(7);
            IntStream.range(0, marks.length).forEach(dof -> marks[dof] = random.nextDouble() < share);
            Region region = GradientPoints.of(discretization.region(marks));
            double[] visits = Bands.fillOutside(region, new double[marks.length], -1);
            Fields.inBlocks(
                    discretization,
                    region,
                    (from, to) -> IntStream.range(from, to).forEach(dof -> visits[dof]++));
            assertArrayEquals(
                    IntStream.range(0, marks.length)
                            .mapToDouble(dof -> marks[dof] ? 1 : -1)
                            .toArray(),
                    visits);
        }
    }

    static Stream<Arguments> bodiesInBoxes() {
        return Stream.of(
                        Rig.box(2, 96, false),
                        Rig.box(Map.of("cells", List.of(70, 45), "growth", List.of(1.02, 0.97))),
                        Rig.box(Map.of("cells", List.of(40, 33, 28), "growth", List.of(1, 1.03, 0.98))))
                .flatMap(box -> Stream.of(
                                "0.2 - hypot(x - 0.55, y - 0.4, z * (1.5 - z) * (z - 0.5) * 4)",
                                "0.2 - hypot(x - 1, y - 1, z)",
                                "0.1 - hypot(abs(x - 0.5) - 0.5, y - 0.5)",
                                "0.3 - x",
                                "0.3 - y",
                                "-1")
                        .map(body -> Arguments.of(box, body)));
    }

    /** A jump is the hardest case: the region is one cell thick, and the quantity is largest at its rim. */
    @ParameterizedTest
    @MethodSource("bodiesInBoxes")
    void aProjectionInARegionOfABoxIsThatOfTheWholeBox(Mesh box, String body) {
        try (Rig rig = new Rig(box).redistance("direct", Map.of())) {
            Context context = rig.start("0.5 - y").simulation().context();
            Discretization discretization = context.discretization();
            double[] jump = Arrays.stream(discretization.interpolate(Rig.field(body), 0))
                    .map(phi -> phi > 0 ? 1 : -1)
                    .toArray();
            Region region = discretization.region(Bands.varying(discretization, jump));
            Slope slope = new Slope(discretization, jump);
            Projection projection = new Projection(context, Settings.DEFAULTS);
            double[] whole = projection
                    .projectWithinRange(slope::at, "test", Memory.EMPTY)
                    .field();
            double[] part = projection
                    .projectWithinRange(slope::at, region, slope.floor(), "test", Memory.EMPTY)
                    .field();
            assertArrayEquals(whole, part, 1e-8);
            assertEquals(body.equals("-1"), Fields.largest(discretization, part) < 1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aProjectionLeavesAnEarlierOneAsItIs(boolean simplices) {
        try (Rig rig = new Rig(Rig.box(2, 12, simplices))) {
            Projection projection =
                    new Projection(rig.start("0.5 - y").simulation().context(), Settings.DEFAULTS);
            double[] ones = projection
                    .project(batch -> batch.constant(1), "a", Memory.EMPTY)
                    .field();
            projection.project(batch -> batch.constant(2), "b", Memory.EMPTY);
            assertTrue(Arrays.stream(ones).allMatch(one -> Math.abs(one - 1) < 1e-7));
        }
    }
}
