package org.meniscus.volume.sharp.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Step;
import org.meniscus.api.step.VolumeCorrection;
import org.meniscus.fem.Compressibility;
import org.meniscus.fem.Incidence;
import org.meniscus.fem.SharpVolume;
import org.meniscus.fem.VolumeTarget;

/** A constant for each connected body, so that one drop does not grow by what another lost. */
final class EachBody implements VolumeCorrection.Worker {
    private static final String OWNERS = "owners";
    private static final String TARGETS = "targets";
    private static final String FAMILIES = "families";

    /** A body within this part of the whole domain has no interface left to correct. */
    private static final double FULL = 1e-12;

    private static final int MOST_ATTEMPTS = 4;
    private static final int ITERATIONS_AN_ATTEMPT = 25;

    private final Context context;
    private final Discretization discretization;
    private final Bodies.Layout layout;
    private final Incidence incidence;
    private final SharpVolume sharpVolume;

    EachBody(Context context) {
        this.context = context;
        discretization = context.discretization();
        layout = Bodies.Layout.of(discretization);
        incidence = layout.incidence();
        sharpVolume = new SharpVolume(discretization);
    }

    @Override
    public Memory start(LevelSet levelSet) {
        Bodies bodies = new Bodies(layout, levelSet.phi());
        return remember(Memory.EMPTY, bodies, Inheritance.founding(volumes(bodies, levelSet)));
    }

    @Override
    public VolumeCorrection.Result correct(LevelSet before, LevelSet convected, Step step, Memory memory) {
        double[] phi = convected.phi();
        Bodies bodies = new Bodies(layout, phi);
        double[] volumes = volumes(bodies, convected);
        double[] owners = memory.field(OWNERS).orElseThrow();
        double[] outflows = convected.crossing().outflows();

        // What left belonged to the old bodies, and what enters belongs to the new.
        double[] targets = memory.numbers(TARGETS).orElseThrow();
        double[] left = layout.ranks().rank() == 0 ? targets.clone() : new double[targets.length];
        double[] entered = new double[bodies.count];
        for (int side = 0; side < outflows.length; side++) {
            int cell = convected.crossing().cells()[side];
            if (outflows[side] > 0 && left.length > 0) {
                left[(int) owners[peak(cell, before.phi())]] -= outflows[side];
            } else if (outflows[side] < 0 && entered.length > 0) {
                entered[bodies.ofCell[cell]] -= outflows[side];
            }
        }
        layout.ranks().reduce(left, Communicator.Reduction.SUM);
        layout.ranks().reduce(entered, Communicator.Reduction.SUM);
        Inheritance heirs = new Inheritance(left, memory.numbers(FAMILIES).orElseThrow())
                .passOn(owners, before.phi(), phi, bodies, volumes, entered);
        if (bodies.count == 1 && Math.max(volumes[0], heirs.targets()[0]) >= (1 - FULL) * discretization.measure()) {
            heirs.targets()[0] = volumes[0];
        }
        return restore(convected, bodies, heirs)
                .result(context, remember(Compressibility.watch(context, step, memory), bodies, heirs));
    }

    /**
     * A speck beside a larger body can be out of reach, as their constants meet in its cells. It then shares the
     * constant and the target of the largest in its family for this step; if that is not enough, all do.
     */
    private Shifts.Found restore(LevelSet convected, Bodies bodies, Inheritance heirs) {
        Groups together = new Groups(bodies.count);
        for (int attempt = 1; ; attempt++) {
            int[] leaders = IntStream.range(0, bodies.count)
                    .filter(body -> together.of(body) == body)
                    .toArray();
            int[] groups = IntStream.range(0, bodies.count)
                    .map(body -> Arrays.binarySearch(leaders, together.of(body)))
                    .toArray();
            Shifts.Found found = shift(convected, bodies, heirs.targets(), groups, leaders.length);
            if (found.isAcceptable() || leaders.length == 1) {
                return found;
            }
            for (int body = 0; body < bodies.count; body++) {
                if (attempt >= MOST_ATTEMPTS) {
                    together.join(body, 0);
                } else if (attempt == MOST_ATTEMPTS - 1 || !found.reached()[groups[body]]) {
                    together.join(body, heirs.largestInFamily(body));
                }
            }
        }
    }

    private Shifts.Found shift(LevelSet convected, Bodies bodies, double[] targets, int[] groups, int count) {
        UnaryOperator<double[]> byGroup = ofBodies -> {
            double[] sums = new double[count];
            IntStream.range(0, groups.length).forEach(body -> sums[groups[body]] += ofBodies[body]);
            return sums;
        };
        List<VolumeTarget> wanted = Arrays.stream(byGroup.apply(targets))
                .mapToObj(target -> new VolumeTarget(target, discretization.measure()))
                .toList();
        double[] phi = convected.phi();
        return new Shifts(context, convected, wanted)
                .find(
                        count == 1 ? Shifts.ALL_ITERATIONS : ITERATIONS_AN_ATTEMPT,
                        shifts -> {
                            double[] shifted = new double[phi.length];
                            Arrays.setAll(shifted, unknown -> phi[unknown] + shifts[groups[bodies.ofUnknown[unknown]]]);
                            return convected.with(shifted);
                        },
                        levelSet -> byGroup.apply(volumes(bodies, levelSet)));
    }

    private double[] volumes(Bodies bodies, LevelSet levelSet) {
        return bodies.totals(sharpVolume.inCells(levelSet.phi()));
    }

    private int peak(int cell, double[] phi) {
        return IntStream.range(0, incidence.pointsIn(cell))
                .map(i -> incidence.point(cell, i))
                .reduce((a, b) -> phi[a] >= phi[b] ? a : b)
                .orElseThrow();
    }

    private static Memory remember(Memory memory, Bodies bodies, Inheritance inheritance) {
        return memory.withField(
                        OWNERS, Arrays.stream(bodies.ofUnknown).asDoubleStream().toArray())
                .withNumbers(TARGETS, inheritance.targets())
                .withNumbers(FAMILIES, inheritance.families());
    }
}
