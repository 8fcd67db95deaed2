package org.meniscus.job;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.Settings;
import org.meniscus.api.input.InitialShape;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.Space;
import org.meniscus.api.step.Context;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Domain;
import org.meniscus.engine.Guard;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Measures;
import org.meniscus.engine.Sentinels;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.engine.check.Audit;
import org.meniscus.fem.picture.RegionMeasures;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.fem.threads.Threads;
import org.meniscus.job.checkpoint.Fingerprint;
import org.meniscus.job.folder.FurtherFields;
import org.meniscus.job.folder.ProbeTable;
import org.meniscus.job.heap.Footprint;
import org.meniscus.job.heap.HeapCheck;
import org.meniscus.job.input.BoundaryDoubts;
import org.meniscus.job.input.CaseInputs;
import org.meniscus.job.input.FieldTransfer;
import org.meniscus.job.input.Flow;
import org.meniscus.job.input.InitialDoubts;
import org.meniscus.job.input.InletFront;
import org.meniscus.job.schedule.Schedule;
import org.meniscus.job.selection.Selection;

/** All that a job makes from services. It holds nothing that cannot be made again from the case, mesh and state. */
final class Workers implements AutoCloseable {
    /** Gives the state at which a run takes off, given a way to make the case's initial φ. */
    @FunctionalInterface
    interface FirstState {
        State of(Discretization discretization, Fingerprint fingerprint, Supplier<double[]> initialPhi);
    }

    /**
     * Where a run takes off.
     *
     * @param isNew whether the case has yet to be checked against the mesh and the heap
     */
    record Start(FirstState state, Schedule.Origin origin, boolean isNew) {
        static Start fresh(double time, Consumer<String> warnings) {
            return new Start(
                    (discretization, fingerprint, phi) ->
                            State.initial(time, Sentinels.clipped(discretization, phi.get(), warnings)),
                    new Schedule.Origin(0, time),
                    true);
        }
    }

    final Fingerprint fingerprint;
    final Simulation simulation;
    final Schedule schedule;
    final Optional<ProbeTable> probes;
    private final FurtherFields fields;
    private final RegionMeasures region;
    final List<Selection.Need> readers;

    private final Threads threads;
    private final Flow flow;
    private final BoundaryDoubts doubts;
    private Optional<Field> exactShape = Optional.empty();
    private final double cfl;
    private double lastRate;
    private int stepOfRate = -1;

    /**
     * Takes up a state. Writes nothing.
     *
     * @throws InputException if the case does not fit the mesh or the services
     */
    Workers(
            Case setup,
            Domain domain,
            Selection selection,
            Start from,
            Job.Resources resources,
            BiConsumer<String, String> warnings) {
        Catalog catalog = resources.catalog();
        Ranks ranks = resources.ranks();
        if (ranks.size() > 1) {
            selection.requireDistributed(setup, catalog);
        }
        cfl = setup.time().cfl();
        threads = new Threads(resources.threads());
        try {
            Kernels kernels = selection.kernels(catalog);
            Space space = InputException.within(setup.place("space"), () -> domain.space(setup.space(), catalog));
            if (from.isNew) {
                new HeapCheck(setup, ranks).requireRoom(Footprint.of(space));
            }
            Discretization discretization = InputException.within(
                    setup.mesh().place(),
                    () -> domain.discretize(
                            space,
                            kernels,
                            threads,
                            ranks,
                            text -> warnings.accept("contacts", setup.mesh().place() + ": " + text)));
            fingerprint = Fingerprint.of(space, ranks);
            CaseInputs.Target target = new CaseInputs.Target(FieldTransfer.Nodes.of(domain), discretization, warnings);
            State state = starting(
                    setup,
                    from,
                    () -> from.state.of(discretization, fingerprint, () -> initialPhi(setup, target, catalog)));

            simulation = starting(
                    setup,
                    from,
                    () -> InputException.within(
                            setup.file().toString(),
                            () -> new Simulation(discretization, selection.methods(), catalog, state, warnings)));

            Context context = simulation.context();
            CaseInputs inputs = new CaseInputs(setup, Kind.VELOCITY, target, catalog, state.time());
            Settings keys = selection.methods().of(Kind.VELOCITY).settings();
            VelocitySource source = placed(setup, Kind.VELOCITY, () -> catalog.get(Kind.VELOCITY, selection.methods()));
            flow = new Flow(
                    setup,
                    context,
                    placed(setup, Kind.VELOCITY, () -> source.create(context, inputs, keys)),
                    Guard.of(Kind.VELOCITY, context, source));
            readers = inputs.readers();
            simulation.start(flow);
            requireComponents(setup, discretization, state.time());
            doubts = new BoundaryDoubts(!readers.isEmpty() && !flow.solvesFlow(), flow, context);
            if (from.isNew && state.memories().isEmpty()) {
                checkFirstState(setup, state);
            }
            fields = InputException.within(
                    setup.place("output.fields"),
                    () -> new FurtherFields(setup.output().fields(), discretization));
            region = new RegionMeasures(discretization);
            probes = setup.output().probes().map(points -> new ProbeTable(points, discretization));
            schedule = Schedule.of(
                    setup.time(),
                    setup.output().every(),
                    from.origin,
                    this::crossingRate,
                    time -> simulation.velocity(flow).nextKnot(time));
        } catch (RuntimeException | Error e) {
            threads.close();
            throw e;
        }
    }

