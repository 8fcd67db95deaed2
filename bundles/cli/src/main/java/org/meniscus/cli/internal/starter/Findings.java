package org.meniscus.cli.internal.starter;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.casefile.Formats;
import org.meniscus.casefile.MeshSource;
import org.meniscus.engine.Domain;
import org.meniscus.fem.boundary.BoundaryIndex;
import org.meniscus.io.FileFaults;
import org.meniscus.job.Job;
import org.meniscus.job.input.FieldTransfer;

/** What a file's fields say about a case on it: the velocity, the fluid, and the walls. */
final class Findings {
    /** From the likeliest name on. */
    private static final List<String> VELOCITIES = List.of("u|vel(ocity)?", "v|uh|u_.|vel.*|.*velocity.*|w");

    private static final List<List<String>> COMPONENTS = Stream.of(
                    "u v w",
                    "ux uy uz",
                    "u_x u_y u_z",
                    "vx vy vz",
                    "vel_x vel_y vel_z",
                    "velocity_x velocity_y velocity_z",
                    "x-velocity y-velocity z-velocity",
                    "u1 u2 u3")
            .map(names -> List.of(names.split(" ", -1)))
            .toList();
    private static final String FRACTION = "alpha.*|.*fraction.*|vof|gamma";
    private static final String LEVEL_SET = "phi|level_?set|ls|sdf|psi";

    /** Flow through a side counts from this share of the mean speed. */
    private static final double LEAK = 0.01;

    /** The names of one vector or of each component, and the span of their series; or of no length, for a steady flow. */
    record Flow(
            List<String> names, double start, double end, double meanSpeed, List<String> walls, boolean isRestClosed) {}

    /** A field that tells the fluid. */
    record Fluid(String name, boolean isFraction) {}

    private final MeshSource source;
    private final Domain domain;
    private final Discretization discretization;
    private final Job.Resources resources;
    private final List<FileContents.Entry> fields;

    Findings(MeshSource source, Domain domain, Discretization discretization, Job.Resources resources) {
        this.source = source;
        this.domain = domain;
        this.discretization = discretization;
        this.resources = resources;
        fields = source.contents(resources.catalog()).fields();
    }

    private Stream<String> named(String pattern, IntPredicate components) {
        return fields.stream()
                .filter(field ->
                        components.test(field.components()) && field.name().matches("(?i)" + pattern))
                .map(FileContents.Entry::name)
                .distinct();
    }

    private FieldSeries open(String name, boolean prefersCells) {
        Path file = source.file().orElseThrow();
        return Formats.fieldReader(file, source, resources.catalog()).open(file, name, prefersCells);
    }

    private FieldValues read(FieldSeries series, int index) {
        try {
            return series.read(index);
        } catch (IOException e) {
            throw FileFaults.unreadable(source.file().orElseThrow(), e);
        }
    }

    /** Returns a volume fraction or a level set that has an interface at its first time. */
    Optional<Fluid> fluid() {
        return Stream.concat(
                        named(FRACTION, count -> count == 1).map(name -> new Fluid(name, true)),
                        named(LEVEL_SET, count -> count == 1)
                                .flatMap(name -> Stream.of(new Fluid(name, false), new Fluid(name, true))))
                .filter(fluid -> {
                    DoubleSummaryStatistics range = Arrays.stream(
                                    read(open(fluid.name, fluid.isFraction), 0).values())
                            .summaryStatistics();
                    double level = fluid.isFraction ? 0.5 : 0;
                    return range.getMin() < level
                            && range.getMax() > level
                            && (!fluid.isFraction || range.getMax() - range.getMin() < 1.2);
                })
                .findFirst();
    }

