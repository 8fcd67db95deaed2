package org.meniscus.engine;

import org.meniscus.api.RunException;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Convection;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Reinitializer;
import org.meniscus.api.step.Step;
import org.meniscus.api.step.VolumeCorrection;
import org.meniscus.fem.boundary.BoundaryIndex;
import org.meniscus.fem.boundary.Grazing;
import org.meniscus.fem.boundary.Transit;

/** One try of a step with a given velocity: convect, redistance, correct the volume; in parts if the boundary needs that. */
final class Stepping {
    /** A step is divided where the interface passes the boundary by more elements than this. */
    private static final double LONGEST_CROSSING = 1.25;

    private static final int MOST_PARTS = 256;

    /** A change of this part of the volume, or of one cell, that no flux explains may be a body that passed unseen. */
    private static final double UNSEEN = 0.01;

    /** The end of a step or of a part of it, with the sums over the parts so far, and whether any fluid has crossed the boundary in them. */
    record Stage(
            State state,
            LazyLevelSet levelSet,
            double correction,
            double drift,
            double entered,
            double left,
            boolean isOpen) {
        static Stage at(State state, LazyLevelSet levelSet) {
            return new Stage(state, levelSet, 0, 0, 0, 0, false);
        }
    }

    private final Discretization discretization;
    private final Convection.Worker convection;
    private final VolumeCorrection.Worker volume;
    private final Reinitializer.Worker reinitializer;
    private final boolean renews;
    private final Guard ofConvection;
    private final Guard ofRedistancer;
    private final Guard ofVolume;
    private final UnitsOfPhi units;
    private final Transit transit;
    private final Grazing grazing;

    Stepping(RunContext context, Methods methods, Catalog catalog) {
        discretization = context.discretization();
        convection = catalog.get(Kind.CONVECTION, methods)
                .create(context.of(Kind.CONVECTION), methods.of(Kind.CONVECTION).settings());
        volume = catalog.get(Kind.VOLUME, methods)
                .create(context.of(Kind.VOLUME), methods.of(Kind.VOLUME).settings());
        reinitializer = catalog.get(Kind.REINITIALIZE, methods)
                .create(
                        context.of(Kind.REINITIALIZE),
                        methods.of(Kind.REINITIALIZE).settings());
        renews = !methods.of(Kind.REINITIALIZE)
                .name()
                .equals(Methods.DEFAULTS.of(Kind.REINITIALIZE).name());
        ofConvection = Guard.of(Kind.CONVECTION, context, methods, catalog);
        ofRedistancer = Guard.of(Kind.REDISTANCE, context, methods, catalog);
        ofVolume = Guard.of(Kind.VOLUME, context, methods, catalog);
        units = new UnitsOfPhi(context, reinitializer);
        BoundaryIndex sides = new BoundaryIndex(discretization);
        transit = new Transit(sides);
        grazing = new Grazing(sides);
    }

    boolean mayDegenerate() {
        return !renews && convection.needsEvenSlope();
    }

    /** Returns the state with which a run starts, whose φ may be renewed. */
    State renewedAtStart(State state, LevelSet levelSet) {
        Reinitializer.Result renewed = reinitializer.start(levelSet);
        return renewed.phi()
                .map(phi -> state.withPhi(phi).with(Kind.REINITIALIZE, renewed.memory()))
                .orElse(state);
    }

    /** Returns a state with the volume's target, which is taken now if it has none. */
    State started(State state, LazyLevelSet levelSet) {
        State started = state.memory(Kind.VOLUME).equals(Memory.EMPTY)
                ? state.with(Kind.VOLUME, volume.start(levelSet))
                : state;
        finite(levelSet, 0);
        return units.noted(started);
    }

    Stage take(Stage from, Step step, double endTime) {
        step.velocity().prepare(step.time(), endTime);
        step.inflow().prepare(step.time(), endTime);
        return advance(units.afterSwap(from), step, from.state.step() + 1, endTime, true);
    }

    private Stage advance(Stage from, Step given, int number, double endTime, boolean mayDivide) {
        Step step = grazing.closed(
                new Step(given.time(), given.size(), given.velocity(), reinitializer.inflow(from.levelSet, given)),
                given.inflow());
        Convection.Result moved = ofConvection.reading(
                from.levelSet.phi(), () -> convection.advance(from.levelSet, step, from.state.memory(Kind.CONVECTION)));
        ofConvection.requireField(moved.phi());
        Transit.Measured passed = transit.measure(from.levelSet.phi(), moved.phi(), step, given.inflow());
        LevelSet convected = from.levelSet.next(moved.phi(), passed.crossing());
        int parts = mayDivide ? parts(from.levelSet, convected, passed) : 1;
        if (parts > 1) {
            Stage stage = from;
            for (int part = 1; part <= parts; part++) {
                double start = stage.state.time();
                double end = part == parts ? endTime : step.time() + step.size() * part / parts;
                stage = advance(
                        stage, new Step(start, end - start, given.velocity(), given.inflow()), number, end, false);
            }
            return stage;
        }
        Reinitializer.Result renewed =
                reinitializer.renew(convected, number, step, from.state.memory(Kind.REINITIALIZE));
        VolumeCorrection.Result corrected =
                corrected(from, renewed.phi().map(convected::with).orElse(convected), step);
        LazyLevelSet levelSet = finite(corrected.levelSet(), corrected.correction() + corrected.drift());
        return new Stage(
                levelSet.state(number, endTime, from.state)
                        .with(Kind.CONVECTION, renewed.phi().isPresent() ? Memory.EMPTY : moved.memory())
                        .with(Kind.REINITIALIZE, renewed.memory())
                        .with(Kind.VOLUME, corrected.memory()),
                levelSet,
                from.correction + corrected.correction(),
                corrected.drift(),
                from.entered + passed.crossing().entered(),
                from.left + passed.crossing().left(),
                from.isOpen || passed.reach() > 0);
    }

    /** Returns the parts that a step needs, so that no fluid crosses the boundary uncounted. */
    private int parts(LevelSet before, LevelSet convected, Transit.Measured passed) {
        if (passed.reach() <= LONGEST_CROSSING) {
            return 1;
        }
        double unexplained = convected.sharpVolume()
                - before.sharpVolume()
                + passed.crossing().outflow();
        double cell = discretization.measure() / discretization.cells().sum(Batch::lanes);
        double reach = Math.abs(unexplained) > Math.min(cell, UNSEEN * before.sharpVolume())
                ? passed.reach()
                : passed.interfaceReach();
        return reach <= LONGEST_CROSSING ? 1 : (int) Math.min(MOST_PARTS, Math.ceil(reach));
    }

    private VolumeCorrection.Result corrected(Stage from, LevelSet convected, Step step) {
        try {
            return ofVolume.reading(
                    convected.phi(),
                    () -> volume.correct(from.levelSet, convected, step, from.state.memory(Kind.VOLUME)));
        } catch (RunException e) {
            requireFiniteDistance(convected);
            throw e;
        }
    }

    private void requireFiniteDistance(LevelSet levelSet) {
        if (!Double.isFinite(levelSet.volume())) {
            throw ofRedistancer.fault("gave a phi_hat that is not finite; try another redistancer");
        }
    }

    private LazyLevelSet finite(LevelSet corrected, double figures) {
        if (!(corrected instanceof LazyLevelSet levelSet)) {
            throw new IllegalStateException("a volume correction must derive its level set from the one it is given");
        }
        requireFiniteDistance(levelSet);
        if (!Double.isFinite(figures)) {
            throw ofVolume.fault("gave a correction that is not finite; try another volume correction");
        }
        return levelSet;
    }
}
