package org.meniscus.engine;

import java.util.Map;
import java.util.function.BiConsumer;
import org.meniscus.api.RunException;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Convection;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.Step;
import org.meniscus.api.step.VolumeCorrection;

/** The time loop's one step: convect, redistance, correct the volume. It knows no file and no strategy by class. */
public final class Simulation {
    private final RunContext context;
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
        LazyLevelSet levelSet = LazyLevelSet.restore(context, redistancer, state);
        Memory target = state.volume().equals(Memory.EMPTY) ? volume.start(levelSet) : state.volume();
        accepted = trial(
                new Object(),
                state.step(),
                state.time(),
                state.convection(),
                new VolumeCorrection.Result(levelSet, 0, 0, target));
    }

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
            Convection.Result moved = convection.advance(levelSet().phi(), step, before.convection());
            LevelSet convected = accepted.levelSet.next(moved.phi());
            return trial(
                    accepted.token,
                    before.step() + 1,
                    endTime,
                    moved.memory(),
                    volume.correct(levelSet(), convected, step, before.volume()));
        } catch (RunException e) {
            throw e.at("step " + (before.step() + 1) + " (t = " + before.time() + ")");
        }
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

    private Trial trial(
            Object origin, int step, double time, Memory convectionMemory, VolumeCorrection.Result corrected) {
        if (!(corrected.levelSet() instanceof LazyLevelSet levelSet)) {
            throw new IllegalStateException("a volume correction must derive its level set from the one it is given");
        }
        double smoothed = levelSet.volume();
        if (!Double.isFinite(smoothed + corrected.correction() + corrected.drift())) {
            throw new RunException("the volume is not finite; try another redistancer or volume correction");
        }
        StepReport report = new StepReport(
                step,
                time,
                smoothed,
                levelSet.sharpVolume(),
                corrected.correction(),
                corrected.drift(),
                context.counts());
        return new Trial(origin, levelSet.state(step, time, convectionMemory, corrected.memory()), levelSet, report);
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
