package org.meniscus.verification;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointField;
import org.meniscus.api.step.Heaviside;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Measures;
import org.meniscus.engine.Methods;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.engine.StepReport;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.backend.Kernels;
import org.meniscus.fem.backend.Ranks;
import org.meniscus.fem.backend.Threads;
import org.meniscus.fem.boundary.BoundaryIndex;
import org.meniscus.fem.boundary.WalledVelocity;
import org.meniscus.formula.Formula;

/** A simulation put together by name, as a case file would, but with no files. */
final class Rig implements AutoCloseable {
    static final Catalog CATALOG = Catalog.onClassPath();
    static final String CIRCLE = "0.15 - hypot(x - 0.5, y - 0.75)";
    static final String SPHERE = "0.15 - hypot(x - 0.35, y - 0.35, z - 0.35)";
    static final String[] VORTEX = {
        "cos(pi*t/8) * sin(2*pi*y) * sin(pi*x)^2", "-cos(pi*t/8) * sin(2*pi*x) * sin(pi*y)^2"
    };
    static final String[] VORTEX_3D = {
        "2 * cos(pi*t/3) * sin(pi*x)^2 * sin(2*pi*y) * sin(2*pi*z)",
        "-cos(pi*t/3) * sin(2*pi*x) * sin(pi*y)^2 * sin(2*pi*z)",
        "-cos(pi*t/3) * sin(2*pi*x) * sin(2*pi*y) * sin(pi*z)^2"
    };

    final List<StepReport> history = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    private final Mesh mesh;
    private Choice space = Choice.of("lagrange");
    private Choice convection = Methods.DEFAULTS.convection();
    private Choice redistance = Methods.DEFAULTS.redistance();
    private Choice volume = Methods.DEFAULTS.volume();
    private double width = 1;
    private Kernels kernels = CATALOG.kernels();
    private int threadCount = 2;
    private Field inflow;
    private Ranks ranks = Ranks.alone();
    private Threads threads;
    private Discretization discretization;
    private Simulation simulation;

    Rig(Mesh mesh) {
        this.mesh = mesh;
    }

    static Mesh box(int dimension, int cells, boolean simplex) {
        return box(Map.of("cells", Collections.nCopies(dimension, cells), "simplex", simplex));
    }

    static Mesh box(Map<String, ?> keys) {
        return CATALOG.get(Kind.MESH_GENERATOR, "box")
                .generate(choice(Kind.MESH_GENERATOR, "box", keys).settings());
    }

