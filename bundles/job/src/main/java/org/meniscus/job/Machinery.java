package org.meniscus.job;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Space;
import org.meniscus.api.step.Memory;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.engine.check.Audit;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.backend.Kernels;
import org.meniscus.fem.backend.Ranks;
import org.meniscus.fem.backend.Threads;
import org.meniscus.fem.boundary.Contacts;

/** All that a job makes from services. It holds nothing that cannot be made again from the case, mesh and state. */
final class Machinery implements AutoCloseable {
    private final Threads threads;

    private final Fingerprint fingerprint;
    private final Flow flow;
    private final Schedule schedule;
    private final Simulation simulation;
    private final Optional<ProbeTable> probes;
    private final BoundaryDoubts doubts;

    /**
     * Where a run takes off.
     *
     * @param isNew whether the case has yet to be checked against the mesh and the heap
     */
    record Start(BiFunction<Discretization, Fingerprint, State> state, Schedule.Origin origin, boolean isNew) {
        static Start of(Case setup, Domain domain, Catalog catalog, Consumer<String> warnings) {
            return new Start(
                    (discretization, fingerprint) -> {
                        InitialPhi initial = new InitialPhi(setup, domain, discretization, catalog);
                        return State.initial(initial.of(initial.given(), warnings));
                    },
                    Schedule.Origin.START,
                    true);
        }
    }

    /**
     * Takes up a state. Writes nothing.
     *
     * @throws InputException if the case does not fit the mesh or the services
     */
    Machinery(
            Case setup,
            Domain domain,
            Selection selection,
            Start from,
            Job.Resources resources,
            BiConsumer<String, String> warnings) {
        Mesh mesh = domain.mesh();
        Catalog catalog = resources.catalog();
        Ranks ranks = resources.ranks();
        if (ranks.size() > 1) {
            selection.requireDistributed(setup, catalog);
        }
        if (!(mesh instanceof NodalMesh)) {
            Stream.of(setup.initial(), setup.velocity())
                    .flatMap(quantity -> quantity.stored().stream())
                    .findFirst()
                    .ifPresent(field -> {
                        throw field.fault("a NURBS mesh has no nodes to take a field at; give a formula instead");
                    });
        }
        threads = new Threads(resources.threads());
        try {
            Kernels chosen = selection.kernels(catalog);
            Space space = at(
                    setup.place("space"),
                    () -> catalog.get(Kind.SPACE, setup.space().name())
                            .create(mesh, setup.space().settings()));
            if (from.isNew) {
                new HeapCheck(setup, ranks).requireRoom(Footprint.of(space));
            }
            Discretization discretization =
                    at(setup.mesh().place(), () -> Backend.discretize(space, chosen, threads, ranks));
            fingerprint = Fingerprint.of(space, ranks);
            State given = starting(setup, from, () -> from.state.apply(discretization, fingerprint));
            flow = new Flow(setup, domain, discretization, given.initialPhi(), catalog);
            if (from.isNew) {
                flow.checkStart(warnings);
                Contacts.warning(mesh, discretization)
                        .ifPresent(
                                text -> warnings.accept("contacts", setup.mesh().place() + ": " + text));
            }
            boolean isFirst = from.isNew
                    && given.volume().equals(Memory.EMPTY)
                    && given.step() == 0
                    && setup.time().end() > 0;
            State start = isFirst ? InletFront.eased(given, flow, discretization, warnings) : given;
            schedule = Schedule.of(setup.time(), setup.output().every(), from.origin, flow::crossingRate);
            probes = setup.output().probes().map(points -> new ProbeTable(points, discretization));
            simulation = starting(
                    setup,
                    from,
                    () -> at(
                            setup.file().toString(),
                            () -> new Simulation(discretization, selection.methods(), catalog, start, warnings)));
            doubts = new BoundaryDoubts(setup, flow, simulation.context());
            if (from.isNew) {
                InitialDoubts.check(setup, simulation.context());
            }
        } catch (RuntimeException | Error e) {
            threads.close();
            throw e;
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

    /** Does some work, and puts a place in front of any fault that it finds in the input. */
    static <T> T at(String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.at(place);
        }
    }

    /** Takes the next step of the schedule. If that fails, the state is as it was. */
    void advance() {
        Audit.Volume before = simulation.audit().volume();
        simulation.accept(simulation.tryStep(nextTime(), flow.velocity(), flow.inflow()));
        doubts.after(
                simulation.state().step(),
                simulation.state().time(),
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

    Fingerprint fingerprint() {
        return fingerprint;
    }

    Schedule schedule() {
        return schedule;
    }

    Simulation simulation() {
        return simulation;
    }

    Optional<ProbeTable> probes() {
        return probes;
    }

    @Override
    public void close() {
        threads.close();
    }
}
