package org.meniscus.fem;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.Parameter;
import org.meniscus.api.RunException;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.space.Region;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.fem.internal.BatchedDiscretization;
import org.meniscus.fem.internal.sparse.MassInverse;
import org.meniscus.fem.internal.sparse.SlicedMatrix;

/** Turns a quantity f that jumps between cells into a field g: (w, g) + κ (∇ξw, ∇ξg) = (w, f) for all w. */
public final class Projection {
    private static final double SMOOTHING_OFF_TENSOR_PRODUCT = 10;
    private static final Parameter<Double> SMOOTHING = Parameter.number(
                    "smoothing", "kappa_d, in elements squared; default 0 on quadrilaterals and hexahedra, else 10")
            .atLeast(0)
            .atMost(1e6);
    private static final Parameter<Boolean> LUMPED = Parameter.flag(
                    "lumped", "lump the mass matrix; without smoothing, no solve is then needed")
            .withDefault(false);
    private static final Parameter<Double> TOLERANCE = Parameter.number(
                    "tolerance", "of the linear solve, relative to its right-hand side")
            .withDefault(1e-8)
            .above(0)
            .atMost(0.1);

    /** The keys that a projection reads from its settings. */
    public static final List<Parameter<?>> PARAMETERS = List.of(SMOOTHING, LUMPED, TOLERANCE);

    /**
     * A projected quantity.
     *
     * @param field g
     * @param memory the memory that was given, with the first guess for the next step
     */
    public record Result(double[] field, Memory memory) {}

    private final Context context;
    private final Discretization discretization;
    private final double tolerance;
    private final double[] lumpedMass;
    private final @Nullable SlicedMatrix matrix;

    /** Assembles the matrix, which holds for the whole run. */
    public Projection(Context context, Settings settings) {
        this.context = context;
        discretization = context.discretization();
        tolerance = settings.get(TOLERANCE);
        double smoothing =
                settings.find(SMOOTHING).orElse(discretization.isTensorProduct() ? 0 : SMOOTHING_OFF_TENSOR_PRODUCT);
        if (settings.find(SMOOTHING).isEmpty()) {
            context.report("redistance_smoothing", String.valueOf(smoothing));
        }
        boolean lumped = settings.get(LUMPED);
        lumpedMass = load(discretization.cells(), batch -> batch.constant(1)).clone();
        matrix = lumped && smoothing == 0 ? null : assemble(discretization, smoothing, lumped);
    }

    /**
     * Projects a quantity.
     *
     * @param name under which the memory keeps the first guess
     */
    public Result project(Function<Batch, double[]> quantity, String name, Memory memory) {
        Result found = project(quantity, discretization.whole(), name, memory);
        return found.field == scratch() ? new Result(found.field.clone(), found.memory) : found;
    }

    /** Outside the region the quantity and its projection are taken as 0. The result may be in the scratch field. */
    private Result project(Function<Batch, double[]> quantity, Region region, String name, Memory memory) {
        double[] load = load(region.cells(), quantity);
        if (matrix == null) {
            return new Result(averaged(load), memory);
        }
        try {
            if (matrix.solveExactly(load, region)) {
                context.count(Context.Work.REDISTANCE_ITERATIONS, 1);
                return new Result(load, memory);
            }
        } catch (RunException e) {
            throw e.at("projection");
        }
        matrix.restrict(region);
        // A φ that is renewed changes by jumps, which a parabola would magnify.
        Trend trend = new Trend(name, context.keepsDistance() ? 2 : 3);
        double next = trend.lastTime(memory) + 1;
        double[] field = Bands.fillOutside(
                region, trend.predict(discretization, region, memory, next).orElseGet(() -> averaged(load)), 0);
        try {
            context.count(Context.Work.REDISTANCE_ITERATIONS, matrix.solveSymmetric(load, field, tolerance));
        } catch (RunException e) {
            throw new RunException(
                    "projection: " + e.getMessage()
                            + "; try redistance.lumped = true, less smoothing or a larger tolerance",
                    e);
        }
        return new Result(field, trend.record(memory, next, field));
    }

    /**
     * Projects a quantity, and limits each coefficient to the quantity's range over the support of its function. A
     * projection overshoots at a jump; limited, that of a positive quantity is positive everywhere.
     */
    public Result projectWithinRange(Function<Batch, double[]> quantity, String name, Memory memory) {
        return projectWithinRange(quantity, discretization.whole(), 0, name, memory);
    }

    /** As the other form, for a quantity that has one tiny value outside a region. */
    public Result projectWithinRange(
            Function<Batch, double[]> quantity, Region region, double outside, String name, Memory memory) {
        Range range = new Range(discretization, region);
        Result free = project(batch -> range.include(batch, quantity.apply(batch)), region, name, memory);
        return new Result(Bands.fillOutside(region, range.limit(free.field), outside), free.memory);
    }

    private double[] scratch() {
        return ((BatchedDiscretization) discretization).scratch(0);
    }

    private double[] averaged(double[] load) {
        double[] field = new double[load.length];
        Arrays.setAll(field, i -> load[i] / lumpedMass[i]);
        return field;
    }

    /** Returns the right-hand side, in a scratch field. */
    private double[] load(PointSet cells, Function<Batch, double[]> quantity) {
        double[] load = scratch();
        Fields.inBlocks(discretization, (from, to) -> Arrays.fill(load, from, to, 0));
        cells.forEach(batch -> batch.addSource(load, quantity.apply(batch)));
        discretization.communicator().combine(load, Communicator.Reduction.SUM);
        return load;
    }

    private static SlicedMatrix assemble(Discretization discretization, double smoothing, boolean lumped) {
        SlicedMatrix matrix = ((BatchedDiscretization) discretization).newMatrix();
        if (smoothing == 0) {
            MassInverse.prepare(discretization, matrix);
        }
        discretization.cells().forEach(batch -> {
            double[] mass = batch.mass(batch.constant(1));
            matrix.add(batch, lumped ? lump(mass, batch.functions(), batch.lanes()) : mass);
            if (smoothing > 0) {
                matrix.add(batch, batch.diffusion(batch.constant(smoothing)));
            }
        });
        matrix.settle();
        return matrix;
    }

    private static double[] lump(double[] matrices, int functions, int lanes) {
        double[] lumped = new double[functions * functions * lanes];
        for (int entry = 0; entry < lumped.length; entry++) {
            int row = entry / lanes / functions;
            lumped[(row * functions + row) * lanes + entry % lanes] += matrices[entry];
        }
        return lumped;
    }
}
