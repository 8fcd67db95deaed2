package org.meniscus.engine;

import java.util.Map;
import java.util.function.BiConsumer;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Convection;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.Step;
import org.meniscus.api.step.VolumeCorrection;
import org.meniscus.engine.check.Audit;
import org.meniscus.engine.check.SelfCheck;
import org.meniscus.fem.boundary.BoundaryIndex;
import org.meniscus.fem.boundary.Transit;

/** The time loop's one step: convect, redistance, correct the volume. It knows no file and no strategy by class. */
public final class Simulation {
    /** A step is divided where the interface passes the boundary by more elements than this. */
    private static final double LONGEST_CROSSING = 1.25;

    private static final int MOST_PARTS = 256;

    /** A change of this part of the volume, or of one cell, that no flux explains may be a body that passed unseen. */
    private static final double UNSEEN = 0.01;

    private final RunContext context;
    private final Transit transit;
    private final SelfCheck check;
    private final Convection.Worker convection;
    private final VolumeCorrection.Worker volume;
    private Trial accepted;

    /** A state with all that is derived from it. It changes nothing until it is accepted. */
    public static final class Trial {
        private final State state;
        private final LazyLevelSet levelSet;
        private final StepReport report;
        /** Stands for this trial in those that start from it, which must not keep it alive. */
        private final Object token = new Object();

        private final Object origin;

        private Trial(Object origin, State state, LazyLevelSet levelSet, StepReport report) {
            this.origin = origin;
            this.state = state;
            this.levelSet = levelSet;
            this.report = report;
        }

        public LevelSet levelSet() {
            return levelSet;
        }

        public StepReport report() {
            return report;
        }
    }

    /**
     * Makes the workers and takes up a state.
     *
     * @param warnings takes the topic and the text of each warning, a topic only once
     * @throws InputException if a service is unknown or refuses its settings
     * @throws RunException if the state cannot be redistanced
     */
    public Simulation(
            Discretization discretization,
            Methods methods,
            Catalog catalog,
            State state,
            BiConsumer<String, String> warnings) {
        context = new RunContext(discretization, methods.heaviside(), state.initialPhi(), warnings);
        convection = catalog.get(Kind.CONVECTION, methods.convection().name())
                .create(context, methods.convection().settings());
        volume = catalog.get(Kind.VOLUME, methods.volume().name())
                .create(context, methods.volume().settings());
        Redistancer.Worker redistancer = catalog.get(
                        Kind.REDISTANCE, methods.redistance().name())
                .create(context, methods.redistance().settings());
        transit = new Transit(new BoundaryIndex(discretization));
        check = new SelfCheck(context);
        LazyLevelSet levelSet = LazyLevelSet.restore(context, redistancer, state);
        Memory target = state.volume().equals(Memory.EMPTY) ? volume.start(levelSet) : state.volume();
        accepted = trial(
                new Object(),
                state.step(),
                new Stage(state.time(), finite(levelSet, 0), state.convection(), target, 0, 0, 0, 0),
                check.start(levelSet, state.time(), state.checks()));
    }

    /** The end of a step or of a part of it, with the sums over the parts so far. */
    private record Stage(
            double time,
            LazyLevelSet levelSet,
            Memory convection,
            Memory volume,
            double correction,
            double drift,
            double entered,
            double left) {}

    /**
     * Takes a step from the accepted state, which stays as it is.
     *
     * @param endTime the time after the step; given rather than a size, so that a run lands on it exactly
     * @param inflow φ where the flow enters
     * @throws RunException naming the step, if a solver fails or a value is not finite
     */
    public Trial tryStep(double endTime, Field velocity, Field inflow) {
        State before = accepted.state;
        Step step = new Step(before.time(), endTime - before.time(), velocity, inflow);
        context.resetCounts();
        try {
            velocity.prepare(step.time(), endTime);
            inflow.prepare(step.time(), endTime);
            Stage start = new Stage(before.time(), accepted.levelSet, before.convection(), before.volume(), 0, 0, 0, 0);
            Stage end = advance(start, step, endTime, true);
            Memory checks = check.after(
                    new SelfCheck.Taken(
                            before.step() + 1,
                            step,
                            start.levelSet,
                            end.levelSet,
                            end.entered,
                            end.left,
                            end.correction),
                    before.checks());
            return trial(accepted.token, before.step() + 1, end, checks);
        } catch (RunException e) {
            throw e.at("step " + (before.step() + 1) + " (t = " + before.time() + ")");
        }
    }

