package org.meniscus.host.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.output.Picture;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.engine.Simulation;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.picture.PictureSampler;
import org.meniscus.fem.threads.Threads;
import org.meniscus.geometry.Closest;
import org.meniscus.geometry.Geometry;
import org.meniscus.geometry.Surface;
import org.meniscus.host.Coupling;
import org.meniscus.host.InterfaceMesh;
import org.meniscus.host.Points;
import org.meniscus.host.Solution;
import org.meniscus.host.internal.arrays.Checks;
import org.meniscus.io.Contour;

/** A coupling that puts a host's arrays to a {@link Simulation}. */
final class SimulatedCoupling implements Coupling {
    private record Located(Coupling owner, LocatedPoints points, double[] coordinates) implements Points {
        @Override
        public int count() {
            return points.count();
        }
    }

    private final Simulation simulation;
    private final Nodes nodes;
    private final Threads threads;
    private final UnaryOperator<Field> walls;
    private final SavedState format;
    private final PictureSampler pictures;
    private final int dimension;
    private Solution accepted;
    private boolean closed;
    private @Nullable Geometry geometry;

    /** The surface of the level set that was last asked about, since a host asks for several quantities in a row. */
    private Map<LevelSet, Surface> lastSurface = Map.of();

    SimulatedCoupling(
            Simulation simulation, Nodes nodes, Threads threads, UnaryOperator<Field> walls, SavedState format) {
        this.walls = walls;
        this.format = format;
        pictures = new PictureSampler(simulation.context());
        this.simulation = simulation;
        this.nodes = nodes;
        this.threads = threads;
        dimension = simulation.context().discretization().ambientDimension();
        accepted = new TrialSolution(this, simulation.accepted());
    }

    @Override
    public Points locate(double[] coordinates) {
        return MeshPart.agreed(context().discretization().communicator(), () -> locateHere(coordinates));
    }

    private Points locateHere(double[] coordinates) {
        double[] in3d = Checks.pointsIn3d("point", coordinates, dimension);
        LocatedPoints points = Backend.locateHere(context().discretization(), in3d);
        int[] outside = IntStream.range(0, points.count())
                .filter(p -> !points.isInside(p))
                .toArray();
        if (outside.length > 0) {
            double[] first = Arrays.copyOfRange(coordinates, outside[0] * dimension, (outside[0] + 1) * dimension);
            throw new InputException("point " + outside[0] + ", at " + Arrays.toString(first)
                    + ", is outside the mesh (" + outside.length + " of " + points.count() + " are)");
        }
        return new Located(this, points, in3d);
    }

    @Override
    public Solution accepted() {
        return accepted;
    }

    @Override
    public Solution tryStep(double size, double[] velocity) {
        double[] initialPhi = context().initialPhi();
        return step(size, velocity, (batch, time) -> new double[][] {batch.values(initialPhi)});
    }

    @Override
    public Solution tryStep(double size, double[] velocity, double[] inflow) {
        return step(size, velocity, nodes().field("inflow", inflow, 1));
    }

    private Solution step(double size, double[] velocity, Field inflow) {
        double end = accepted.time() + size;
        if (!Double.isFinite(end) || end <= accepted.time()) {
            throw new InputException(
                    "the step size must be finite and advance the time from " + accepted.time() + ", but is " + size);
        }
        return new TrialSolution(
                this, simulation.tryStep(end, walls.apply(nodes().field("velocity", velocity, dimension)), inflow));
    }

    @Override
    public void accept(Solution trial) {
        requireOpen();
        if (!(trial instanceof TrialSolution solution) || !equals(solution.coupling())) {
            throw new IllegalStateException("the trial belongs to another coupling");
        }
        simulation.accept(solution.trial());
        accepted = trial;
    }

    @Override
    public byte[] save() {
        requireOpen();
        return format.write(simulation.state());
    }

    @Override
    public void close() {
        closed = true;
        threads.close();
    }

    Context context() {
        requireOpen();
        return simulation.context();
    }

    Nodes nodes() {
        requireOpen();
        return nodes;
    }

    LocatedPoints located(Points points) {
        requireOpen();
        if (!(points instanceof Located located) || !equals(located.owner)) {
            throw new InputException("the points were located by another coupling");
        }
        return located.points;
    }

    /** Returns some numbers of the closest point, for each point in turn. */
    double[] ofClosest(LevelSet levelSet, Points points, int count, BiFunction<Surface, Closest, double[]> numbers) {
        double[] coefficients = levelSet.phi();
        double[] phi = located(points).evaluate(batch -> batch.values(coefficients));
        geometry = geometry == null ? new Geometry(context().discretization()) : geometry;
        Surface surface = lastSurface.containsKey(levelSet) ? lastSurface.get(levelSet) : geometry.of(coefficients);
        lastSurface = Map.of(levelSet, surface);
        double[] all = new double[count * phi.length];
        surface.forEach(
                ((Located) points).coordinates,
                phi,
                (closest, point) -> System.arraycopy(numbers.apply(surface, closest), 0, all, count * point, count));
        return all;
    }

    InterfaceMesh interfaceOf(LevelSet levelSet) {
        requireOpen();
        Picture picture = pictures.of(levelSet);
        Contour parts = Contour.of(picture, picture.phi(), 0);
        Contour contour = levelSet.distance().isContinuous()
                ? parts
                : Contour.welded(List.of(parts), picture.mesh().dimension());
        return new InterfaceMesh(
                IntStream.range(0, contour.points().length)
                        .filter(i -> i % 3 < dimension)
                        .mapToDouble(i -> contour.points()[i])
                        .toArray(),
                contour.cells());
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the coupling is closed");
        }
    }
}
