package org.meniscus.convection.flowmap.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Convection;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Step;
import org.meniscus.fem.Fields;

/** Advances the last map of the chain, and starts a new one before its spline fails to follow it. */
final class MapStepper implements Convection.Worker {
    /** The most that a Runge-Kutta step may stretch the fluid: Δt |∇u|. */
    private static final double MOST_STRAIN = 0.6;

    /** The most cells that entering fluid may cross in such a step, so that it comes from among the ghosts. */
    private static final double MOST_INFLOW = 2;

    /** A map that is less distorted than this goes on whatever its error, which then is the velocity's own roughness. */
    private static final double LEAST_DISTORTION = 0.5;

    /** Flow that enters less than this part of a cell in a step is round-off on a wall. */
    private static final double NO_INFLOW = 1e-9;

    /** By default, the lattice has at least this many cells along its longest axis, so that its ghosts lie near the mesh. */
    private static final int FEWEST_CELLS = 16;

    private static final int MOST_SUBSTEPS = 10_000;
    /** By default, the lattice has at most this many times the mesh's unknowns, however little of it the mesh fills. */
    private static final double MOST_EXCESS = 8;

    private final Context context;
    private final Sampling sampling;
    private final Lattice lattice;
    private final Embedding embedding;
    private final Characteristics characteristics;
    private final double allowedError;
    private final int mostMaps;

    MapStepper(Context context, Settings settings) {
        this.context = context;
        Discretization discretization = context.discretization();
        allowedError = settings.get(FlowMapConvection.ERROR);
        mostMaps = settings.get(FlowMapConvection.MAPS);
        double[] nodes = discretization.nodes();
        lattice = latticeAround(discretization, nodes, settings);
        embedding = new Embedding(discretization, lattice);
        sampling = new Sampling(discretization, lattice, nodes);
        characteristics = new Characteristics(embedding);
        context.report(
                "flow_map_cells",
                Arrays.stream(lattice.counts, 0, lattice.dimension)
                        .mapToObj(count -> String.valueOf(count - 1 - 2 * Lattice.PADDING))
                        .collect(Collectors.joining(" x ")));
    }

    private static Lattice latticeAround(Discretization discretization, double[] nodes, Settings settings) {
        int dimension = discretization.dimension();
        double[] lower = new double[dimension];
        double[] upper = new double[dimension];
        double box = 1;
        for (int axis = 0; axis < dimension; axis++) {
            int own = axis;
            var range = IntStream.range(0, nodes.length / 3)
                    .mapToDouble(node -> nodes[3 * node + own])
                    .summaryStatistics();
            lower[axis] = range.getMin();
            upper[axis] = range.getMax();
            box *= upper[axis] - lower[axis];
        }
        double spacing = Math.pow(
                Math.max(discretization.measure(), box / MOST_EXCESS) / discretization.dofCount(), 1.0 / dimension);
        double finest = Math.min(
                spacing,
                IntStream.range(0, dimension)
                                .mapToDouble(axis -> upper[axis] - lower[axis])
                                .max()
                                .orElseThrow()
                        / (FEWEST_CELLS + 1));
        int[] cells = new int[dimension];
        Arrays.setAll(cells, axis -> (int) Math.max(4, Math.round((upper[axis] - lower[axis]) / finest) - 1));
        settings.find(FlowMapConvection.CELLS).ifPresent(given -> {
            if (given.size() != 1 && given.size() != dimension) {
                throw new InputException("convection.cells: needs a count for each of the " + dimension
                        + " axes, but has " + given.size());
            }
            Arrays.setAll(cells, axis -> given.get(axis % given.size()));
        });
        return new Lattice(discretization, lower, upper, cells);
    }

    @Override
    public Convection.Result advance(double[] phi, Step step, Memory memory) {
        return advance(Chain.recall(memory, phi, 0, lattice), step);
    }

    @Override
    public Convection.Result advance(LevelSet from, Step step, Memory memory) {
        return advance(Chain.recall(memory, from.phi(), from.shift(), lattice), step);
    }

    @Override
    public boolean needsEvenSlope() {
        return false;
    }

