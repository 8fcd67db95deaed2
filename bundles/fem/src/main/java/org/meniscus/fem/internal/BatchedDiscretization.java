package org.meniscus.fem.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.space.Probe;
import org.meniscus.api.space.Region;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.batch.BatchContext;
import org.meniscus.fem.internal.batch.BatchedPoints;
import org.meniscus.fem.internal.batch.Marks;
import org.meniscus.fem.internal.batch.Sieve;
import org.meniscus.fem.internal.layout.Layout;
import org.meniscus.fem.internal.layout.Part;
import org.meniscus.fem.internal.location.CellTree;
import org.meniscus.fem.internal.location.PointLocation;
import org.meniscus.fem.internal.location.ProbedPoints;
import org.meniscus.fem.internal.location.TreeProbe;
import org.meniscus.fem.internal.ranks.GivenPart;
import org.meniscus.fem.internal.ranks.Halo;
import org.meniscus.fem.internal.ranks.Sharing;
import org.meniscus.fem.internal.ranks.SpacePart;
import org.meniscus.fem.internal.reference.Quadrature;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.internal.sparse.Pattern;
import org.meniscus.fem.internal.sparse.Rows;
import org.meniscus.fem.internal.sparse.SlicedMatrix;
import org.meniscus.fem.internal.sparse.Sparsity;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.MovingPoints;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.fem.spi.Unknowns;
import org.meniscus.fem.threads.Threads;

/** Puts the parts of a discretization together, each when it is first needed. */
public final class BatchedDiscretization implements Discretization {
    private record Banded(double[] field, Sieve.Bounded bounded, Region region) {}

    private final Space space;
    private final BatchContext context;
    private final BatchedPoints cells;
    private final Unknowns unknowns;
    private final double measure;
    private final boolean tensorProduct;
    private final double[][] scratch = new double[2][0];
    private @Nullable Banded lastBanded;
    private @Nullable Sieve sieve;
    private @Nullable BatchedPoints boundary;
    private @Nullable CellTree cellTree;
    private @Nullable Interpolation interpolation;
    private @Nullable NodalInterpolation nodalInterpolation;
    private @Nullable Sparsity sparsity;

    public BatchedDiscretization(Space whole, Kernels kernels, Threads threads, Ranks ranks) {
        Space space = ranks.size() == 1 || whole instanceof GivenPart ? whole : new SpacePart(whole, ranks);
        this.space = space;
        int[] held = space instanceof SpacePart part
                ? part.held()
                : space instanceof GivenPart given ? given.held() : new int[0];
        int total = whole instanceof GivenPart given ? given.total(ranks) : whole.dofCount();
        Sharing sharing = ranks.size() == 1 ? Sharing.NONE : Sharing.find(held, total, ranks);
        Layout layout = new Layout(space, sharing.ghosts());
        unknowns = new Unknowns(total, held, layout.placesOfUnknowns(), layout.ownedCount());
        context = new BatchContext(layout, kernels, threads, new Halo(ranks, sharing, layout.placesOfUnknowns()));
        int[] order = layout.cellOrder();
        cells = new BatchedPoints(
                context,
                order,
                site -> Quadrature.inCell(space.basis(order[site]).shape(), degree(space, order[site])),
                true);
        cells.requireSoundCells();
        measure = cells.sum(batch -> batch.integral(batch.constant(1)));
        tensorProduct = cells.max(batch -> batch.shape().isTensorProduct() ? 0 : 1) == 0;
    }

    /** Returns the degree that sets a cell's quadrature. */
    public static int degree(Space space, int cell) {
        return Math.max(space.basis(cell).degree(), space.geometry(cell).degree());
    }

    /** Returns the measure to nearly all digits, which on curved cells takes more points than a step does. */
    public double accurateMeasure() {
        int[] order = context.layout().cellOrder();
        boolean straight =
                Arrays.stream(order).allMatch(cell -> space.geometry(cell).degree() == 1);
        if (straight && dimension() == ambientDimension()) {
            return measure;
        }
        double last = measure;
        for (int degree = 4; degree <= 32 && order.length * Math.pow(degree, dimension()) < 1e8; degree *= 2) {
            int ofRule = degree;
            double next = new BatchedPoints(
                            context,
                            order,
                            site -> Quadrature.inCell(space.basis(order[site]).shape(), ofRule),
                            false)
                    .sum(batch -> batch.integral(batch.constant(1)));
            if (degree > 4 && Math.abs(next - last) <= 1e-13 * next) {
                return next;
            }
            last = next;
        }
        return last;
    }

