package org.meniscus.reinitialize.closestpoint.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Reinitializer;
import org.meniscus.api.step.Step;
import org.meniscus.fem.Fields;
import org.meniscus.fem.SharpVolume;
import org.meniscus.geometry.Geometry;
import org.meniscus.geometry.Steepness;
import org.meniscus.geometry.Surface;

/** Decides when φ is renewed, and renews it with the same volume. */
final class Renewing implements Reinitializer.Worker {
    /** The step of the last renewal, and the {@link Steepness#size} that it left, which kinks keep above 0. */
    private static final String LAST = "last";

    /** Whether the next step renews. It is decided a step ahead, so that all trials of a step agree, and a coupling loop can converge. */
    private static final String DUE = "due";

    /** In a banded run, the cells beyond the smooth step that get their distance, in 2D and in 3D. */
    private static final double[] BAND = {8.5, 6.5};

    private final Context context;
    private final Discretization discretization;
    private final Optional<Integer> every;
    private final Geometry geometry;
    private final SharpVolume volume;
    private final Entrances entrances;
    private final double cell;
    private final Optional<InflowUnits> units;
    private final FlatInflow flatInflow;

    Renewing(Context context, Optional<Integer> every) {
        this.context = context;
        this.every = every;
        discretization = context.discretization();
        geometry = new Geometry(discretization);
        volume = new SharpVolume(discretization);
        entrances = new Entrances(discretization);
        double unknowns = Arrays.stream(
                        discretization.communicator().gatherOnAll(new double[] {discretization.ownedCount()}))
                .sum();
        cell = Math.pow(discretization.measure() / unknowns, 1.0 / discretization.dimension());
        units = InflowUnits.of(discretization, geometry, context.initialPhi(), cell);
        flatInflow = new FlatInflow(discretization, context.initialPhi(), cell);
    }

    @Override
    public Reinitializer.Result start(LevelSet levelSet) {
        return isNeeded(levelSet, 0)
                ? renewed(levelSet, 0, distances -> {})
                : new Reinitializer.Result(
                        Slopes.withoutInterface(discretization, levelSet.phi())
                                .or(() -> Slopes.ofConstant(discretization, levelSet.phi(), cell))
                                .map(slope -> Slopes.divided(levelSet.phi(), slope)),
                        Memory.EMPTY);
    }

    @Override
    public Reinitializer.Result renew(LevelSet levelSet, int number, Step step, Memory memory) {
        double[] last = memory.numbers(LAST).orElse(new double[2]);
        boolean isDue = number > last[0]
                && every.map(steps -> number % steps == 0)
                        .orElseGet(() -> memory.numbers(DUE).isPresent());
        Reinitializer.Result result = isDue
                ? renewed(levelSet, number, distances -> entrances.limit(distances, step))
                : new Reinitializer.Result(
                        Optional.empty(),
                        every.isEmpty() && isNeeded(levelSet, last[1]) ? memory.withNumbers(DUE, 1) : memory);
        context.record("reinitialized", result.phi().isPresent() ? 1 : 0);
        return result;
    }

    private boolean isNeeded(LevelSet levelSet, double sizeAfterLast) {
        return Steepness.of(discretization, levelSet.phi()).size() > Math.hypot(Slopes.TOLERANCE, sizeAfterLast);
    }

    private Reinitializer.Result renewed(LevelSet levelSet, int number, Consumer<double[]> limit) {
        Surface surface = geometry.of(levelSet.phi());
        if (surface.isEmpty()) {
            return new Reinitializer.Result(Optional.empty(), Memory.EMPTY);
        }
        double[] distances = surface.renewedAtNodes(
                context.isBanded()
                        ? context.heaviside().width() + BAND[discretization.dimension() - 2]
                        : Double.POSITIVE_INFINITY);
        limit.accept(distances);
        double[] phi = withVolume(discretization.fieldThrough(distances), levelSet.sharpVolume());
        return new Reinitializer.Result(
                Optional.of(phi),
                Memory.EMPTY.withNumbers(
                        LAST, number, Steepness.of(discretization, phi).size()));
    }

    /** Secant steps for the constant, which is a small part of a cell. One that would be more is not added. */
    private double[] withVolume(double[] phi, double target) {
        double[] shifts = {0, 1e-4 * cell};
        double[] misses = {volume.of(phi) - target, 0};
        for (int iteration = 0; iteration < 4; iteration++) {
            misses[1] = volume.of(Fields.shifted(phi, shifts[1])) - target;
            double next = shifts[1] - misses[1] * (shifts[1] - shifts[0]) / (misses[1] - misses[0]);
            if (!(Math.abs(next) < cell / 4)) {
                return iteration == 0 ? phi : Fields.shifted(phi, shifts[1]);
            } else if (Math.abs(next - shifts[1]) < 1e-7 * cell) {
                return Fields.shifted(phi, next);
            }
            shifts = new double[] {shifts[1], next};
            misses[0] = misses[1];
        }
        return Fields.shifted(phi, shifts[1]);
    }

    @Override
    public Field inflow(LevelSet before, Step step) {
        Field inflow = units.map(known -> known.converted(step.inflow())).orElse(step.inflow());
        Field raised = flatInflow.raised(before.phi(), with(inflow, step), step.inflow());
        return Entrances.fitted(before.phi(), with(raised, step));
    }

    private static Step with(Field inflow, Step step) {
        return new Step(step.time(), step.size(), step.velocity(), inflow);
    }
}