    /** Returns a vector that is named like a velocity, such components, or the only vector; if it moves at all. */
    Optional<Flow> flow() {
        int dimension = discretization.ambientDimension();
        IntPredicate isVector = count -> count >= dimension && count <= 3;
        List<String> vectors = named(".*", isVector)
                .filter(name -> !name.matches("(?i).*(normal|disp|grad|coord|vort|cent).*"))
                .toList();
        return Stream.of(
                        VELOCITIES.stream()
                                .flatMap(pattern -> named(pattern, isVector))
                                .map(List::of),
                        COMPONENTS.stream()
                                .map(names -> names.stream()
                                        .limit(dimension)
                                        .flatMap(name ->
                                                named(name, count -> count == 1).limit(1))
                                        .toList())
                                .filter(names -> names.size() == dimension),
                        Stream.of(vectors).filter(names -> names.size() == 1))
                .flatMap(Function.identity())
                .findFirst()
                .map(this::flowOf)
                .filter(flow -> flow.meanSpeed > 0);
    }

    /** Looks at the last snapshot and at one in the middle, since a flow often starts from rest. */
    private Flow flowOf(List<String> names) {
        List<FieldSeries> series = names.stream().map(name -> open(name, false)).toList();
        double[] times = series.get(0).times();
        FieldTransfer transfer = new FieldTransfer(
                FieldTransfer.Nodes.of(domain), discretization, resources.catalog(), false, warning -> {});
        BoundaryIndex sides = new BoundaryIndex(discretization);
        BitSet leaking = new BitSet();
        double meanSpeed = 0;
        for (double share : times.length > 2 ? new double[] {0.5, 1} : new double[] {1}) {
            double[][] u = series.stream()
                    .map(one -> InputException.within(
                            source.place(),
                            () -> transfer.fields(
                                    read(one, (int) (share * (one.times().length - 1))),
                                    one.mesh(),
                                    discretization.ambientDimension() / names.size())))
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new);
            meanSpeed = Math.max(meanSpeed, markLeaks(u, sides, leaking));
        }
        BitSet unnamed = new BitSet();
        unnamed.set(0, sides.count());
        List<String> walls = new ArrayList<>();
        domain.mesh().boundaries().forEach((name, own) -> {
            int[] numbers = IntStream.range(0, own.count())
                    .map(i -> sides.number(own.cells()[i], own.indices()[i]))
                    .filter(number -> number >= 0)
                    .toArray();
            Arrays.stream(numbers).forEach(unnamed::clear);
            if (name.matches("(?i).*wall.*")
                    || (!name.matches("(?i).*(inlet|outlet|inflow|outflow|atmosphere).*")
                            && Arrays.stream(numbers).noneMatch(leaking::get))) {
                walls.add(name);
            }
        });
        return new Flow(names, times[0], times[times.length - 1], meanSpeed, walls, !unnamed.intersects(leaking));
    }

    /**
     * Marks the sides that the flow crosses all over, and returns its mean speed. At a wall that ends at a lid or an inlet
     * it crosses only near one end.
     */
    private double markLeaks(double[][] u, BoundaryIndex sides, BitSet leaking) {
        Function<Batch, double[][]> velocity =
                batch -> Arrays.stream(u).map(batch::values).toArray(double[][]::new);
        double meanSpeed = discretization.cells().sum(batch -> {
                    double[][] values = velocity.apply(batch);
                    return batch.integral(IntStream.range(0, batch.size())
                            .mapToDouble(p -> Math.sqrt(Arrays.stream(values)
                                    .mapToDouble(row -> row[p] * row[p])
                                    .sum()))
                            .toArray());
                })
                / discretization.measure();
        discretization.boundary().forEach(batch -> {
            double[][] values = velocity.apply(batch);
            double[][] normals = batch.normals();
            for (int lane = 0; lane < batch.lanes(); lane++) {
                DoubleSummaryStatistics through = IntStream.iterate(lane, p -> p < batch.size(), p -> p + batch.lanes())
                        .mapToDouble(p -> Math.abs(IntStream.range(0, u.length)
                                .mapToDouble(axis -> values[axis][p] * normals[axis][p])
                                .sum()))
                        .summaryStatistics();
                if (through.getMin() > Math.max(LEAK * meanSpeed, through.getMax() / 2)) {
                    leaking.set(sides.sidesOf(batch)[lane]);
                }
            }
        });
        return meanSpeed;
    }
}