    /** Reads a Gmsh file, given from the root of the project. */
    static Mesh gmsh(String path) {
        try {
            return CATALOG.get(Kind.MESH_READER, "gmsh").read(Path.of("..", path), Settings.DEFAULTS, warning -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a strip, two cells high, whose cells have the given sizes along x. */
    static Grid strip(boolean simplex, double... sizes) {
        double[] breaks = new double[sizes.length + 1];
        for (int i = 0; i < sizes.length; i++) {
            breaks[i + 1] = breaks[i] + sizes[i];
        }
        return new Grid(new double[][] {breaks, {0, 4, 8}}, simplex);
    }

    /** Returns x, y and z of points evenly spread from one place in a plane to another. */
    static double[] line(double x0, double y0, double x1, double y1, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> i / (count - 1.0))
                .flatMap(s -> DoubleStream.of(x0 + s * (x1 - x0), y0 + s * (y1 - y0), 0))
                .toArray();
    }

    static Mesh triangles(int cellsAlongAnEdge) {
        return gmsh("examples/meshes/square-tri-" + cellsAlongAnEdge + ".msh");
    }

    static PointField field(String... formulas) {
        return Formula.field(Arrays.stream(formulas).map(Formula::parse).toList());
    }

    static Choice choice(Kind<?> kind, String name, Map<String, ?> keys) {
        return new Choice(name, Settings.of(CATALOG.get(kind, name).parameters(), keys));
    }

    Rig space(String name, int degree) {
        space = choice(Kind.SPACE, name, Map.of("degree", degree));
        return this;
    }

    Rig convection(String name, Map<String, ?> keys) {
        convection = choice(Kind.CONVECTION, name, keys);
        return this;
    }

    Rig redistance(String name, Map<String, ?> keys) {
        redistance = choice(Kind.REDISTANCE, name, keys);
        return this;
    }

    Rig volume(String name, Map<String, ?> keys) {
        volume = choice(Kind.VOLUME, name, keys);
        return this;
    }

    /** Takes the convection, the redistancer and the volume correction. */
    Rig methods(List<Choice> chosen) {
        convection = chosen.get(0);
        redistance = chosen.get(1);
        volume = chosen.get(2);
        return this;
    }

    /** Returns a velocity with walls at the sides where a formula is not 0. */
    PointField withWalls(String where, PointField velocity) {
        BoundaryIndex index = new BoundaryIndex(discretization());
        Field formula = field(where);
        double[] isWall = index.middles().evaluate(batch -> formula.at(batch, 0)[0]);
        return new WalledVelocity(velocity, false, index, side -> isWall[side] != 0);
    }

    Rig width(double alpha) {
        width = alpha;
        return this;
    }

    Rig on(Kernels chosen, int count) {
        kernels = chosen;
        threadCount = count;
        return this;
    }

    Rig among(Ranks others) {
        ranks = others;
        return this;
    }

    Ranks ranks() {
        return ranks;
    }

    Rig inflow(String formula) {
        inflow = field(formula);
        return this;
    }

    Discretization discretization() {
        if (discretization == null) {
            threads = new Threads(threadCount);
            discretization = Backend.discretize(
                    CATALOG.get(Kind.SPACE, space.name()).create(mesh, space.settings()), kernels, threads, ranks);
        }
        return discretization;
    }

    Rig start(String phi) {
        return resume(State.initial(discretization().interpolate(field(phi), 0)));
    }

    Rig resume(State state) {
        Methods methods = new Methods(convection, redistance, volume, new Heaviside(width));
        simulation = new Simulation(discretization(), methods, CATALOG, state, (topic, text) -> warnings.add(text));
        history.add(simulation.report());
        return this;
    }

    /** Takes equal steps from the present time to another. */
    Rig run(double end, int steps, String... velocity) {
        return run(end, steps, field(velocity));
    }

    Rig run(double end, int steps, Field u) {
        double start = simulation.state().time();
        double[] initial = simulation.state().initialPhi();
        Field entering = inflow != null ? inflow : (batch, time) -> new double[][] {batch.values(initial)};
        for (int step = 1; step <= steps; step++) {
            simulation.accept(simulation.tryStep(start + (end - start) * step / steps, u, entering));
            history.add(simulation.report());
        }
        return this;
    }

    Simulation simulation() {
        return simulation;
    }

    double[] phi() {
        return simulation.levelSet().phi();
    }

    /** Returns φ̂ at points, given as x, y and z of each in turn. */
    double[] phiHat(double... points) {
        ScaledDistance distance = simulation.levelSet().distance();
        return discretization.locate(points).evaluate(batch -> distance.values(batch, 0));
    }

    double l1Heaviside() {
        return Measures.l1Heaviside(simulation.context(), simulation.levelSet(), simulation.initialLevelSet());
    }

    /** Returns the L2 norm of φ less a formula, at the present time. */
    double l2Error(String exact) {
        Field field = field(exact);
        double[] phi = phi();
        return Math.sqrt(discretization.cells().sum(batch -> {
            double[] values = batch.values(phi);
            double[] expected = field.at(batch, simulation.state().time())[0];
            double[] squares = batch.scratch();
            Arrays.setAll(squares, p -> p < batch.size() ? Math.pow(values[p] - expected[p], 2) : 0);
            return batch.integral(squares);
        }));
    }

    @Override
    public void close() {
        if (threads != null) {
            threads.close();
        }
    }
}