    private double[] initialPhi(Case setup, CaseInputs.Target target, Catalog catalog) {
        Discretization discretization = target.discretization();
        Inputs inputs =
                new CaseInputs(setup, Kind.SHAPE, target, catalog, setup.time().start());
        InitialShape.Shape shape = placed(
                setup,
                Kind.SHAPE,
                () -> catalog.get(Kind.SHAPE, setup.initial().name())
                        .create(discretization, inputs, setup.initial().settings()));
        if (shape.phi().length != discretization.dofCount()) {
            throw new IllegalStateException(
                    "the initial shape \"" + setup.initial().name() + "\" gave " + shape.phi().length
                            + " coefficients for " + discretization.dofCount() + " unknowns");
        } else if (Arrays.stream(shape.phi()).anyMatch(Double::isNaN)) {
            throw new InputException(setup.place("initial") + ": the initial shape \""
                    + setup.initial().name() + "\" gave a phi that is NaN");
        }
        exactShape = shape.exact();
        return shape.phi();
    }

    private void requireComponents(Case setup, Discretization discretization, double time) {
        Field given =
                flow.unconfined(simulation.levelSet(), time, simulation.state().memory(Kind.VELOCITY));
        given.prepare(time, time);
        double missing = discretization
                .cells()
                .max(batch ->
                        batch.index() == 0 ? discretization.ambientDimension() - given.at(batch, time).length : 0);
        if (missing > 0) {
            throw new InputException(setup.place("velocity") + ": this velocity has fewer than the "
                    + discretization.ambientDimension() + " components that the mesh needs");
        }
    }

    /** Returns whether the flow is meant to keep the region's volume. */
    boolean keepsVolume() {
        return flow.keepsVolume();
    }

    private void checkFirstState(Case setup, State state) {
        InitialDoubts.check(setup, simulation.context(), exactShape);
        if (setup.time().end() > state.time()) {
            InletFront.eased(simulation.context(), flow, velocity(), state.time())
                    .ifPresent(phi -> {
                        simulation.takeUp(state.withPhi(phi));
                        simulation.start(flow);
                    });
        }
    }

    /** Puts a section's place in front of a service's fault, unless that names one of the section's keys already. */
    private static <T> T placed(Case setup, Kind<?> kind, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw String.valueOf(e.getMessage()).contains(": " + kind.section() + ".")
                    ? e
                    : e.at(setup.place(kind.section()));
        }
    }

    /** Does some work on the first state. If that fails in a new run, the initial φ is to blame. */
    private static <T> T starting(Case setup, Start from, Supplier<T> work) {
        try {
            return work.get();
        } catch (RunException e) {
            if (!from.isNew) {
                throw e;
            }
            throw new RunException(
                    setup.place("initial") + ": phi cannot be redistanced: " + e.getMessage()
                            + "; check that phi varies, and is far from overflow",
                    e);
        }
    }

    /** Returns the further fields of the accepted state at some points. */
    Map<String, double[][]> fieldsAt(FurtherFields.Sampler points) {
        return fields.at(
                points,
                simulation.levelSet(),
                this::velocity,
                flow.fields(simulation.state().memory(Kind.VELOCITY)),
                simulation.state().time());
    }

    /** Returns the probes' columns for the accepted state. */
    Map<String, double[]> sampled(ProbeTable table) {
        return table.columns(simulation.levelSet(), simulation.context().heaviside(), this::fieldsAt);
    }

    /** Returns the row of measures.csv for the accepted state. */
    Map<String, Number> measures() {
        return region.of(
                simulation.levelSet().phi(), velocity(), simulation.state().time());
    }

    /** Returns the velocity of the accepted state, ready to be read at its time. */
    Field velocity() {
        Field velocity = simulation.velocity(flow);
        velocity.prepare(simulation.state().time(), simulation.state().time());
        return velocity;
    }

    /** Returns the elements that the flow crosses in unit time; or more, if a step must be shorter to be stable. */
    private double crossingRate(double time) {
        State state = simulation.state();
        if (stepOfRate < 0 || !(flow.isSteady() || (flow.solvesFlow() && stepOfRate == state.step()))) {
            lastRate = Measures.crossingRate(simulation.context().discretization(), simulation.velocity(flow), time);
            stepOfRate = state.step();
        }
        return Math.max(lastRate, cfl / flow.longestStep(simulation.levelSet(), time, state.memory(Kind.VELOCITY)));
    }

    /** Takes the next step of the schedule. If that fails, the state is as it was. */
    void advance() {
        Audit.Volume before = simulation.audit().volume();
        simulation.accept(simulation.tryStepOf(nextTime(), flow, flow.inflow()));
        doubts.after(
                simulation.state().step(),
                simulation.state().time(),
                this::velocity,
                before,
                simulation.audit().volume());
    }

    private double nextTime() {
        State state = simulation.state();
        try {
            return schedule.next(state.step(), state.time());
        } catch (RunException e) {
            throw e.at("step " + (state.step() + 1) + " (t = " + state.time() + ")");
        }
    }

    @Override
    public void close() {
        threads.close();
    }
}
