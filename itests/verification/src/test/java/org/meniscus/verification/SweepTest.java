package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.check.Audit;
import org.meniscus.fem.SharpVolume;
import org.meniscus.fem.conform.JoinedMesh;
import org.meniscus.testkit.Refined;
import org.meniscus.testkit.Rig;

/**
 * Crosses flows that have exact solutions with every installed method, so a new method joins by being installed. The
 * seeds run through all combinations of methods in turn, and draw the rest. -Dsweep.seeds=N runs more of them.
 */
class SweepTest {
    private static final double AREA = 0.03;

    /** H must be exactly 0 or 1 from this many of the largest cells beyond the true interface. */
    private static final double FAR = 4;

    /** A cap on a wall beside hanging nodes, and an inflow's jump on splines. */
    private static final int[] HARD_SEEDS = {188, 210, 258};

    /** A mesh, with its smallest and its largest cell. */
    private record Cells(String name, Mesh mesh, Map.Entry<String, Integer> space, double smallest, double largest) {}

    static IntStream seeds() {
        int first = Integer.getInteger("sweep.first", 0);
        IntStream inTurn = IntStream.range(
                first,
                first + Integer.getInteger("sweep.seeds", 2 * combinations().size()));
        return IntStream.concat(inTurn, Arrays.stream(HARD_SEEDS)).distinct();
    }

    private static List<List<Choice>> combinations() {
        List<Choice> volumes = new ArrayList<>(choices(Kind.VOLUME));
        volumes.add(Rig.choice(Kind.VOLUME, "sharp", Map.of("regions", true)));
        return choices(Kind.CONVECTION).stream()
                .flatMap(convection -> choices(Kind.REDISTANCE).stream()
                        .flatMap(redistance -> volumes.stream().map(volume -> List.of(convection, redistance, volume))))
                .toList();
    }

    private static List<Choice> choices(Kind<?> kind) {
        return Rig.CATALOG.all(kind).stream()
                .map(service -> Choice.of(service.name()))
                .toList();
    }

    private static Cells cells(RandomGenerator random) {
        Map.Entry<String, Integer> linear = Map.entry("lagrange", 1);
        return switch (random.nextInt(12)) {
            case 0, 1 -> new Cells("quads", Rig.box(2, 40, false), linear, 1 / 40.0, 1 / 40.0);
            case 2, 3 -> new Cells("triangles", Rig.triangles(40), linear, 1 / 45.0, 1 / 40.0);
            case 4, 5 ->
                new Cells(
                        "graded",
                        Rig.box(Map.of(
                                "cells",
                                List.of(48, 48),
                                "growth",
                                List.of(1.02, 0.98),
                                "simplex",
                                random.nextBoolean())),
                        linear,
                        1 / 80.0,
                        1 / 31.0);
            case 6 ->
                new Cells(
                        "hanging nodes",
                        JoinedMesh.of(Refined.box(2, 40, 1, 2, x -> x[0] > 0.5 && x[1] < 0.6))
                                .orElseThrow()
                                .mesh(),
                        linear,
                        1 / 80.0,
                        1 / 40.0);
            case 7 -> new Cells("quadratic quads", Rig.box(2, 28, false), Map.entry("lagrange", 2), 1 / 56.0, 1 / 28.0);
            case 8 -> new Cells("splines", Rig.box(2, 32, false), Map.entry("nurbs", 2), 1 / 32.0, 1 / 24.0);
            case 9, 10 -> new Cells("hexahedra", Rig.box(3, 24, false), linear, 1 / 24.0, 1 / 24.0);
            default -> new Cells("tetrahedra", Rig.box(3, 24, true), linear, 1 / 30.0, 1 / 20.0);
        };
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aResolvedBodyKeepsItsVolumeAndNoFluidLiesFarFromIt(int seed) {
        RandomGenerator random = new SplittableRandom(seed);
        List<Choice> methods = combinations().get(seed % combinations().size());
        Cells cells = cells(random);
        ExactFlow flow = ExactFlow.of(random.nextInt(ExactFlow.KINDS), cells.mesh.dimension(), random);
        boolean takesLongSteps = methods.get(0).name().equals("flow-map") && random.nextBoolean();
        double cfl = takesLongSteps ? random.nextDouble(2, 20) : random.nextDouble(0.4, 1);
        String label = "seed " + seed + ": " + flow.name() + " on " + cells.name + " at CFL " + (float) cfl + " with "
                + methods.stream().map(Choice::words).toList() + ", phi = " + flow.phi() + " to t = "
                + (float) flow.end();

        try (Rig rig = new Rig(cells.mesh)
                .space(cells.space.getKey(), cells.space.getValue())
                .methods(methods)) {
            boolean renews = (seed / combinations().size() + seed) % 2 == 1;
            rig.reinitialize(renews ? "closest-point" : "none", Map.of());
            label += renews ? ", renewed" : "";
            if (renews && methods.get(0).name().equals("supg") && seed / 2 % 2 == 0) {
                rig.convection("supg", Map.of("band", true));
                label += ", banded";
            }
            if (!flow.staysInside() || random.nextInt(4) == 0) {
                rig.inflow(flow.phi());
            }
            rig.start(flow.phi());
            Field velocity = flow.alongWalls()
                    ? rig.withWalls("abs(y - 0.5) > 0.499999", Rig.field(flow.velocity()))
                    : Rig.field(flow.velocity());
            rig.run(flow.end(), (int) Math.ceil(flow.end() * flow.speed() / cells.smallest / cfl), velocity);

            Discretization discretization = rig.discretization();
            double exact =
                    new SharpVolume(discretization).of(discretization.interpolate(Rig.field(flow.phi()), flow.end()));
            assertEquals(0, (rig.simulation().report().sharpVolume() - exact) / flow.ballVolume(), AREA, label);
            assertEquals(0, farFluid(rig, flow, FAR * cells.largest), label);
            Audit audit = rig.simulation().finalAudit();
            assertEquals(0, audit.markers().map(Audit.Markers::mean).orElse(0.0), 0.5, label);
        }
    }

    /** Returns the largest error of H far from the true interface. */
    private static double farFluid(Rig rig, ExactFlow flow, double far) {
        Field exact = Rig.field(flow.phi());
        ScaledDistance distance = rig.simulation().levelSet().distance();
        return rig.discretization().cells().max(batch -> {
            double[] phi = exact.at(batch, flow.end())[0];
            double[] h = rig.simulation().context().heaviside().values(batch, distance);
            return IntStream.range(0, batch.size())
                    .mapToDouble(p -> Math.abs(phi[p]) > far ? Math.abs(h[p] - (phi[p] > 0 ? 1 : 0)) : 0)
                    .max()
                    .orElseThrow();
        });
    }
}