    private Convection.Result advance(Chain recalled, Step step) {
        Chain chain = recalled;
        double[][] whole = velocities(step, step.time(), step.time() + step.size());
        boolean[] entering = entering(step, step.midpoint());
        int count = substeps(whole, entering, step);
        for (int substep = 0; substep < count; substep++) {
            double start = step.time() + step.size() * substep / count;
            double end = step.time() + step.size() * (substep + 1) / count;
            double[][] velocities = count == 1 ? whole : velocities(step, start, end);

            boolean[] enters = count == 1 ? entering : entering(step, (start + end) / 2);
            DoubleFunction<Inlets> inlets = offset -> new Inlets(embedding, enters, step.inflow(), start, end, offset);
            chain = renewed(chain, Inlets.any(enters), inlets);
            chain = chain.with(
                    chain.maps().size() - 1,
                    characteristics.advance(chain.last(), end - start, velocities, inlets.apply(chain.offset())));
        }
        // Release 0.1.0 gave these two figures in the solvers' columns, where scripts may look for them.
        context.count(Context.Work.PASSES, count);
        context.count(Context.Work.CONVECTION_ITERATIONS, chain.maps().size());
        context.record("flow_map_substeps", count);
        context.record("flow_maps", chain.maps().size());
        double[] next = sampling.of(chain);
        return new Convection.Result(next, chain.remember(lattice));
    }

    private boolean[] entering(Step step, double time) {
        return embedding.entering(step.velocity(), time, NO_INFLOW * lattice.spacing[0] / step.size());
    }

    /** Returns the velocity at the start, the middle and the end of a span. */
    private double[][] velocities(Step step, double start, double end) {
        return DoubleStream.of(start, (start + end) / 2, end)
                .mapToObj(time -> embedding.extend(
                        lattice.dimension, batch -> step.velocity().at(batch, time)))
                .toArray(double[][]::new);
    }

    private int substeps(double[][] velocities, boolean[] entering, Step step) {
        double needed = 1;
        for (double[] u : velocities) {
            double sum = 0;
            for (double value : u) {
                sum += value;
            }
            if (!Double.isFinite(sum)) {
                throw new RunException(
                        "convection: the velocity is not finite; check it inside the mesh and on its boundary");
            }
            needed = Math.max(needed, step.size() * FlowMap.strain(lattice, embedding.interior, u) / MOST_STRAIN);
            for (int place = 0; place < entering.length; place++) {
                for (int axis = 0; axis < lattice.dimension && entering[place]; axis++) {
                    needed = Math.max(
                            needed,
                            step.size()
                                    * Math.abs(u[lattice.dimension * embedding.rim[place] + axis])
                                    / lattice.spacing[axis]
                                    / MOST_INFLOW);
                }
            }
        }
        if (needed > MOST_SUBSTEPS) {
            throw new RunException(
                    "convection: the flow needs more than " + MOST_SUBSTEPS + " substeps; try a smaller time.step");
        }
        return (int) Math.ceil(needed);
    }

    /** Returns the chain with a new last map if the present one is worn, or cannot take fluid in. */
    private Chain renewed(Chain chain, boolean hasInflow, DoubleFunction<Inlets> inlets) {
        FlowMap last = chain.last();
        boolean worn = last.error(lattice, embedding.interior) > allowedError
                && FlowMap.strain(lattice, embedding.interior, last.displacement()) > LEAST_DISTORTION;
        if (!worn && (last.isOpen() || !hasInflow)) {
            return chain;
        }
        boolean full = worn && chain.maps().size() >= mostMaps;
        double[] phi = full || hasInflow ? sampling.of(chain) : new double[0];
        Entered entered = Entered.NONE;
        if (hasInflow) {
            double offset = full ? 0 : chain.offset();
            double[] unshifted = Fields.shifted(phi, -offset);
            entered = inlets.apply(offset)
                    .completed(embedding.extend(1, batch -> new double[][] {batch.values(unshifted)}), false);
        }
        if (!worn) {
            return chain.with(chain.maps().size() - 1, new FlowMap(last.displacement(), entered));
        }
        FlowMap fresh = FlowMap.identity(lattice, entered);
        return full
                ? new Chain(phi, List.of(fresh), 0)
                : chain.with(chain.maps().size(), fresh);
    }
}