    private Stage advance(Stage from, Step step, double endTime, boolean mayDivide) {
        Convection.Result moved = convection.advance(from.levelSet.phi(), step, from.convection);
        Transit.Measured passed = transit.measure(from.levelSet.phi(), moved.phi(), step);
        LevelSet convected = from.levelSet.next(moved.phi(), passed.crossing());
        int parts = mayDivide ? parts(from.levelSet, convected, passed) : 1;
        if (parts > 1) {
            Stage stage = from;
            for (int part = 1; part <= parts; part++) {
                double time = part == parts ? endTime : from.time + step.size() * part / parts;
                stage = advance(
                        stage, new Step(stage.time, time - stage.time, step.velocity(), step.inflow()), time, false);
            }
            return stage;
        }
        VolumeCorrection.Result corrected = volume.correct(from.levelSet, convected, step, from.volume);
        return new Stage(
                endTime,
                finite(corrected.levelSet(), corrected.correction() + corrected.drift()),
                moved.memory(),
                corrected.memory(),
                from.correction + corrected.correction(),
                corrected.drift(),
                from.entered + passed.crossing().entered(),
                from.left + passed.crossing().left());
    }

    /** Returns the parts that a step needs, so that no fluid crosses the boundary uncounted. */
    private int parts(LevelSet before, LevelSet convected, Transit.Measured passed) {
        if (passed.reach() <= LONGEST_CROSSING) {
            return 1;
        }
        Discretization discretization = context.discretization();
        double unexplained = convected.sharpVolume()
                - before.sharpVolume()
                + passed.crossing().outflow();
        double cell = discretization.measure() / discretization.cells().sum(Batch::lanes);
        double reach = Math.abs(unexplained) > Math.min(cell, UNSEEN * before.sharpVolume())
                ? passed.reach()
                : passed.interfaceReach();
        return reach <= LONGEST_CROSSING ? 1 : (int) Math.min(MOST_PARTS, Math.ceil(reach));
    }

    /**
     * Makes a trial of the next step the accepted state.
     *
     * @throws IllegalStateException if it was tried from an earlier state, or in another simulation
     */
    public void accept(Trial trial) {
        if (!trial.origin.equals(accepted.token)) {
            throw new IllegalStateException("the trial does not start from the accepted state");
        }
        accepted = trial;
    }

    private static LazyLevelSet finite(LevelSet corrected, double figures) {
        if (!(corrected instanceof LazyLevelSet levelSet)) {
            throw new IllegalStateException("a volume correction must derive its level set from the one it is given");
        } else if (!Double.isFinite(levelSet.volume() + figures)) {
            throw new RunException("the volume is not finite; try another redistancer or volume correction");
        }
        return levelSet;
    }

    private Trial trial(Object origin, int step, Stage end, Memory checks) {
        LazyLevelSet levelSet = end.levelSet;
        StepReport report = new StepReport(
                step, end.time, levelSet.volume(), levelSet.sharpVolume(), end.correction, end.drift, context.counts());
        return new Trial(origin, levelSet.state(step, end.time, end.convection, end.volume, checks), levelSet, report);
    }

    /** Returns the checks of the accepted state, with the markers' distance as it was last measured. */
    public Audit audit() {
        return check.figures(levelSet(), accepted.state.checks());
    }

    /** Returns the checks of a run that ends with the accepted state, and warns if they are bad. */
    public Audit finalAudit() {
        return check.judge(levelSet(), accepted.state.time(), accepted.state.checks());
    }

    /** Returns the accepted state with all that is derived from it. */
    public Trial accepted() {
        return accepted;
    }

    /** Returns the accepted state. */
    public State state() {
        return accepted.state;
    }

    /** Returns the figures of the accepted state. */
    public StepReport report() {
        return accepted.report;
    }

    /** Returns φ and φ̂ of the accepted state. */
    public LevelSet levelSet() {
        return accepted.levelSet;
    }

    /** Returns φ at the start of the run, with the present redistancer. */
    public LevelSet initialLevelSet() {
        return accepted.levelSet.afresh(context.initialPhi());
    }

    /** Returns what the workers have reported of their own choices. */
    public Map<String, String> details() {
        return context.details();
    }

    /** Returns what the workers were given, for the observers of the same run. */
    public Context context() {
        return context;
    }
}
