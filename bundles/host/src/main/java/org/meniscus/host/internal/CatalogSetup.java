package org.meniscus.host.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Heaviside;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Domain;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.engine.Sentinels;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.fem.boundary.Contacts;
import org.meniscus.fem.threads.Threads;
import org.meniscus.host.Coupling;
import org.meniscus.host.Engine;
import org.meniscus.host.Peers;
import org.meniscus.host.Setup;

/** Checks each choice against the catalog as it is made. */
final class CatalogSetup implements Setup {
    private static final Parameter<Double> WIDTH =
            Parameter.number("width", "alpha, in elements").above(0);
    private static final Parameter<Integer> THREADS =
            Parameter.integer("threads", "the caller's included").atLeast(1).atMost(Threads.LIMIT);

    private final Catalog catalog;
    private final NodalMesh mesh;
    private final double[] phi;
    private Choice space = Choice.of("lagrange");
    private Methods methods = Methods.DEFAULTS;
    private int threadCount = 1;
    private double startTime;
    private Optional<MeshPart> part = Optional.empty();
    private final BoundaryTypes boundary = new BoundaryTypes();
    private Consumer<String> warnings =
            message -> System.getLogger(Engine.class.getName()).log(System.Logger.Level.WARNING, message);

    CatalogSetup(Catalog catalog, NodalMesh mesh, double[] phi) {
        this.catalog = catalog;
        this.mesh = mesh;
        this.phi = phi;
    }

    @Override
    public Setup space(String name, Map<String, ?> keys) {
        space = choice(Kind.SPACE, name, keys);
        return this;
    }

    @Override
    public Setup convection(String name, Map<String, ?> keys) {
        return method(Kind.CONVECTION, name, keys);
    }

    @Override
    public Setup redistance(String name, Map<String, ?> keys) {
        return method(Kind.REDISTANCE, name, keys);
    }

    @Override
    public Setup reinitialize(String name, Map<String, ?> keys) {
        return method(Kind.REINITIALIZE, name, keys);
    }

    @Override
    public Setup volume(String name, Map<String, ?> keys) {
        return method(Kind.VOLUME, name, keys);
    }

    @Override
    public Setup startTime(double time) {
        startTime = checked(Parameter.number("time", "of the start"), time);
        return this;
    }

    @Override
    public Setup boundary(String type) {
        boundary.setRest(type);
        return this;
    }

    @Override
    public Setup boundary(String name, String type) {
        boundary.set(mesh, name, type);
        return this;
    }

    @Override
    public Setup distribute(Peers peers, int[] numbers) {
        part = Optional.of(MeshPart.of(peers, numbers, mesh)).filter(own -> own.size() > 1);
        return this;
    }

    @Override
    public Setup width(double elements) {
        methods = methods.with(new Heaviside(checked(WIDTH, elements)));
        return this;
    }

    @Override
    public Setup threads(int count) {
        threadCount = checked(THREADS, count);
        return this;
    }

    @Override
    public Setup warnings(Consumer<String> consumer) {
        warnings = Objects.requireNonNull(consumer, "consumer");
        return this;
    }

    @Override
    public Coupling start() {
        return coupling(Optional.empty());
    }

    @Override
    public Coupling restore(byte[] state) {
        return coupling(Optional.of(state));
    }

    private Coupling coupling(Optional<byte[]> saved) {
        catalog.kernels().rehearse();
        // The cells that join a hanging node may lie on another process. Those that stay apart give a warning.
        Domain domain = part.isPresent() ? new Domain(mesh, Optional.empty()) : Domain.of(mesh);
        Consumer<String> consumer = warnings;
        Threads threads = new Threads(threadCount);
        try {
            Discretization discretization = part.map(own -> discretize(own, domain, threads))
                    .orElseGet(() -> domain.discretize(space, catalog, threads, consumer));
            Nodes nodes = new Nodes(mesh, domain.joined(), discretization, phi);
            SavedState format = SavedState.of(mesh, space, methods, discretization);
            State initial = saved.map(bytes -> MeshPart.agreed(discretization.communicator(), () -> format.read(bytes)))
                    .orElseGet(() -> State.initial(
                            startTime,
                            Sentinels.clipped(discretization, nodes.interpolate(node -> phi[node]), consumer)));
            Simulation simulation =
                    new Simulation(discretization, methods, catalog, initial, (topic, text) -> consumer.accept(text));
            return new SimulatedCoupling(simulation, nodes, threads, boundary.confinement(discretization), format);
        } catch (RuntimeException | Error e) {
            threads.close();
            throw e;
        }
    }

    private Discretization discretize(MeshPart own, Domain domain, Threads threads) {
        for (Kind<?> kind : List.of(Kind.CONVECTION, Kind.REINITIALIZE, Kind.REDISTANCE, Kind.VOLUME)) {
            if (!catalog.get(kind, methods).runsDistributed(methods.of(kind).settings())) {
                throw new InputException(
                        "the " + kind.noun() + " \"" + methods.of(kind).words() + "\" cannot run on several processes");
            }
        }
        Discretization discretization = own.discretize(mesh, domain.space(space, catalog), catalog.kernels(), threads);
        Contacts.warning(mesh, discretization).ifPresent(warnings);
        return discretization;
    }

    private Setup method(Kind<?> kind, String name, Map<String, ?> keys) {
        methods = methods.with(kind, choice(kind, name, keys));
        return this;
    }

    private Choice choice(Kind<?> kind, String name, Map<String, ?> keys) {
        Service service = catalog.get(kind, name);
        try {
            return new Choice(name, Settings.of(service.parameters(), keys));
        } catch (InputException e) {
            throw e.at(kind.noun() + " \"" + name + "\"");
        }
    }

    private static <T> T checked(Parameter<T> parameter, T value) {
        return Settings.of(List.of(parameter), Map.of(parameter.name(), value)).get(parameter);
    }
}
