package org.meniscus.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.space.PointField;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.Step;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.engine.check.SelfCheck;
import org.meniscus.testkit.Particles;
import org.meniscus.testkit.Rays;
import org.meniscus.testkit.Rig;
import org.meniscus.testkit.ThreadRanks;

/** Prints the tables of docs/accuracy.md that no case file can give. Too long for the test run: see benchmarks/accuracy.sh. */
class Figures {
    private static final int SAMPLES = 1000;

    @Test
    void redistancers() {
        for (Redistancer redistancer : Rig.CATALOG.all(Kind.REDISTANCE)) {
            List<Double> falls = new ArrayList<>();
            for (double[] sizes : Rays.gradings().values()) {
                Grid strip = Rig.strip(false, sizes);
                try (Rig rig = new Rig(strip).redistance(redistancer.name(), Map.of())) {
                    falls.add(Rays.counts()
                            .map(count -> Rays.fall(Rays.alongStrip(rig, strip, count)))
                            .max()
                            .orElseThrow());
                }
            }
            try (Rig triangles = new Rig(Rig.triangles(40)).redistance(redistancer.name(), Map.of());
                    Rig layer = new Rig(Rays.boundaryLayer(false)).redistance(redistancer.name(), Map.of())) {
                falls.add(Rays.aroundCircle(triangles, 0.5, 0.5, 0.25));
                falls.add(Math.max(Rays.aroundCircle(layer, 0.5, 0.3, 0.27), Rays.aroundCircle(layer, 0.5, 0.15, 0.3)));
            }
            print(redistancer.name(), falls);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "flow-map, 160, smoothed",
        "flow-map, 160, sharp",
        "flow-map, 160, none",
        "flow-map, 1280, smoothed",
        "supg, 1280, smoothed",
        "supg, 1280, sharp"
    })
    void vortex(String convection, int steps, String volume) {
        try (Rig reversed = new Rig(Rig.box(2, 80, false))
                        .convection(convection, Map.of())
                        .volume(volume, Map.of());
                Rig steady = new Rig(Rig.box(2, 80, false))
                        .convection(convection, Map.of())
                        .volume(volume, Map.of())) {
            double halfway =
                    Particles.mismatch(reversed.start(Rig.CIRCLE).run(4, steps / 2, Rig.VORTEX), 8 / Math.PI, SAMPLES);
            double never = Particles.mismatch(steady.start(Rig.CIRCLE).run(2, steps / 4, Particles.STEADY), 2, SAMPLES);
            print(
                    convection + " | " + 8.0 / steps + " | " + volume,
                    List.of(reversed.run(8, steps / 2, Rig.VORTEX).l1Heaviside(), halfway, never));
        }
    }

    /** The time in a step's checks over that in the rest of it. They are repeated on each step's result, on one thread. */
    @ParameterizedTest
    @CsvSource({"2, 32, false", "2, 80, false", "2, 80, true", "2, 256, false", "3, 32, false", "3, 32, true"})
    void checks(int dimension, int cells, boolean isStored) {
        try (Rig rig = new Rig(Rig.box(dimension, cells, false)).on(Rig.CATALOG.kernels(), 1)) {
            Simulation simulation =
                    rig.start(dimension == 2 ? Rig.CIRCLE : Rig.SPHERE).simulation();
            PointField formula = Rig.field(dimension == 2 ? Rig.VORTEX : Rig.VORTEX_3D);
            double[][] nodal = rig.discretization().interpolate(formula, dimension, 0);
            PointField u = isStored
                    ? (points, time) -> Arrays.stream(nodal).map(points::values).toArray(double[][]::new)
                    : formula;
            SelfCheck check = new SelfCheck(simulation.context());
            int steps = dimension == 2 ? 64_000 / cells : 192;
            long[] nanos = new long[2];
            for (int step = 1; step <= steps; step++) {
                State before = simulation.state();
                LevelSet start = simulation.levelSet();
                long first = System.nanoTime();
                rig.run(step * 0.5 / cells, 1, u);
                long second = System.nanoTime();
                check.after(
                        new SelfCheck.Taken(
                                step,
                                new Step(before.time(), 0.5 / cells, u, u),
                                start,
                                simulation.levelSet(),
                                0,
                                0,
                                false,
                                simulation.report().correction()),
                        true,
                        true,
                        before.memory(State.CHECKS));
                // The first third is the compiler's.
                nanos[0] += 3 * step > steps ? second - first : 0;
                nanos[1] += 3 * step > steps ? System.nanoTime() - second : 0;
            }
            print(
                    cells + "^" + dimension + (isStored ? ", stored" : ""),
                    List.of(100.0 * nanos[1] / (nanos[0] - nanos[1])));
        }
    }

    /** Reductions, exchanges and bytes sent in a step, by the first of two ranks. */
    @Test
    void messages() throws Exception {
        print(
                "48^3 on 2 ranks",
                ThreadRanks.run(2, ranks -> {
                            try (Rig rig =
                                    new Rig(Rig.box(3, 48, false)).among(ranks).on(Rig.CATALOG.kernels(), 1)) {
                                rig.convection("supg", Map.of("capturing", 1, "passes", 3))
                                        .start(Rig.SPHERE);
                                long[] before = {ranks.reductions, ranks.exchanges, ranks.bytesSent};
                                rig.run(60 / 96.0, 60, Rig.VORTEX_3D);
                                return List.of(
                                        (ranks.reductions - before[0]) / 60.0,
                                        (ranks.exchanges - before[1]) / 60.0,
                                        (ranks.bytesSent - before[2]) / 60.0);
                            }
                        })
                        .get(0));
    }

    private static void print(String name, List<Double> figures) {
        System.out.println("| " + name + " | "
                + figures.stream()
                        .map(figure -> String.format(Locale.ROOT, "%.2g", figure))
                        .collect(Collectors.joining(" | "))
                + " |");
    }
}
