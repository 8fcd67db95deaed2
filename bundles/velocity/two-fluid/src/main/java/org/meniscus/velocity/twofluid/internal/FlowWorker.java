package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.Settings;
import org.meniscus.api.input.BoundaryConditions;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.input.TrialSteps;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.fem.Fields;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/** Couples the flow to the level set. */
final class FlowWorker implements VelocitySource.Worker {
    private static final String EARLIER_PHI = "earlier-phi";
    /** Flow and interface agree when an iteration changes the way that any node moves in the step by less than this, in cells. */
    private static final double AGREED = 1e-3;

    private static final String ADVICE =
            "; the flow has gone unstable. Remove time.step or lower time.cfl, check the units of the case, or refine the mesh";

    private final Context context;
    private final FlowSolver solver;
    private final Nodes nodes;
    private final Optional<GivenField> initial;
    private final int mostIterations;

    /** What was last derived from a memory, since a run asks several times for each. */
    private record Derived(Memory memory, Field velocity, double longestStep) {}

    private @Nullable Derived last;

    FlowWorker(Context context, Inputs inputs, Settings settings) {
        this.context = context;
        solver = new FlowSolver(context, inputs, settings);
        nodes = solver.cloud.nodes;
        initial = settings.find(TwoFluid.INITIAL).map(texts -> inputs.vector(TwoFluid.INITIAL, texts));
        mostIterations = settings.get(TwoFluid.COUPLING);
    }

    @Override
    public boolean solvesFlow() {
        return true;
    }

    @Override
    public Memory start(LevelSet levelSet, double time) {
        try {
            return solver.start(
                            levelSet,
                            time,
                            initial.map(given -> Arrays.copyOf(given.atStart(), nodes.dimension))
                                    .orElseGet(nodes::newVector))
                    .memory();
        } catch (RunException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }

    private static Field field(double[][] coefficients) {
        return (batch, time) -> {
            double[][] values = new double[coefficients.length][];
            Arrays.setAll(values, axis -> batch.values(coefficients[axis]));
            return values;
        };
    }

    private Derived derived(Memory memory) {
        if (last == null || !last.memory.equals(memory)) {
            FlowState state = FlowState.in(memory, nodes.dimension);
            last = new Derived(
                    memory,
                    field(nodes.combination(1, state.velocity(), state.step() / 2, state.rate())),
                    solver.stability.ofChange(state));
        }
        return last;
    }

    @Override
    public Field velocity(LevelSet levelSet, double time, Memory memory) {
        return derived(memory).velocity;
    }

    @Override
    public Map<String, double[]> fields(Memory memory) {
        return Map.of("pressure", FlowState.in(memory, nodes.dimension).whole());
    }

    @Override
    public double longestStep(LevelSet levelSet, double time, Memory memory) {
        FlowState state = FlowState.in(memory, nodes.dimension);
        // A flow that has yet to move cannot tell how fast it will change.
        double ofBoundary = (state.energy() > 0 ? 1 : 0.02) * solver.stability.ofBoundary(time);
        return Math.min(
                Math.min(solver.stability.ofWaves(state.finest(), time), derived(memory).longestStep), ofBoundary);
    }

    @Override
    public VelocitySource.Result advance(TrialSteps step, Memory memory) {
        FlowState before = FlowState.in(memory, nodes.dimension);
        double limit = solver.stability.ofWaves(before.finest(), step.time());
        if (step.size() > 2 * limit && mostIterations == 1) {
            context.warn(
                    "unstable",
                    String.format(
                            Locale.ROOT,
                            "time.step = %.3g is too long for the waves on the interface, which need %.3g or less; remove that key, or set velocity.coupling",
                            step.size(),
                            limit));
        }
        FlowSolver.Solved solved = solve(before, step.before(), step);
        LevelSet end = step.tryWith(field(solved.state().velocity()));
        int iterations = 1;
        double[] start = step.before().phi();
        Relaxation relaxation = new Relaxation(nodes, start, solved.heaviside());
        for (boolean agreed = mostIterations == 1; !agreed; ) {
            double[] mean = mean(
                    memory.field(EARLIER_PHI).orElse(start),
                    start,
                    end.phi(),
                    before.step() / (before.step() + step.size()));
            double[][] guess = solved.state().velocity();
            solved = solve(before, step.before().with(relaxation.toward(mean)), step);
            end = step.tryWith(field(solved.state().velocity()));
            agreed = step.size() * change(guess, solved.state().velocity()) < AGREED;
            if (++iterations == mostIterations && !agreed) {
                context.warn(
                        "coupling",
                        String.format(
                                Locale.ROOT,
                                "at t = %.4g flow and interface did not agree after %d iterations; raise velocity.coupling, or shorten the step",
                                step.time(),
                                iterations));
                break;
            }
        }
        record(solved, iterations);
        return new VelocitySource.Result(
                end,
                mostIterations == 1
                        ? solved.state().memory()
                        : solved.state().memory().withField(EARLIER_PHI, start));
    }

    private FlowSolver.Solved solve(FlowState before, LevelSet levelSet, TrialSteps step) {
        try {
            return solver.step(before, levelSet, step.time(), step.size());
        } catch (RunException e) {
            throw String.valueOf(e.getMessage()).startsWith("the ") ? new RunException(e.getMessage() + ADVICE, e) : e;
        }
    }

    /** The force of ¼, ½ and ¼ of three level sets in a row makes the leapfrog method the midpoint rule, which is stable at any step. */
    private double[] mean(double[] earlier, double[] start, double[] end, double shareOfLastStep) {
        double[] outer = Fields.combination(nodes.discretization, 1 - shareOfLastStep, earlier, shareOfLastStep, end);
        return Fields.combination(nodes.discretization, 0.5, start, 0.5, outer);
    }

    private double change(double[][] guess, double[][] velocity) {
        double[][] difference = nodes.combination(1, guess, -1, velocity);
        return nodes.largest(node -> Math.sqrt(Nodes.squared(difference, node)) / solver.cloud.sizes[node]);
    }

    private void record(FlowSolver.Solved solved, int iterations) {
        if (solver.stability.creeps(solved.state())) {
            context.warn(
                    "creeping",
                    "the flow is so viscous that inertia hardly counts in a step, and its velocity may then be off by a tenth; shorten time.step until the result no longer changes");
        }
        context.record("velocity_iterations", solved.velocityIterations());
        context.record("pressure_iterations", solved.pressureIterations());
        if (mostIterations > 1) {
            context.record("coupling_iterations", iterations);
        }
        List<BoundaryConditions.Part> parts = solver.edge.parts;
        if (parts.size() > 1) {
            double[] forces = solver.traction.forces(
                    solved.state().velocity(),
                    solved.heaviside(),
                    solved.state().whole());
            Set<String> taken = new HashSet<>();
            for (int part = 1; part < parts.size(); part++) {
                String plain = parts.get(part)
                        .name()
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9]", "_")
                        .replaceFirst("(.{48}).*", "$1");
                String name = taken.add(plain) ? plain : plain + "_" + part;
                for (int axis = 0; axis < nodes.dimension; axis++) {
                    context.record("force_" + name + "_" + "xyz".charAt(axis), forces[part * nodes.dimension + axis]);
                }
            }
        }
    }
}
