package org.meniscus.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import org.meniscus.fem.boundary.BoundaryIndex;
import org.meniscus.fem.boundary.Walls;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.fem.threads.Threads;
import org.meniscus.formula.Formula;

/** A simulation put together by name, as a case file would, but with no files. */
@SuppressWarnings("MutablePublicArray") // formulas, for parameters of variable length
public final class Rig implements AutoCloseable {
    public static final Catalog CATALOG = Catalog.onClassPath();
    public static final String SAMPLES = "bundles/format/gmsh/src/test/resources/meshes/";

    public static final String CIRCLE = "0.15 - hypot(x - 0.5, y - 0.75)";
    public static final String SPHERE = "0.15 - hypot(x - 0.35, y - 0.35, z - 0.35)";
    public static final String[] VORTEX = {
        "cos(pi*t/8) * sin(2*pi*y) * sin(pi*x)^2", "-cos(pi*t/8) * sin(2*pi*x) * sin(pi*y)^2"
    };
    public static final String[] VORTEX_3D = {
        "2 * cos(pi*t/3) * sin(pi*x)^2 * sin(2*pi*y) * sin(2*pi*z)",
        "-cos(pi*t/3) * sin(2*pi*x) * sin(pi*y)^2 * sin(2*pi*z)",
        "-cos(pi*t/3) * sin(2*pi*x) * sin(2*pi*y) * sin(pi*z)^2"
    };

    public final List<StepReport> history = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();
    private final Mesh mesh;
    private Choice space = Choice.of("lagrange");
    private Methods methods = Methods.DEFAULTS;
    private Kernels kernels = CATALOG.kernels();
    private int threadCount = 1;
    private @Nullable Field inflow;
    private Ranks ranks = Ranks.alone();
    private @Nullable Threads threads;
    private @Nullable Discretization discretization;
    private @Nullable Simulation simulation;

    public Rig(Mesh mesh) {
        this.mesh = mesh;
    }

    public static Mesh box(int dimension, int cells, boolean simplex) {
        return box(Map.of("cells", Collections.nCopies(dimension, cells), "simplex", simplex));
    }

    public static Mesh box(Map<String, ?> keys) {
        return CATALOG.get(Kind.MESH_GENERATOR, "box")
                .generate(choice(Kind.MESH_GENERATOR, "box", keys).settings());
    }

