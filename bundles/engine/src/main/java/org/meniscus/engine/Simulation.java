package org.meniscus.engine;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.input.TrialSteps;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.Step;
import org.meniscus.engine.check.Audit;
import org.meniscus.engine.check.SelfCheck;

/** The accepted state of a run, and the trials of its next step. It knows no file and no strategy by class. */
public final class Simulation {
    private final RunContext context;
    private final Stepping stepping;
    private final Redistancer.Worker redistancer;
    private final SelfCheck check;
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
        context = new RunContext(
                discretization,
                methods.heaviside(),
                state.initialPhi(),
                catalog.get(Kind.CONVECTION, methods)
                        .isBanded(methods.of(Kind.CONVECTION).settings()),
                catalog.get(Kind.REINITIALIZE, methods).givesDistance(),
                new RunContext.Notes(warnings),
                Kind.VELOCITY);
        stepping = new Stepping(context, methods, catalog);
        Redistancer service = catalog.get(Kind.REDISTANCE, methods);
        Redistancer.Worker unguarded = service.create(
                context.of(Kind.REDISTANCE), methods.of(Kind.REDISTANCE).settings());
        Guard guard = Guard.of(Kind.REDISTANCE, context, methods, catalog);
        Redistancer.Worker free = (phi, memory) -> guard.reading(phi, () -> unguarded.redistance(phi, memory));
        redistancer = methods.isConfined() ? ConfinedDistance.around(free, context, service.isDistance()) : free;
        check = new SelfCheck(context);
        accepted = restored(state);
    }

    private Trial restored(State saved) {
        boolean isNew = saved.step() == 0 && saved.memories().isEmpty();
        State given = isNew ? stepping.renewedAtStart(saved, LazyLevelSet.restore(context, redistancer, saved)) : saved;
        LazyLevelSet levelSet = LazyLevelSet.restore(context, redistancer, given);
        State state = stepping.started(given, levelSet)
                .with(State.CHECKS, check.start(levelSet, given.time(), given.memory(State.CHECKS)));
        return trial(new Object(), Stepping.Stage.at(state, levelSet), state);
    }

    /** Takes up another state with the same initial φ. */
    public void takeUp(State state) {
        accepted = restored(state);
    }

    /** Gives the accepted state the first memory of a velocity, unless it has one. */
    public void start(VelocitySource.Worker velocity) {
        State state = accepted.state;
        if (state.memory(Kind.VELOCITY).equals(Memory.EMPTY)) {
            accepted = trial(
                    new Object(),
                    Stepping.Stage.at(state, accepted.levelSet),
                    state.with(Kind.VELOCITY, velocity.start(levelSet(), state.time())));
        }
    }

    /** Returns the velocity of the accepted state. */
    public Field velocity(VelocitySource.Worker source) {
        return source.velocity(levelSet(), accepted.state.time(), accepted.state.memory(Kind.VELOCITY));
    }

    /** As the other form, for a flow that is given. */
    public Trial tryStep(double endTime, Field velocity, Field inflow) {
        return tryStepOf(endTime, VelocitySource.given(velocity, false), inflow);
    }

    /**
     * Takes a step from the accepted state, which stays as it is.
     *
     * @param endTime the time after the step; given rather than a size, so that a run lands on it exactly
     * @param inflow φ where the flow enters
     * @throws RunException naming the step, if a solver fails or a value is not finite
     */
    public Trial tryStepOf(double endTime, VelocitySource.Worker velocity, Field inflow) {
        State before = accepted.state;
        context.notes().resetFigures();
        if (velocity.solvesFlow()) {
            // Its divergence is the discretization's, which a volume correction is there to undo.
            context.silence("divergence");
        }
        try {
            Attempts attempts = new Attempts(endTime, inflow);
            VelocitySource.Result result = velocity.advance(attempts, before.memory(Kind.VELOCITY));
            Attempt chosen = attempts.made.get(result.levelSet());
            if (chosen == null) {
                throw new IllegalStateException("a velocity must return the level set of one of its trials");
            }
            Stepping.Stage end = chosen.end;
            Memory checks = check.after(
                    new SelfCheck.Taken(
                            before.step() + 1,
                            chosen.step,
                            levelSet(),
                            end.levelSet(),
                            end.entered(),
                            end.left(),
                            end.isOpen(),
                            end.correction()),
                    velocity.keepsVolume(),
                    stepping.mayDegenerate(),
                    before.memory(State.CHECKS));
            return trial(
                    accepted.token,
                    end,
                    end.state().with(Kind.VELOCITY, result.memory()).with(State.CHECKS, checks));
        } catch (RunException e) {
            throw e.at("step " + (before.step() + 1) + " (t = " + before.time() + ")");
        }
    }

    private record Attempt(Step step, Stepping.Stage end) {}

    private final class Attempts implements TrialSteps {
        private final IdentityHashMap<LevelSet, Attempt> made = new IdentityHashMap<>();
        private final double endTime;
        private final Field inflow;

        Attempts(double endTime, Field inflow) {
            this.endTime = endTime;
            this.inflow = inflow;
        }

        @Override
        public double time() {
            return accepted.state.time();
        }

        @Override
        public double size() {
            return endTime - time();
        }

        @Override
        public LevelSet before() {
            return levelSet();
        }

        @Override
        public LevelSet tryWith(Field velocity) {
            Step step = new Step(time(), size(), velocity, inflow);
            Stepping.Stage end = stepping.take(Stepping.Stage.at(accepted.state, accepted.levelSet), step, endTime);
            made.put(end.levelSet(), new Attempt(step, end));
            return end.levelSet();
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

    private Trial trial(Object origin, Stepping.Stage end, State state) {
        LazyLevelSet levelSet = end.levelSet();
        StepReport report = new StepReport(
                state.step(),
                state.time(),
                levelSet.volume(),
                levelSet.sharpVolume(),
                end.correction(),
                end.drift(),
                context.counts(),
                context.figures());
        return new Trial(origin, state, levelSet, report);
    }

    /** Returns the checks of the accepted state, with the markers' distance as it was last measured. */
    public Audit audit() {
        return check.figures(levelSet(), accepted.state.memory(State.CHECKS));
    }

    /** Returns the checks of a run that ends with the accepted state, and warns if they are bad. */
    public Audit finalAudit() {
        return check.judge(levelSet(), accepted.state.time(), accepted.state.memory(State.CHECKS));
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

    /** Returns the context for the observers of the same run. */
    public Context observersContext() {
        return context.of(Kind.OBSERVER);
    }

    /** Returns the context for its velocity. */
    public Context context() {
        return context;
    }
}