    public Kernels kernels() {
        return context.kernels();
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public int dimension() {
        return space.mesh().dimension();
    }

    @Override
    public int ambientDimension() {
        return space.mesh().ambientDimension();
    }

    @Override
    public int dofCount() {
        return context.layout().dofCount();
    }

    @Override
    public int ownedCount() {
        return unknowns.owned();
    }

    @Override
    public double measure() {
        return measure;
    }

    @Override
    public boolean isTensorProduct() {
        return tensorProduct;
    }

    @Override
    public PointSet cells() {
        return cells;
    }

    @Override
    public Region region(boolean[] some) {
        return Part.of(this, sieve().touching(some), some);
    }

    /** Returns a region with all unknowns of its cells on this rank. */
    public Region widened(Region region) {
        if (region.isWhole()) {
            return region;
        }
        boolean[] marks = new boolean[dofCount()];
        region.cells().forEach(batch -> Marks.ofAll(batch, marks));
        return Part.of(this, region.cells(), marks);
    }

    /** Returns one of two fields for a call's own use. A new one would have to be cleared, by one thread. */
    public double[] scratch(int which) {
        if (scratch[which].length == 0) {
            scratch[which] = new double[dofCount()];
        }
        return scratch[which];
    }

    private Sieve sieve() {
        if (sieve == null) {
            sieve = new Sieve(cells, this);
        }
        return sieve;
    }

    /** Returns the region of a field that will not change, given its bounds. Several services ask for the same one in a row. */
    public Region regionOf(double[] field, Function<Sieve.Bounded, boolean[]> some) {
        Banded banded = lastBanded;
        if (banded == null || banded.field != field) {
            Sieve.Bounded bounded = sieve().bound(field);
            banded = new Banded(field, bounded, region(some.apply(bounded)));
            lastBanded = banded;
        }
        return banded.region;
    }

    /** Returns a field's bounds in each batch. */
    public Sieve.Bounded bounded(double[] field) {
        return lastBanded != null && lastBanded.field == field ? lastBanded.bounded : sieve().bound(field);
    }

    @Override
    public PointSet boundary() {
        if (boundary == null) {
            boundary = BoundarySides.of(context);
        }
        return boundary;
    }

    @Override
    public PointSet sample(int[] someCells, Function<CellShape, double[][]> points) {
        Map<CellShape, Rule> rules = new ConcurrentHashMap<>();
        Function<CellShape, Rule> rule = shape -> Rule.at(points.apply(shape));
        return new BatchedPoints(
                context,
                someCells,
                site -> rules.computeIfAbsent(space.basis(someCells[site]).shape(), rule),
                false);
    }

    @Override
    public LocatedPoints locate(double[] coordinates) {
        return PointLocation.locate(context, cellTree(), coordinates, true);
    }

    /** As {@link #locate}, in this rank's cells alone. */
    public LocatedPoints locateHere(double[] coordinates) {
        return PointLocation.locate(context, cellTree(), coordinates, false);
    }

    @Override
    public double[][] interpolate(Field function, int components, double time) {
        return Arrays.stream(interpolation().valuesAtNodes(function, components, time))
                .map(this::fieldThrough)
                .toArray(double[][]::new);
    }

    @Override
    public LocatedPoints locate(int[] someCells, double[][] referencePoints) {
        return PointLocation.inCells(context, someCells, referencePoints);
    }

    @Override
    public Probe newProbe() {
        return newTreeProbe();
    }

    public MovingPoints newMovingPoints() {
        return new ProbedPoints(this::newTreeProbe, communicator(), dimension(), cells.steepest());
    }

    private TreeProbe newTreeProbe() {
        return new TreeProbe(context.layout(), cellTree());
    }

    private synchronized CellTree cellTree() {
        if (cellTree == null) {
            cellTree = new CellTree(context);
        }
        return cellTree;
    }

    @Override
    public double[] nodes() {
        double[][] positions = interpolation().valuesAtNodes((batch, time) -> batch.positions(), 3, 0);
        double[] nodes = new double[3 * dofCount()];
        Arrays.setAll(nodes, i -> positions[i % 3][i / 3]);
        return nodes;
    }

    @Override
    public double[] fieldThrough(double[] valuesAtNodes) {
        return interpolation().through(valuesAtNodes);
    }

    private Interpolation interpolation() {
        if (interpolation == null) {
            interpolation = new Interpolation(context, this::newMatrix);
        }
        return interpolation;
    }

    @Override
    public double[] interpolateNodes(IntToDoubleFunction valueAtNode) {
        if (nodalInterpolation == null) {
            nodalInterpolation = new NodalInterpolation(space, interpolation());
        }
        return nodalInterpolation.of(valueAtNode);
    }

    @Override
    public SlicedMatrix newMatrix() {
        return sparsity().newMatrix();
    }

    public Sparsity sparsity() {
        if (sparsity == null) {
            sparsity =
                    new Sparsity(new Pattern(context.layout(), context.threads()), new Rows(this), context.kernels());
        }
        return sparsity;
    }

    @Override
    public Communicator communicator() {
        return context.communicator();
    }

    @Override
    public void inParallel(int count, IntConsumer task) {
        context.threads().run(count, (item, thread) -> task.accept(item));
    }
}