    /** Reads a Gmsh file, given from the root of the project. */
    public static Mesh gmsh(String path) {
        try {
            return CATALOG.get(Kind.MESH_READER, "gmsh").read(root().resolve(path), Settings.DEFAULTS, warning -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the root of the project, from whichever module the tests run in. */
    public static Path root() {
        Path folder = Path.of("").toAbsolutePath();
        while (!Files.isDirectory(folder.resolve(".mvn"))) {
            folder = Objects.requireNonNull(folder.getParent());
        }
        return folder;
    }

    /** Returns a strip, two cells high, whose cells have the given sizes along x. */
    public static Grid strip(boolean simplex, double... sizes) {
        double[] breaks = new double[sizes.length + 1];
        for (int i = 0; i < sizes.length; i++) {
            breaks[i + 1] = breaks[i] + sizes[i];
        }
        return new Grid(new double[][] {breaks, {0, 4, 8}}, simplex);
    }

    /** Returns x, y and z of points evenly spread from one place in a plane to another. */
    public static double[] line(double x0, double y0, double x1, double y1, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> i / (count - 1.0))
                .flatMap(s -> DoubleStream.of(x0 + s * (x1 - x0), y0 + s * (y1 - y0), 0))
                .toArray();
    }

    public static Mesh triangles(int cellsAlongAnEdge) {
        return gmsh("examples/meshes/square-tri-" + cellsAlongAnEdge + ".msh");
    }

    public static PointField field(String... formulas) {
        return Formula.field(Arrays.stream(formulas).map(Formula::parse).toList());
    }

    public static Choice choice(Kind<?> kind, String name, Map<String, ?> keys) {
        return new Choice(name, Settings.of(CATALOG.get(kind, name).parameters(), keys));
    }

    public Rig space(String name, int degree) {
        space = choice(Kind.SPACE, name, Map.of("degree", degree));
        return this;
    }

    public Rig convection(String name, Map<String, ?> keys) {
        methods = methods.with(Kind.CONVECTION, choice(Kind.CONVECTION, name, keys));
        return this;
    }

    public Rig redistance(String name, Map<String, ?> keys) {
        methods = methods.with(Kind.REDISTANCE, choice(Kind.REDISTANCE, name, keys));
        return this;
    }

    public Rig reinitialize(String name, Map<String, ?> keys) {
        methods = methods.with(Kind.REINITIALIZE, choice(Kind.REINITIALIZE, name, keys));
        return this;
    }

    public Rig volume(String name, Map<String, ?> keys) {
        methods = methods.with(Kind.VOLUME, choice(Kind.VOLUME, name, keys));
        return this;
    }

    /** Takes the convection, the redistancer and the volume correction. */
    public Rig methods(List<Choice> chosen) {
        methods = methods.with(Kind.CONVECTION, chosen.get(0))
                .with(Kind.REDISTANCE, chosen.get(1))
                .with(Kind.VOLUME, chosen.get(2));
        return this;
    }

    /** Returns a velocity with walls at the sides where a formula is not 0. */
    public Field withWalls(String where, Field velocity) {
        BoundaryIndex index = new BoundaryIndex(discretization());
        Field formula = field(where);
        double[] isWall = index.middles().evaluate(batch -> formula.at(batch, 0)[0]);
        return new Walls(index, side -> isWall[side] != 0).confine(velocity, false);
    }

    public Rig width(double alpha) {
        methods = methods.with(new Heaviside(alpha));
        return this;
    }

    public Rig on(Kernels chosen, int count) {
        kernels = chosen;
        threadCount = count;
        return this;
    }

    public Rig among(Ranks others) {
        ranks = others;
        return this;
    }

    public Ranks ranks() {
        return ranks;
    }

    public Rig inflow(String formula) {
        inflow = field(formula);
        return this;
    }

    public Discretization discretization() {
        if (discretization == null) {
            threads = new Threads(threadCount);
            discretization = Backend.discretize(
                    CATALOG.get(Kind.SPACE, space.name()).create(mesh, space.settings()), kernels, threads, ranks);
        }
        return discretization;
    }

    public Rig start(String phi) {
        return resume(State.initial(discretization().interpolate(field(phi), 0)));
    }

    public Rig resume(State state) {

        simulation = new Simulation(discretization(), methods, CATALOG, state, (topic, text) -> warnings.add(text));
        history.add(simulation.report());
        return this;
    }

    /** Takes equal steps from the present time to another. */
    public Rig run(double end, int steps, String... velocity) {
        return run(end, steps, field(velocity));
    }

    public Rig run(double end, int steps, Field u) {
        double start = simulation().state().time();
        double[] initial = simulation().state().initialPhi();
        Field entering = inflow != null ? inflow : (batch, time) -> new double[][] {batch.values(initial)};
        for (int step = 1; step <= steps; step++) {
            simulation().accept(simulation().tryStep(start + (end - start) * step / steps, u, entering));
            history.add(simulation().report());
        }
        return this;
    }

    public Simulation simulation() {
        return Objects.requireNonNull(simulation, "the rig has not started");
    }

    public double[] phi() {
        return simulation().levelSet().phi();
    }

    /** Returns φ̂ at points, given as x, y and z of each in turn. */
    public double[] phiHat(double... points) {
        ScaledDistance distance = simulation().levelSet().distance();
        return discretization().locate(points).evaluate(batch -> distance.values(batch, 0));
    }

    public double l1Heaviside() {
        return Measures.l1Heaviside(
                simulation().context(), simulation().levelSet(), simulation().initialLevelSet());
    }

    /** Returns the L2 norm of φ less a formula, at the present time. */
    public double l2Error(String exact) {
        Field field = field(exact);
        double[] phi = phi();
        return Math.sqrt(discretization().cells().sum(batch -> {
            double[] values = batch.values(phi);
            double[] expected = field.at(batch, simulation().state().time())[0];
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

    /** Takes the paper's H, which is not confined to the interface. */
    public Rig unconfined() {
        methods = methods.confined(false);
        return this;
    }

    /** Returns small rigs with every shape of cell and every space. */
    public static Stream<Rig> ofEveryShape() {
        Stream<Rig> onFiles = Stream.of(
                        "cell_mixed_tri_quad_v41",
                        "clockwise_half_v22",
                        "cell_mixed_hex_prism_pyramid_tet_v41",
                        "cell_hex_warped_v41",
                        "inverted_tets_v22")
                .flatMap(name -> Stream.of(1, 2)
                        .map(degree -> new Rig(gmsh(SAMPLES + name + ".msh")).space("lagrange", degree)));
        Mesh flat = strip(false, 0.3, 0.1, 0.5, 0.2, 0.2, 0.9);
        Mesh solid = box(Map.of("cells", List.of(3, 2, 4), "growth", List.of(1, 2, 0.7)));
        Stream<Rig> splines = IntStream.rangeClosed(1, 4)
                .boxed()
                .flatMap(degree -> Stream.of(flat, solid).map(box -> new Rig(box).space("nurbs", degree)));
        return Stream.concat(onFiles, splines);
    }
}
